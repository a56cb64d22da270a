import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openSite } from '../../src/core.ts';
import { filesIn } from '../build/built.ts';
import { BLOG } from '../render/pages.ts';
import { folderWith, get, siteWith } from '../sites.ts';

test('an empty folder is an empty site', async () => {
  const site = await siteWith();
  expect([site.problems, await site.evaluate('${upper("a")}'), await get(site, '/')]).toEqual([
    [],
    'A',
    'Not found',
  ]);
});

test('a deployment folder opens by itself, with its schema inside', async () => {
  const site = await siteWith({
    'schema/Tag.yaml': 'public: true',
    'data/Tag/a.yaml': 'name: A',
    'pages/index.html': "${first(find('Tag')).name}",
  });
  expect(await get(site, '/')).toBe('A');
});

test('a folder that does not exist is an error', async () => {
  await expect(openSite(join(folderWith(), 'nope'))).rejects.toThrow(/there is no folder .*nope/);
});

test('a site with errors does not open, and says where they are', async () => {
  await expect(siteWith({ ...BLOG, 'content/data/Post/b.md': '---\ntags: [kiln]\n---\n' })).rejects.toThrow(
    'content/data/Post/b.md:2:8: error: no Tag "kiln". Did you mean "kilns"?',
  );
});

test('a template is evaluated as a visitor unless a user is named', async () => {
  const site = await siteWith(BLOG);
  const count = "${size(find('Post'))}";
  expect([await site.evaluate(count), await site.evaluate(count, { as: 'superadmin' })]).toEqual(['2', '3']);
  await expect(site.evaluate(count, { as: 'nobody' })).rejects.toThrow('no user "nobody"');
});

test('reading a folder does not change it', async () => {
  const dir = folderWith(BLOG);
  const before = filesIn(dir);
  const site = await openSite(dir, { state: '.corbel' });
  await get(site, '/posts/first');
  await site.close();
  expect(filesIn(dir)).toEqual(before);
});

test('a link may name the file of the other node', async () => {
  const site = await siteWith({
    ...BLOG,
    'content/data/Tag/clay.yaml': 'posts: [content/data/Post/second.md]',
  });
  expect(await site.evaluate("${first(find('Post', 'slug', 'second')).tags[0].slug}")).toBe('clay');
});

test('in the default view, a nested node comes without its inverse lists', async () => {
  const site = await siteWith(BLOG);
  const [post] = JSON.parse(await get(site, '/api/Post')).result;
  const [tag] = JSON.parse(await get(site, '/api/Tag')).result;
  expect(Object.keys(post.tags[0])).toEqual(['id', 'type', 'name', 'slug']);
  expect(tag.posts.map(({ title, tags }) => [title, tags.length])).toEqual([['First', 2]]);
});
