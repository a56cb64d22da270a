import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { generateBlog } from '../../bench/blog.ts';
import { writeSite } from '../../bench/site.ts';
import { FileWriter } from '../../src/build/file-writer.ts';
import { buildSite, loadSite, openSite } from '../../src/core.ts';
import { folderWith, get } from '../sites.ts';
import { filesIn } from './built.ts';

test('a build that is large enough for threads writes each page as the server renders it alone', async () => {
  const dir = folderWith();
  const blog = generateBlog(1100);
  blog.posts[500].body = '<h2>By hand</h2>\n\n## Needs the tree';
  blog.posts[700].body = blog.posts[600].body;
  writeSite(dir, blog);
  const site = await openSite(dir, { state: '.corbel' });
  const { problems } = await buildSite(site, { out: join(dir, 'dist') });
  const { 'sitemap.xml': _sitemap, ...pages } = filesIn(join(dir, 'dist'));
  expect(problems).toEqual([]);
  expect(Object.keys(pages)).toHaveLength(1 + 1100 + blog.authors.length + blog.tags.length);
  for (const [file, text] of Object.entries(pages))
    expect(text).toBe(await get(site, `/${file.replace('index.html', '')}`));
  await site.close();
}, 120_000);

test('among files that are read ahead, each bad one is still reported', async () => {
  const dir = folderWith();
  writeSite(dir, 1000);
  const post = (at) => join(dir, `content/data/Post/post-${at}.md`);
  writeFileSync(post(800), Buffer.from('---\r\ntitle: Caf\xe9\r\ndate: 2031-01-01\r\n---\r\n', 'latin1'));
  writeFileSync(post(900), 'no\0text');
  const site = await loadSite(dir, { state: '.corbel' });
  expect(site.problems.map(({ code, location }) => `${code} ${location.file}`)).toEqual([
    'legacy-encoding content/data/Post/post-800.md',
    'not-text content/data/Post/post-900.md',
  ]);
  expect(await site.evaluate("${first(find('Post', 'slug', 'post-800')).title}")).toBe('Café');
  await site.close();
});

test('a file that cannot be written fails the writer, however many came before it', () => {
  const dir = folderWith({ blocked: 'a file' });
  const writer = new FileWriter();
  const writeAll = () => {
    for (let at = 0; at < 400; at++) writer.write(join(dir, at === 230 ? 'blocked/in/x' : `${at}`), 'text');
    writer.finish();
  };
  expect(writeAll).toThrow(/ENOTDIR/);
  writer.stop();
});
