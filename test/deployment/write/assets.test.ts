import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { UNTRUSTED } from '../../../src/access/handle.ts';
import { CONTENT, contentOf, FileContent } from '../../../src/graph/files.ts';
import { writable } from './writable.ts';

const FILES = { 'files/img/a.png': 'A', 'files/img/b.png': 'B', 'files/club/c.txt': 'C' };

test('the values of a file go to files.yaml, which is made if need be', () => {
  const site = writable(FILES);
  site.set(site.file('/img/a.png'), { alt: { en: 'A kiln' } });
  site.set(site.file('/img/a.png'), { visibleToPublicUsers: false, visibleToAuthenticatedUsers: false });
  expect(site.text('files.yaml')).toBe('/img/a.png: { alt: A kiln, public: false }\n');
  expect(site.file('/img/a.png').home.locate('alt')).toEqual({ file: 'files.yaml', line: 1, column: 20 });
  site.expectReload();
});

test('the visibility of a folder does not spread to what kept its own', () => {
  const site = writable(FILES);
  site.set(site.file('/club'), { draft: true });
  expect(site.text('files.yaml')).toBe('/club: { draft: true }\n/club/c.txt: { draft: false }\n');
  site.expectReload();
});

test('new content goes to the file, which is marked as an upload', () => {
  const site = writable(FILES);
  const file = site.file('/club/c.txt');
  for (const text of ['D', 'E']) site.set(file, { [CONTENT]: new FileContent(Buffer.from(text)) });
  expect(site.text('files/club/c.txt')).toBe('E');
  expect(site.reload().get(file.id).values.has(UNTRUSTED)).toBe(true);
});

test('renaming a folder moves its files, and keeps their ids, values and links', () => {
  const settings = '# c\nimg/a.png:\n  alt: A\n';
  const site = writable({ ...FILES, 'files.yaml': settings, 'data/Post/a.yaml': 'cover: /img/a.png\n' });
  site.set(site.file('/img'), { name: 'pics' });
  site.set(site.file('/pics/b.png'), { name: 'b.txt' });
  expect(site.list('files')).toEqual(['club/c.txt', 'pics/a.png', 'pics/b.txt']);
  expect(site.text('files.yaml')).toContain('# c\n/pics/a.png:\n  alt: A\n  id: ');
  expect(site.text('data/Post/a.yaml')).toBe('cover: /pics/a.png\n');
  expect(contentOf(site.file('/pics/a.png')).read().toString()).toBe('A');
  site.expectReload();
});

test('a private file stays private when it moves, and its empty folder stays too', () => {
  const site = writable({ ...FILES, 'files.yaml': '/club: { public: false }\n' });
  site.set(site.file('/club/c.txt'), { parent: site.file('/img') });
  expect(site.list('files')).toEqual(['img/a.png', 'img/b.png', 'img/c.txt']);
  site.expectReload();
});

test('deleting a file removes it, its entry and its links', () => {
  const site = writable({
    ...FILES,
    'files.yaml': '/img/a.png: { alt: A }\n',
    'data/Post/a.yaml': 'cover: /img/a.png\n',
  });
  expect(site.write(() => site.graph.remove(site.file('/img/a.png'))).unwritten).toEqual([]);
  expect([site.list('files/img'), site.text('files.yaml'), site.text('data/Post/a.yaml')]).toEqual([
    ['b.png'],
    '',
    '',
  ]);
});

test.each([
  ['.env', '".env" cannot be a name in files/'],
  ['..\\x', '"..\\\\x" cannot be a name in files/'],
  ['nul.png', '"nul.png" cannot be a name in files/'],
  ['B.png', 'files/img/b.png and files/img/B.png would be the same on macOS or Windows'],
])('the name %s is refused', (name, message) => {
  const site = writable(FILES);
  expect(() => site.set(site.file('/img/a.png'), { name })).toThrow(message);
});

test('a file that changed on disk is not replaced', () => {
  const site = writable(FILES);
  writeFileSync(join(site.dir, 'files/club/c.txt'), 'mine');
  expect(() => site.set(site.file('/club/c.txt'), { [CONTENT]: new FileContent(Buffer.from('x')) })).toThrow(
    'files/club/c.txt has changed on disk',
  );
});
