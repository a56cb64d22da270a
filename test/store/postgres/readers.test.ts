import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { applyOperations, buildSite } from '../../../src/core.ts';
import { filesIn } from '../projects.ts';
import { deploymentWith } from './sites.ts';

const FILES = {
  'schema/Post.yaml': 'public: true\nproperties:\n  title: String\n',
  'content/pages/index.html': `<p c:each="post in find('Post')">\${post.title}</p>`,
};
const RENAME = { op: 'rename', path: 'Post.title', to: 'heading' };

function append(site, file) {
  const path = join(site.engine.projectDir, file);
  const expected = readFileSync(path);
  site.store.saveFiles([{ path, expected, content: Buffer.from(`${expected}\n`) }]);
}

test('a build from files that lack a migration fails and leaves the last output, also after later edits', async () => {
  const deployment = await deploymentWith(FILES);
  const server = await deployment.open();
  await server.run(`$.create('Post', { title: 'Stored' });`);
  const out = join(deployment.checkout(), 'dist');
  await buildSite(await deployment.open({ store: 'read' }), { out });
  const built = filesIn(out);
  expect(readFileSync(join(out, 'index.html'), 'utf8')).toContain('Stored');
  append(server, 'content/pages/index.html');
  await applyOperations(await deployment.open(), RENAME);
  append(await deployment.open(), 'schema/Post.yaml');

  const reader = await deployment.open({ store: 'read' });
  expect((await buildSite(reader, { out })).problems).toContainEqual({
    level: 'error',
    code: 'files-behind',
    message:
      'the database has been migrated, but schema/Post.yaml is from before that, so values would be missing',
    hint: 'Get the edited files through git, or run "corbel serve" here once.',
  });
  expect(filesIn(out)).toEqual(built);
});

test('files that have the migration and lack only a later edit draw a warning', async () => {
  const deployment = await deploymentWith(FILES);
  const dir = deployment.checkout();
  await applyOperations(await deployment.open({ dir }), RENAME);
  append(await deployment.open(), 'schema/Post.yaml');
  const { problems } = await deployment.open({ dir, store: 'read' });
  expect(problems.filter(({ code }) => code === 'files-behind')).toMatchObject([{ level: 'warning' }]);
});
