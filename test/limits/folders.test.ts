import { mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { buildSite, exportApplication, importApplication, loadSite } from '../../src/core.ts';
import { FileContent } from '../../src/graph/files.ts';
import { packZip } from '../../src/structure/application/zip.ts';
import { folderWith, get, writeFiles } from '../sites.ts';

const SECRET = 'kept outside';
const ADMIN = { as: 'superadmin' };
const ESCAPES = [
  '../../../../outside/new',
  '..\\..\\..\\..\\outside\\new',
  '..',
  'a/../../../../../outside/new',
  '%2e%2e/%2e%2e/new',
];
const SITE = {
  'schema/Post.yaml': 'public: true\nproperties: { title: String, cover: { to: File }, body: Markdown }',
  'content/site.yaml': 'upload: { anonymous: true }',
  'content/pages/post.html': '---\npath: /{slug}\ncurrent: Post\n---\n${current.title} ${current.body}',
  'content/files/a.txt': 'inside',
};

function textsBelow(dir) {
  const files = readdirSync(dir, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map(({ parentPath, name }) => join(parentPath, name));
  return Object.fromEntries(paths.map((path) => [path, readFileSync(path, 'utf8')]));
}

/** A project beside a folder `outside`. `expectUntouched` fails if anything but the project has changed. */
function project(files = {}) {
  const root = folderWith({ 'outside/secret.txt': SECRET, 'outside/secret.yaml': `title: ${SECRET}` });
  const [dir, outside] = [join(root, 'site'), join(root, 'outside')];
  writeFiles(dir, { ...SITE, ...files });
  const around = () => Object.entries(textsBelow(root)).filter(([path]) => !path.startsWith(`${dir}/`));
  const before = around();
  const link = (path, target = '') => {
    rmSync(join(dir, path), { recursive: true, force: true });
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    symlinkSync(join(outside, target), join(dir, path));
  };
  const open = async () => {
    const site = await loadSite(dir, { state: join(dir, '.corbel'), log() {} });
    onTestFinished(() => site.close());
    return site;
  };
  return { dir, outside, link, open, expectUntouched: () => expect(around()).toEqual(before) };
}

const expectNoSecret = (dir) => expect(JSON.stringify(textsBelow(dir))).not.toContain(SECRET);

test('symbolic links that lead out are named, and neither read, served, built nor exported', async () => {
  const { dir, link, open } = project();
  const links = {
    'content/files/b.txt': 'secret.txt',
    'content/files/all': '',
    'content/data/Post/b.yaml': 'secret.yaml',
    'content/pages/b.html': 'secret.txt',
    'content/components': '',
    'content/post-deploy.conf': 'secret.txt',
    'content/localizations.json': 'secret.txt',
    'schema/Other.yaml': 'secret.yaml',
  };
  for (const [path, target] of Object.entries(links)) link(path, target);
  const site = await open();
  const named = site.problems
    .filter(({ code }) => code === 'link-outside')
    .map(({ location }) => location.file);
  expect(named.sort()).toEqual(Object.keys(links).sort());
  for (const path of ['/b.txt', '/all/secret.txt', '/b', '/api/Post'])
    expect(await get(site, path)).not.toContain(SECRET);
  expect((await buildSite(site, { out: join(dir, 'dist') })).ok).toBe(true);
  await exportApplication(site, join(dir, 'export'));
  for (const made of ['dist', 'export']) expectNoSecret(join(dir, made));
});

test('a file that becomes such a link while the site is open is not served', async () => {
  const { link, open } = project();
  const site = await open();
  expect(await get(site, '/a.txt')).toBe('inside');
  link('content/files/a.txt', 'secret.txt');
  expect(await get(site, '/a.txt')).not.toContain(SECRET.slice(0, 6));
});

test('no spelling of a URL leads out', async () => {
  const { open, outside } = project();
  const site = await open();
  const ups = ['../', '..%2f', '%2e%2e%2f', '..%5c', '%252e%252e%252f', '....//'];
  for (const start of ['/', '/_images/', '/admin/assets/', '/structr/'])
    for (const up of ups)
      for (const end of [`${up.repeat(3)}outside`, `${up.repeat(12)}${encodeURIComponent(outside)}`]) {
        const response = await site.fetch(new Request(`http://localhost${start}${end}%2fsecret.txt`));
        expect(response.status).toBeLessThan(500);
        expect(await response.text()).not.toContain(SECRET);
      }
});

test('links in content and imports in scripts do not lead out', async () => {
  const path = '../../../outside/secret.txt';
  const { dir, open } = project({
    'content/data/Post/a.md': `---\ncover: /${path}\n---\n![](/${path}) [a](/${path})`,
  });
  const site = await open();
  expect(site.problems).toMatchObject([{ level: 'error', location: { line: 2 } }]);
  await expect(site.evaluate(`\${{ import 'x/../${path}'; }}`)).rejects.toThrow('lies outside');
  expect(await get(site, '/a')).not.toContain(SECRET);
  await buildSite(site, { out: join(dir, 'dist') });
  expectNoSecret(dir);
});

test.each(ESCAPES)(
  'the slug or page path %s is built inside the output folder or not at all',
  async (name) => {
    for (const files of [
      { 'content/data/Post/a.yaml': `slug: '${name}'` },
      { 'content/pages/b.html': `---\npath: '/${name}'\n---\n` },
    ]) {
      const { dir, open, expectUntouched } = project(files);
      await buildSite(await open(), { out: join(dir, 'dist') });
      expectUntouched();
      expect(['.corbel', 'content', 'dist', 'schema']).toEqual(expect.arrayContaining(readdirSync(dir)));
    }
  },
);

test('slugs and the names of files, folders and uploads are saved, built and exported inside their folders', async () => {
  const { dir, open, expectUntouched } = project();
  const site = await open();
  for (const name of ESCAPES) {
    const text = JSON.stringify(name);
    await site.evaluate(`\${create('Post', 'slug', ${text})}`, ADMIN);
    const folder = `create('Folder', 'name', ${text}, 'visibleToPublicUsers', true)`;
    for (const values of [`'name', ${text}`, `'name', 'b.txt', 'parent', ${folder}`])
      await site
        .evaluate(
          `\${create('File', ${values}, 'visibleToPublicUsers', true, 'includeInFrontendExport', true)}`,
          ADMIN,
        )
        .catch((error) => expect(error.status).toBe(422));
    const body = new FormData();
    body.append('file', new File(['a'], `${name}.txt`));
    expect(
      (await site.fetch(new Request('http://localhost/structr/upload', { method: 'POST', body }))).status,
    ).toBe(200);
  }
  expect(readdirSync(join(dir, 'content/data/Post'))).toHaveLength(ESCAPES.length);
  await buildSite(site, { out: join(dir, 'dist') });
  await exportApplication(site, join(dir, 'export'));
  expectUntouched();
});

test('nothing is saved through a link that leads out', async () => {
  const { link, open, expectUntouched } = project({ 'content/data/Post/secret.yaml': `title: ${SECRET}` });
  const site = await open();
  link('content/data/Post/secret.yaml', 'secret.yaml');
  const change = "${set(first(find('Post')), 'title', 'b')}";
  await expect(site.evaluate(change, ADMIN)).rejects.toThrow('leads out of the content folder');
  link('content/data/Post');
  await expect(site.evaluate("${create('Post')}", ADMIN)).rejects.toThrow('leads out of the content folder');
  expectUntouched();
});

test('a build replaces links in its output folder, and does not write through them', async () => {
  const { dir, link, open, expectUntouched } = project({ 'content/data/Post/a.yaml': 'title: A' });
  const site = await open();
  await buildSite(site, { out: join(dir, 'dist') });
  link('dist/a');
  link('dist/a.txt', 'secret.txt');
  expect((await buildSite(site, { out: join(dir, 'dist') })).ok).toBe(true);
  expectUntouched();
});

test('an import takes nothing from outside its source, and puts nothing outside its target', async () => {
  const { dir, link, expectUntouched } = project({
    'source/deployment.conf': 'structr-version = 6.0',
    'source/files.json': { '/../../../outside/secret.txt': {}, '/b.txt': {} },
    'source/pages.json': { '../../../outside/new': {} },
  });
  link('source/files/b.txt', 'secret.txt');
  link('source/pre-deploy.conf', 'secret.txt');
  await importApplication(join(dir, 'source'), join(dir, 'target')).catch((error) =>
    expect(error.problems).toBeDefined(),
  );
  expectNoSecret(dir);
  for (const name of ['../../outside/new', '..\\..\\outside\\new', '/outside/new']) {
    const standIn = 'x'.repeat(name.length);
    const zip = await packZip(new Map([[standIn, new FileContent(Buffer.from('a'))]]));
    writeFileSync(join(dir, 'a.zip'), zip.toString('latin1').replaceAll(standIn, name), 'latin1');
    await expect(importApplication(join(dir, 'a.zip'), join(dir, 'other'))).rejects.toMatchObject({
      code: 'bad-zip',
    });
  }
  expectUntouched();
});
