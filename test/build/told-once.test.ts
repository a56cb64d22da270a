import { expect, test } from 'vitest';
import { checkSite, loadSite } from '../../src/core.ts';
import { folderWith } from '../sites.ts';

const BLOG = {
  'schema/Post.yaml': 'public: true\nproperties:\n  body: Markdown',
  'content/site.yaml': 'locales: [en, de]',
  'content/pages/post.html': '---\npath: /posts/{slug}\ncurrent: Post\n---\n${current.body}',
  'content/data/Post/a.md': 'A',
};

test.each([
  [
    'two nodes with one slug',
    { 'content/data/Post/b.md': '---\nslug: a\n---\n' },
    'another Post has the slug',
  ],
  ['two owners of a URL in all locales', { 'content/pages/posts/a.html': 'x' }, '/posts/a has two owners'],
  ['a missing image', { 'content/data/Post/a.md': '![](/none.jpg)' }, 'no image "/none.jpg"'],
  ['a method call on a text', { 'content/pages/b.html': "${'a'.trim()}" }, '".trim" follows no value'],
])('%s: one problem', async (_name, files, message) => {
  const dir = folderWith({ ...BLOG, ...files });
  const site = await loadSite(dir, { state: `${dir}/.corbel` });
  const problems = await checkSite(site);
  await site.close();
  expect(problems.map((problem) => problem.message)).toEqual([expect.stringContaining(message)]);
});
