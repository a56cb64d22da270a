import sharp from 'sharp';
import { expect, test } from 'vitest';
import { siteWith } from '../../sites.ts';
import { ask, member, peek } from './visiting.ts';

const png = await sharp({ create: { width: 400, height: 400, channels: 3, background: 'red' } })
  .png()
  .toBuffer();
const NAMES = ['cover', 'inline', 'logo', 'paper', 'free'];
const FILES = {
  'schema/Post.yaml':
    'public: true\ngrants: { Editors: [read, write] }\nproperties: { cover: { to: Image }, body: Markdown }',
  'schema/Note.yaml': 'storage: store\napi: { authenticated: [POST] }\nproperties: { text: String }',
  'content/security/groups.yaml': 'Editors: {}',
  'content/data/Post/a.md':
    '---\ncover: /cover.png\ndraft: true\n---\n![](/inline.png) ![](/logo.png) ![](/paper.png)',
  'content/pages/index.html': '<img src="/logo.png">',
  'content/files/style.css': 'body { background: url(/paper.png) }',
  ...Object.fromEntries(NAMES.map((name) => [`content/files/${name}.png`, png])),
};
const statuses = (site, headers) =>
  Promise.all(NAMES.map(async (name) => (await ask(site, `/${name}.png`, headers)).status));

test('a file that only a draft uses is served to its editors alone, until it is published', async () => {
  const site = await siteWith(FILES);
  const editor = await member(site, 'ada');
  await peek(site, "addToGroup(first(find('Group')), first(find('User')))");
  const thumbnail = await peek(site, "first(find('Post')).cover.tnSmall.path");
  expect(await statuses(site)).toEqual([404, 404, 200, 200, 200]);
  expect((await ask(site, thumbnail)).status).toBe(404);
  expect(await statuses(site, editor)).toEqual([200, 200, 200, 200, 200]);
  expect((await ask(site, thumbnail, editor)).headers.get('Cache-Control')).toContain('private');
  await peek(site, "set(first(find('Post')), 'draft', false)");
  expect(await statuses(site)).toEqual([200, 200, 200, 200, 200]);
  expect((await ask(site, thumbnail)).status).toBe(200);
});

test("a visitor's private note takes no file off the site", async () => {
  const site = await siteWith(FILES);
  const init = { method: 'POST', body: JSON.stringify({ text: 'See /free.png' }) };
  expect((await ask(site, '/api/Note', await member(site, 'eve'), init)).status).toBe(201);
  expect((await ask(site, '/free.png')).status).toBe(200);
});
