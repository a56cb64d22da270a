import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { loadSite } from '../../src/core.ts';
import { fileAt } from '../../src/graph/files.ts';
import { isSafeToPublish } from '../../src/media/uploads.ts';
import { repositoryWith } from '../git/repositories.ts';
import { folderWith } from '../sites.ts';
import { BLOG, USERS } from './blog.ts';
import { adminSite } from './harness.ts';

const PNG = BLOG['content/files/img/kiln.png'];
const starter = (name) => readFileSync(new URL(`../../schema/${name}.yaml`, import.meta.url), 'utf8');
const FILES = {
  ...BLOG,
  'content/site.yaml': 'locales: [en, de]\ngit: { commit: true }',
  'schema/File.yaml': starter('File'),
  'schema/Folder.yaml': starter('Folder'),
  'content/files/staff/rota.txt': 'Monday',
  'content/files.yaml': '/staff: { public: false }\n',
};

async function open(files = FILES) {
  const { dir, git } = repositoryWith(files);
  const site = await adminSite({}, { dir, users: USERS });
  const eve = site.as('eve');
  const entry = async (name) => (await site.as('admin').get(`files?q=${name}`)).body.entries[0];
  /** The site as another machine would have it. */
  const cloned = async () => {
    await site.live.site.engine.settled();
    const copy = folderWith();
    git('clone', '-q', '.', copy);
    const loaded = await loadSite(copy, { state: join(copy, '.corbel') });
    onTestFinished(() => loaded.close());
    expect(loaded.problems).toEqual([]);
    return loaded;
  };
  return { site, dir, git, eve, entry, cloned };
}

function upload(client, name, bytes, fields = {}, path = 'files') {
  const form = new FormData();
  for (const [key, value] of Object.entries(fields)) form.set(key, value);
  form.set('file', new File([bytes], name));
  return client.post(path, form);
}

const fetchFrom = (site, path) => site.fetch(new Request(`http://localhost${path}`));

test('an editor’s image lands among the site’s images and in a commit, so that a clone has it', async () => {
  const { eve, git, dir, cloned, site } = await open();
  const { body } = await upload(eve, 'wheel.png', PNG);
  expect(body).toMatchObject({
    type: 'Image',
    path: '/img/wheel.png',
    visibility: 'public',
    isStored: false,
    width: 400,
  });
  await eve.patch(`files/${body.id}`, { alt: { en: 'A wheel', de: 'Eine Scheibe' } });
  await eve.put('/api/Post/firing', { cover: body.id });
  expect((await upload(eve, 'wheel.png', PNG)).body.name).toBe('wheel-2.png');
  const clone = await cloned();
  expect(git('log', '-1', '--skip=3', '--name-only', '--format=%an|%s')).toBe(
    'eve|Add Image /img/wheel.png\n\ncontent/files.yaml\ncontent/files/img/wheel.png',
  );
  expect(await clone.evaluate("${first(find('Post', 'slug', 'firing')).cover.alt}", { locale: 'de' })).toBe(
    'Eine Scheibe',
  );
  expect((await fetchFrom(clone, '/img/wheel-2.png')).status).toBe(200);
  expect(readFileSync(join(dir, 'content/files/img/wheel.png')).equals(PNG)).toBe(true);
  expect(git('status', '--porcelain')).toBe('');
  expect(site.problems).toEqual([]);
  const { versions } = (await eve.get(`history/${body.id}`)).body;
  expect(versions.map(({ changes }) => changes[0].key)).toEqual(['alt', expect.any(String)]);
});

test('a grant on images alone is enough to add one to the site’s images', async () => {
  const { eve } = await open({ ...BLOG, 'schema/Image.yaml': starter('File') });
  expect((await upload(eve, 'wheel.png', PNG)).body.path).toBe('/img/wheel.png');
  expect((await upload(eve, 'notes.txt', 'text')).status).toBe(403);
});

test('a grant on images alone makes the images folder of a site that has none', async () => {
  const { eve } = await open({
    'content/security/groups.yaml': 'Editors: {}',
    'schema/Image.yaml': starter('File'),
  });
  for (const name of ['wheel.png', 'kiln.png'])
    expect((await upload(eve, name, PNG)).body).toMatchObject({
      path: `/images/${name}`,
      visibility: 'public',
    });
  expect((await eve.post('files/folders', { name: 'more' })).status).toBe(403);
});

test('an upload is as public as its folder, and a folder’s visibility goes to all in it', async () => {
  const { site, eve, entry, cloned } = await open();
  expect((await upload(eve, 'plan.png', PNG, { folder: '/staff' })).body.visibility).toBe('private');
  expect((await site.as().get('/staff/plan.png')).status).toBe(404);
  expect((await fetchFrom(await cloned(), '/staff/plan.png')).status).toBe(404);
  await eve.patch(`files/${(await entry('staff')).id}`, { visibility: 'public' });
  expect((await fetchFrom(await cloned(), '/staff/plan.png')).status).toBe(200);
});

test.each([
  ['page.html', '<script>alert(1)</script>'],
  [
    'logo.svg',
    '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><script>alert(1)</script></svg>',
  ],
  ['note.txt', '<script>alert(1)</script>', 'note.html'],
])('an uploaded %s cannot run scripts, here or in a clone', async (name, text, renamed = name) => {
  const { site, eve, cloned } = await open();
  const { id } = (await upload(eve, name, text, { folder: '/img' })).body;
  expect((await eve.patch(`files/${id}`, { name: renamed })).body.isWithheld).toBe(true);
  const [clone, path] = [await cloned(), `/img/${renamed}`];
  for (const { headers } of [await site.as().get(path), await fetchFrom(clone, path)])
    expect(headers.get('Content-Security-Policy')).toMatch(/^sandbox;/);
  expect(isSafeToPublish(fileAt(clone.engine.graph, path))).toBe(false);
});

test('folders are made, renamed, moved and deleted, and links follow', async () => {
  const { eve, dir, entry, cloned } = await open();
  const media = (await eve.post('files/folders', { name: 'media' })).body;
  expect(fileAt((await cloned()).engine.graph, '/media').id).toBe(media.id);
  const { id } = await entry('img');
  expect((await eve.patch(`files/${id}`, { name: 'photos', folder: '/media' })).body.path).toBe(
    '/media/photos',
  );
  expect(readFileSync(join(dir, 'content/data/Post/firing.md'), 'utf8')).toContain('/media/photos/kiln.png');
  expect((await eve.get('files?folder=/media/photos')).body.entries.map(({ name }) => name)).toEqual([
    'glaze.png',
    'kiln.png',
  ]);
  const { versions } = (await eve.get(`history/${(await entry('kiln')).id}`)).body;
  expect(versions[0].changes).toMatchObject([{ key: 'path', before: '/img/kiln.png' }]);
  expect((await eve.patch(`files/${media.id}`, { folder: '/media/photos' })).body.message).toBe(
    'a folder cannot be moved into itself',
  );
  expect((await eve.delete(`files/${media.id}`)).body).toMatchObject({
    code: 422,
    message: '"media" is in use',
  });
  expect((await eve.delete(`files/${media.id}?force`)).status).toBe(200);
  expect(existsSync(join(dir, 'content/files/media/photos/kiln.png'))).toBe(false);
  expect(fileAt((await cloned()).engine.graph, '/media')).toBeUndefined();
});

test('bad names, places and bytes are refused in plain words', async () => {
  const { eve, git } = await open();
  const refusal = async (answer) => (await answer).body.message;
  expect(await refusal(eve.post('files/folders', { name: '../up' }))).toBe(
    '"../up" cannot be the name of a file or folder',
  );
  expect(await refusal(eve.post('files/folders', { name: 'img' }))).toBe(
    'there is already a "img" in that folder',
  );
  expect(await refusal(eve.post('files/folders', { name: 'IMG' }))).toContain('the same on macOS or Windows');
  expect(await refusal(upload(eve, 'a.png', 'text'))).toBe('"a.png" is not an image, or is damaged');
  expect(await refusal(upload(eve, 'a.png', PNG, { folder: '/../..' }))).toBe('there is no folder "/../.."');
  expect(await refusal(upload(eve, 'robots.txt', 'x', { folder: '/' }))).toContain('only an admin');
  expect(git('status', '--porcelain')).toBe('');
});

test('only a grant lets a user add to the site’s files, and other uploads stay in the store', async () => {
  const { site, git, entry } = await open({
    ...FILES,
    'schema/Image.yaml': 'api: { authenticated: [GET, POST, PUT, DELETE] }',
  });
  const [max, { id }] = [site.as('max'), await entry('kiln')];
  expect((await upload(max, 'a.png', PNG)).body).toMatchObject({
    code: 403,
    hint: expect.stringContaining('"grants"'),
  });
  expect((await max.post('files/folders', { name: 'mine' })).status).toBe(403);
  expect((await max.patch(`files/${id}`, { alt: { en: 'Mine' } })).status).toBe(403);
  expect((await max.delete(`files/${id}?force`)).status).toBe(403);
  expect((await max.get('files?q=rota')).body.total).toBe(0);
  expect((await max.get('files?folder=/staff')).status).toBe(404);
  expect((await upload(site.as(), 'a.png', PNG)).status).toBe(401);
  expect((await upload(max, 'a.png', PNG, {}, '/structr/upload')).status).toBe(200);
  expect(git('status', '--porcelain')).toBe('');
});

test('uses are found in links, Markdown, pages and style sheets, as far as the viewer may read them', async () => {
  const { site, eve, entry } = await open({
    ...FILES,
    'content/data/Post/told.md': '---\ntitle: Told\n---\n![](/img/kiln.png)\n',
    'content/data/Post/other.md': '---\ntitle: Other\n---\n![](/old/img/kiln.png) /img/kiln.png.bak\n',
    'content/pages/about.html': '<img src="/img/kiln.png" alt="">',
    'content/files/site.css': 'body { background: url(/img/kiln.png) }',
    'schema/Invoice.yaml': 'properties: { scan: { to: Image } }',
    'content/data/Invoice/secret.yaml': 'scan: /img/kiln.png',
  });
  const { id } = await entry('kiln');
  const usesFor = async (client) =>
    (await client.get(`files/${id}/uses`)).body.uses.map(({ title, where }) => `${title} ${where}`).sort();
  expect(await usesFor(eve)).toEqual(['First firing cover', 'Told body', 'about Page', 'site.css File']);
  expect(await usesFor(site.as('admin'))).toContain('secret scan');
});
