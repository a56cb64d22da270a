import { expect, test } from 'vitest';
import { generateBlog, postFile } from '../../bench/blog.ts';
import { sideBySide } from '../../bench/measure.ts';
import { checkSamePages } from '../../bench/pages.ts';
import { report } from '../../bench/report.ts';
import { folderWith } from '../sites.ts';

test('the blog is the same each time, with posts of about 1.8 KB', () => {
  const { posts } = generateBlog(50);
  expect(generateBlog(50).posts).toEqual(posts);
  expect(posts.map(postFile).join('').length / 50 / 1024).toBeCloseTo(1.8, 1);
});

test('outputs may differ in white space, but not in their pages or links', () => {
  const out = (body, path = 'a/index.html') => folderWith({ [path]: `<body>${body}` });
  const ours = out('<a href="/x">x</a>');
  checkSamePages(ours, out('\n<a href="/x">x</a>\n'));
  expect(() => checkSamePages(ours, out('<a href="/y">x</a>'))).toThrow('a/index.html holds');
  expect(() => checkSamePages(ours, out('', 'b.html'))).toThrow('a/index.html is in only one of');
});

test('contenders take turns, and each gets its median', async () => {
  const times = [5, 50, 1, 10, 2, 90];
  const measure = async () => ({ milliseconds: times.shift() });
  const figures = await sideBySide(
    ['a', 'b'].map((name) => ({ name, measure })),
    3,
  );
  expect(figures.map(({ value }) => value)).toEqual([2, 50]);
});

test('the report marks a missed target', () => {
  const targets = [
    { name: 'build', value: 0.61, atMost: 0.6 },
    { name: 'serve', value: 5, atLeast: 5 },
  ];
  const text = report({
    machine: '',
    runs: 5,
    posts: 10,
    parts: [{ name: '', summary: '', figures: [], targets }],
  });
  expect(text).toContain('| build | 0.61 | at most 0.6 | **no** |\n| serve | 5 | at least 5 | yes |');
});
