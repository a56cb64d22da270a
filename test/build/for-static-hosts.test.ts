import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { buildSite } from '../../src/core.ts';
import { FRONTEND_PATH } from '../../src/render/events/script.ts';
import { siteWith } from '../sites.ts';

async function build(site, alongside) {
  const out = join(site.projectDir, 'dist');
  const { problems } = await buildSite(site, { out, alongside });
  return { problems, has: (path) => existsSync(join(out, path)) };
}

test('an upload that could run scripts is left out', async () => {
  const site = await siteWith({ 'content/pages/index.html': 'Home' });
  for (const name of ['page.html', 'note.txt']) {
    const script = `\${setContent(create('File', 'name', '${name}', 'visibleToPublicUsers', true), 'Hi')}`;
    await site.evaluate(script, { as: 'superadmin' });
  }
  const { problems, has } = await build(site);
  expect([has('page.html'), has('note.txt')]).toEqual([false, true]);
  expect(problems).toMatchObject([{ message: expect.stringContaining('the upload /page.html is left out') }]);
});

test('the event script is written for a page that loads it', async () => {
  const site = await siteWith({ 'content/pages/index.html': `<script src="${FRONTEND_PATH}"></script>` });
  expect((await build(site)).has(FRONTEND_PATH)).toBe(true);
});

test('forms and links that need a server draw a warning only without one', async () => {
  const site = await siteWith({
    'content/pages/index.html': '<a href="/club">Club</a><form c:action="sign-in"><button>Go</button></form>',
    'content/pages/club.html': '---\nvisibleToPublicUsers: false\nsignIn: true\n---\nClub',
  });
  expect((await build(site, { urls: [], server: { answers: () => false } })).problems).toEqual([]);
  expect((await build(site)).problems.map(({ code }) => code).sort()).toEqual(['dead-link', 'needs-server']);
});
