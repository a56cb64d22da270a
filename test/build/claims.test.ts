import { expect, test } from 'vitest';
import { Claims } from '../../src/build/claims.ts';
import { Problems } from '../../src/problems/problems.ts';
import { folderWith } from '../sites.ts';

test.each([
  ['a/b.html', true],
  ['.well-known/.../x', true],
  [`${'a'.repeat(255)}/${'b'.repeat(255)}`, true],
  [`a/${'é'.repeat(128)}`, false],
  ...['', '/a', 'a/', 'a//b', 'a/./b', '../a', 'a/..', 'a\\b', 'a\0'].map((path) => [path, false]),
])('whether %j can be a file is %s', (path, isWritable) => {
  expect(new Claims(new Problems()).claim(path, 'a page', undefined)).toBe(isWritable);
});

test('the output has what was claimed, and the pages and files of its host', () => {
  const folder = folderWith({ 'docs/index.html': '', 'img/a.png': '' });
  const claims = new Claims(new Problems(), { paths: ['/live/'], folder });
  claims.claim('posts/One/index.html', 'a page', undefined);
  const had = ['/posts/one', '/posts/One/', '/docs', '/img/a.png', '/live'];
  expect([...had, '/', '/posts', '/img/b.png', '/docs/a'].filter((path) => claims.has(path))).toEqual(had);
});
