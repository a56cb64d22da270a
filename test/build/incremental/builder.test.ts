import { readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { LiveSite } from '../../../src/host/live-site.ts';
import { folderWith, get, writeFiles } from '../../sites.ts';
import { builderOf, treeOf } from './projects.ts';

const A = 'content/data/Post/a.md';
const FILES = {
  'schema/Post.yaml':
    'public: true\nproperties:\n  title: { type: String, notNull: true }\n  body: Markdown\n',
  [A]: '---\ntitle: One\n---\nText',
  'content/data/Post/b.md': '---\ntitle: Two\n---\n[a](/posts/a)',
  'content/pages/post.html': '---\npath: /posts/{slug}\ncurrent: Post\n---\n${current.title} ${current.body}',
  'content/pages/index.html': 'Home',
};

async function built(files = {}, options = {}) {
  const dir = folderWith({ ...FILES, ...files });
  const builder = builderOf(dir, options);
  const first = await builder.build();
  expect(first.ok).toBe(true);
  const again = (own = {}) => builderOf(dir, options, own).build();
  const read = (path) => readFileSync(join(dir, 'dist', path), 'utf8');
  const manifest = () => join(dir, '.corbel/cache/builds', readdirSync(join(dir, '.corbel/cache/builds'))[0]);
  return { dir, builder, first, again, read, manifest };
}

test('an edit of the same size and time renders its page, and writes no other file', async () => {
  const { dir, again, read } = await built();
  const inodes = () =>
    ['posts/b/index.html', 'sitemap.xml'].map((path) => statSync(join(dir, 'dist', path)).ino);
  const [before, { atime, mtime }] = [inodes(), statSync(join(dir, A))];
  writeFiles(dir, { [A]: FILES[A].replace('One', 'Six') });
  utimesSync(join(dir, A), atime, mtime);
  expect(await again()).toMatchObject({ pages: 3, recalled: 2 });
  expect(read('posts/a/index.html')).toContain('Six');
  expect(inodes()).toEqual(before);
});

test('a removed page takes its folder with it, and the links to it are reported', async () => {
  const { dir, again } = await built();
  rmSync(join(dir, A));
  expect((await again()).problems).toMatchObject([{ code: 'dead-link' }]);
  expect(readdirSync(join(dir, 'dist/posts'))).toEqual(['b']);
  expect(await again()).toMatchObject({ recalled: 2, problems: [{ code: 'dead-link' }] });
});

test.each([
  ['deleted', (out) => rmSync(join(out, 'posts/a/index.html'))],
  ['changed', (out) => writeFileSync(join(out, 'index.html'), 'Emoh')],
  ['added below', (out) => writeFileSync(join(out, 'posts/stray.txt'), '')],
  ['added at the top', (out) => writeFileSync(join(out, 'stray.txt'), '')],
])('output that someone has %s is put right', async (_name, tamper) => {
  const { dir, builder, again } = await built();
  const before = treeOf(join(dir, 'dist'));
  for (const build of [() => builder.build([join(dir, A)]), again]) {
    tamper(join(dir, 'dist'));
    expect((await build()).ok).toBe(true);
    expect(treeOf(join(dir, 'dist'))).toEqual(before);
  }
});

test('a failed build changes nothing, and the next good one is still incremental', async () => {
  const { dir, again } = await built();
  const before = treeOf(join(dir, 'dist'));
  writeFiles(dir, { [A]: '---\ntitle: Six\n---\n' });
  writeFiles(dir, { 'content/files/posts/b/index.html': 'A rival' });
  expect((await again()).ok).toBe(false);
  expect(treeOf(join(dir, 'dist'))).toEqual(before);
  rmSync(join(dir, 'content/files'), { recursive: true });
  expect(await again()).toMatchObject({ ok: true, recalled: 2 });
});

test('a damaged manifest, one of another version, and `clean` each mean a full build', async () => {
  const { again, manifest } = await built();
  expect((await again()).recalled).toBe(3);
  expect((await again({ clean: true })).recalled).toBe(0);
  writeFileSync(manifest(), readFileSync(manifest(), 'utf8').replace('/posts/a', '/posts/x'));
  expect((await again()).recalled).toBe(0);
  expect((await again({ version: '2' })).recalled).toBe(0);
});

test('the manifest holds no private value and no secret', async () => {
  const files = { 'content/data/Post/c.md': '---\ntitle: Confidential\npublic: false\n---\n' };
  const { manifest } = await built(files, { env: { CORBEL_SECRET: 'a secret of some length, surely' } });
  expect(readFileSync(manifest(), 'utf8')).not.toMatch(/Confidential|secret of/);
});

test('a page with a warning is rendered again, and warns again', async () => {
  const { first, again } = await built({ [A]: '---\ntitle: One\n---\n![x](/none.png)' });
  expect(first.problems).toMatchObject([{ code: 'missing-image' }]);
  expect(await again()).toMatchObject({ recalled: 2, problems: first.problems });
});

test('a public date that passes counts as a change', async () => {
  const { again, read } = await built({
    'content/data/Post/c.md': '---\ntitle: Later\npublicFrom: 2999-01-02\n---\n',
    'content/pages/index.html': "${size(find('Post'))} posts",
  });
  expect(read('index.html')).toContain('2 posts');
  const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.UTC(2999, 1, 1));
  onTestFinished(() => clock.mockRestore());
  expect((await again()).recalled).toBeGreaterThan(0);
  expect(read('index.html')).toContain('3 posts');
  expect(read('posts/c/index.html')).toContain('Later');
});

test('a site in which a page has left something is loaded anew', async () => {
  const page =
    "${applicationStorePut('n', add(coalesce(applicationStoreGet('n'), 0), 1))}${applicationStoreGet('n')}";
  const { dir, builder, read } = await built({ 'content/pages/index.html': page });
  const before = read('index.html');
  expect((await builder.build([join(dir, A)])).isPatched).toBe(false);
  expect(read('index.html')).toBe(before);
});

test('a server reads one edited file into its open site, and loads anew to report a mistake', async () => {
  const dir = folderWith(FILES);
  const live = await LiveSite.open(dir, { state: join(dir, '.corbel') }, { onProblem: () => {} });
  onTestFinished(() => live.close());
  const { site } = live;
  const edit = (text) => {
    writeFiles(dir, { [A]: text });
    return live.reload([join(dir, A)]);
  };
  expect(await get(site, '/posts/a')).toContain('One');
  await edit('---\ntitle: Six\n---\n');
  expect(live.site).toBe(site);
  expect(await get(site, '/posts/a')).toContain('Six');
  await edit('No title');
  expect(live).toMatchObject({ isBehind: true, problems: [{ code: 'invalid-value' }] });
  expect(await get(live.site, '/posts/a')).toContain('Six');
});
