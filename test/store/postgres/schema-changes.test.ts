import { hash } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { applyOperations } from '../../../src/core.ts';
import { LiveSite } from '../../../src/host/live-site.ts';
import { writeFiles } from '../../sites.ts';
import { deploymentWith } from './sites.ts';

const POST = 'public: true\nproperties:\n  title: String\n';
const FILES = {
  'schema/Post.yaml': POST,
  'content/data/Post/a.yaml': 'title: A\n',
  'content/data/Post/b.yaml': 'title: B\n',
  'content/data/Post/b.draft.yaml': 'title: Next\n',
  'content/data/Post.csv': 'slug,title\nc,C\nd,D\n',
};

test('nodes that were deleted at run time stay deleted when their type is renamed', async () => {
  const deployment = await deploymentWith(FILES);
  const site = await deployment.open();
  await site.run(`$.delete($.find('Post').filter((post) => ['b', 'c'].includes(post.slug)));`);
  await applyOperations(site, [
    { op: 'rename', path: 'Post', to: 'Article' },
    { op: 'rename', path: 'Article', to: 'Entry' },
  ]);
  const next = await deployment.open();
  expect(await next.run(`return $.find('Entry').map((entry) => entry.slug).sort()`)).toEqual(['a', 'd']);
  expect(next.messages).toEqual([]);
});

test('a running server that cannot write a migration to its files keeps its site, and takes no writes', async () => {
  const deployment = await deploymentWith({ 'schema/Post.yaml': POST });
  const [site, dir] = [await deployment.open(), deployment.checkout()];
  await site.run(`$.create('Post', { title: 'Stored' });`);
  const options = { state: join(dir, '.corbel'), env: { CORBEL_DATABASE_URL: deployment.url } };
  const live = await LiveSite.open(dir, options, { onProblem: () => {} });
  onTestFinished(() => live.close());
  // Permissions do not stop root, but a folder in the place of the temporary file does.
  mkdirSync(join(dir, `schema/.${hash('md5', 'Post.yaml')}.corbel-tmp`));
  await applyOperations(site, { op: 'rename', path: 'Post.title', to: 'heading' });
  await live.site.store.refresh();
  await live.reload();
  expect(live.problems).toContainEqual(expect.objectContaining({ level: 'error', code: 'files-behind' }));
  expect(live.site.store.outage).toMatchObject({ status: 503 });
  expect(await live.site.evaluate(`\${first(find('Post')).title}`)).toBe('Stored');

  writeFiles(dir, { 'schema/Post.yaml': POST.replace('title', 'heading') });
  await live.reload();
  expect([live.site.store.outage, live.problems]).toEqual([undefined, []]);
});

test('a stored node that breaks a newly deployed rule is named in a warning, so that servers still start', async () => {
  const deployment = await deploymentWith({ 'schema/Post.yaml': POST });
  const id = await (await deployment.open()).run(`return $.create('Post').id`);
  writeFiles(deployment.source, {
    'schema/Post.yaml': POST.replace('String', '{ type: String, notNull: true }'),
  });
  expect((await deployment.open()).problems).toMatchObject([
    { level: 'warning', message: `Post.title must not be empty (the stored Post ${id})` },
  ]);
});
