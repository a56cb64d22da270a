import { rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { UNTRUSTED } from '../../../src/access/handle.ts';
import { writable } from './writable.ts';

const MD = 'data/Post/a.md';
const CSV = 'data/Post.csv';
const CONFLICT = '<<<<<<< a\nx\n=======\ny\n>>>>>>> b\n';

test.each([
  [
    MD,
    '---\n# c\ntitle:  "A"\nodd: 1\n---\n\nText',
    { title: 'B' },
    '---\n# c\ntitle:  "B"\nodd: 1\n---\n\nText',
  ],
  [
    MD,
    '---\r\ntitle: A\r\n---\r\nOld\r\n',
    { body: 'x\n---\ny: 1\n' },
    '---\r\ntitle: A\r\n---\r\nx\r\n---\r\ny: 1\r\n',
  ],
  [MD, 'Text\n', { title: 'B' }, '---\ntitle: B\n---\nText\n'],
  [MD, 'Text\n', { body: '---\ndraft: true\n---\n' }, '---\n---\n---\ndraft: true\n---\n'],
  [MD, '---\ntitle: A\n---', { title: null, body: 'x' }, '---\n---\nx'],
  [MD, 'Text', { body: 'a\r\nb' }, '---\nbody: "a\\r\\nb"\n---\n'],
  [MD, 'Text', { body: CONFLICT }, `---\nbody: |\n${CONFLICT.replace(/^(?=.)/gm, '  ')}---\n`],
  [MD, '---\nbody: "a\\r"\n---\n', { body: 'b' }, '---\n---\nb'],
  [MD, '---\nold_note: x\n---\n', { note: 'y' }, '---\nold_note: y\n---\n'],
  [MD, '---\ndate: 2031-03-01\n---\n', { date: '2031-07-02' }, '---\ndate: 2031-07-02\n---\n'],
  [MD, '', { date: '2031-07-02T08:00:00Z' }, '---\ndate: 2031-07-02T10:00:00+02:00\n---\n'],
  [MD, '---\ndone: yes\n---\n', { done: false }, '---\ndone: false\n---\n'],
  [MD, '---\nteaser: { en: a }\n---\n', { teaser: { de: 'b' } }, '---\nteaser: { en: a, de: b }\n---\n'],
  [MD, '---\nteaser: a\n---\n', { teaser: { de: 'b' } }, '---\nteaser: a\nteaser.de: b\n---\n'],
  [MD, '', { visibleToPublicUsers: true, visibleToAuthenticatedUsers: true }, '---\npublic: true\n---\n'],
  [
    MD,
    '---\npublic: true\n---\n',
    { visibleToPublicUsers: false },
    '---\npublic: false\nauthenticated: true\n---\n',
  ],
  [
    'data/Post/a.yml',
    '\uFEFFwords:\n  - a\n  - b # c\n',
    { words: ['b', 'c'] },
    '\uFEFFwords:\n  - b # c\n  - c\n',
  ],
  ['data/Post/a.json', '{"count": 1}', { count: '9007199254740993' }, '{"count": 9007199254740993}'],
  ['data/Post.yaml', 'a:\nb: {}\n', { price: 1.5 }, 'a: { price: 1.5 }\nb: {}\n'],
  ['data/Post.yaml', 'a: &d {note: x}\nb: *d\n', { note: 'y' }, 'a: &d {note: y}\nb: { note: x }\n'],
  [
    'data/Post.yaml',
    '- title: A\n- title: A\n',
    { title: 'B' },
    '- title: B\n  slug: a\n- title: A\n  slug: a-2\n',
  ],
  [
    'data/Post.json',
    '[{"slug":"a"},{"slug":"b"}]',
    { done: true },
    '[{"slug":"a", "done": true},{"slug":"b"}]',
  ],
  [CSV, 'Slug;Price\na;1,5\nb;2,5\n', { price: 1.234 }, 'Slug;Price\na;1,2340\nb;2,5\n'],
  [CSV, 'slug,words\na,x; y\n', { words: ['y', 'z'] }, 'slug,words\na,y; z\n'],
  [CSV, 'slug,words\na,x\n', { words: ['y;z'] }, 'slug,words\na,y;z|\n'],
  [CSV, 'slug,teaser\na,x\nb,y', { teaser: { de: '=1' } }, 'slug,teaser,teaser.de\na,x," =1"\nb,y,'],
  [CSV, 'slug,note\na,x\n', { note: '' }, 'slug,note\na,\n'],
  ['data/Post.tsv', 'title\tOld Note\nA\tx\n', { note: 'p\tq' }, 'title\tOld Note\nA\t"p\tq"\n'],
])('%s with %j changes only in %j', (path, before, values, after) => {
  const site = writable({ [path]: before });
  expect(site.set(site.node('Post', 'a'), values).unwritten).toEqual([]);
  expect(site.text(path)).toBe(after);
  site.expectReload();
});

test('each language goes to its own file, and a new one gets a file', () => {
  const site = writable({ 'data/Author/a.md': 'Hi\n', 'data/Author/a.de.md': '---\n# c\n---\nHallo\n' });
  site.set(site.node('Author', 'a'), { bio: { de: 'Servus\n', fr: 'Salut\n' } });
  const texts = ['a.md', 'a.de.md', 'a.fr.md'].map((name) => site.text(`data/Author/${name}`));
  expect(texts).toEqual(['Hi\n', '---\n# c\n---\nServus\n', 'Salut\n']);
  site.expectReload();
});

test('an Encrypted value is written as cipher text, and bookkeeping not at all', () => {
  const site = writable({ [MD]: '' });
  const values = { secret: 'hush', lastModifiedDate: new Date(), lastModifiedBy: 'x', '#mark': true };
  const { unwritten } = site.set(site.node('Post', 'a'), values);
  expect(unwritten.map(({ key }) => key)).toEqual(['lastModifiedDate', 'lastModifiedBy', '#mark']);
  expect(site.text(MD)).toMatch(/^---\nsecret: \S+\n---\n$/);
  expect(site.text(MD)).not.toContain('hush');
  site.expectReload();
});

test.each([
  ['Some *text* & [a link](/a), "quoted"\n\n- x\n\n| a |\n|---|\n| b |\n\n```js\n<a>\n```\n', false],
  ['<b>bold</b>', false],
  ['<script>alert(1)</script>', true],
  ['[a](javascript:alert(1))', true],
  ['<img src=x onerror=alert(1)', false],
  ['<div><img src=x onerror=alert(1) ', true],
])('the written Markdown %j is marked for sanitising: %s', (body, isMarked) => {
  const site = writable({ [MD]: '' });
  const post = site.node('Post', 'a');
  site.set(post, { body, [UNTRUSTED]: true });
  expect(site.text(MD)).toBe((isMarked ? '---\nsanitize: true\n---\n' : '') + body);
  expect(site.reload().get(post.id).values.has(UNTRUSTED)).toBe(isMarked);
});

describe('encodings', () => {
  const little = (text) => Buffer.from(text, 'utf16le');
  test.each([
    ['UTF-16LE', (text) => little(`\uFEFF${text}`)],
    ['UTF-16BE without a mark', (text) => little(text).swap16()],
    ['Windows-1252', (text) => Buffer.from(text.replace('€', '\x80'), 'latin1')],
  ])('%s stays', (_name, encode) => {
    const site = writable({ [CSV]: encode('slug,note\r\nä,x\r\n') });
    site.set(site.node('Post', 'ä'), { note: 'é€' });
    expect(site.bytes(CSV)).toEqual(encode('slug,note\r\nä,é€\r\n'));
  });

  test('a character that the encoding lacks is refused', () => {
    const site = writable({ [MD]: Buffer.from('Käse', 'latin1') });
    expect(() => site.set(site.node('Post', 'a'), { title: 'Ω' })).toThrow(
      'data/Post/a.md cannot hold this change: "Ω" cannot be written in windows-1252',
    );
  });
});

test.each([
  [{ note: ' x' }, '"note" has white space at its start or end'],
  [{ note: 'a\r\nb' }, '"note" has a carriage return'],
  [{ note: CONFLICT.trim() }, '"note" has the markers of a merge conflict'],
  [{ words: ['a|b'] }, '"words" has an item with "|" or a line break'],
])('a cell refuses %j, which it could not give back', (values, message) => {
  const site = writable({ [CSV]: 'slug\na\n' });
  expect(() => site.set(site.node('Post', 'a'), values)).toThrow(
    `data/Post.csv cannot hold this change: ${message}`,
  );
});

describe('a file that changed on disk', () => {
  const conflict = (message) =>
    expect.objectContaining({ status: 409, message: expect.stringContaining(message) });

  test('is not overwritten or deleted, even if its size and time are the same', () => {
    const site = writable({ [MD]: 'One' });
    const [path, post] = [join(site.dir, MD), site.node('Post', 'a')];
    const { atime, mtime } = statSync(path);
    writeFileSync(path, 'Two');
    utimesSync(path, atime, mtime);
    expect(() => site.set(post, { title: 'B' })).toThrow(conflict('data/Post/a.md has changed on disk'));
    expect(() => site.write(() => site.graph.remove(post))).toThrow(conflict('a.md has changed on disk'));
    expect([site.text(MD), post.stored('title'), post.exists]).toEqual(['Two', null, true]);
  });

  test('is not brought back, and one that appeared is not replaced', () => {
    const site = writable({ [MD]: 'One' });
    rmSync(join(site.dir, MD));
    writeFileSync(join(site.dir, 'data/Post/b.md'), 'New');
    expect(() => site.set(site.node('Post', 'a'), { title: 'B' })).toThrow(conflict('a.md was removed'));
    expect(() => site.write(() => site.make('Post', { title: 'B' }))).toThrow(conflict('b.md has appeared'));
  });
});

test('after a write, every node of the file is located where it stands now', () => {
  const site = writable({
    'data/Tag.yaml': 'a:\n  name: A\nb:\n  color: red\n',
    [CSV]: 'slug,note\na,x\nb,y\n',
  });
  site.set(site.node('Tag', 'a'), { color: 'x' });
  site.set(site.node('Post', 'a'), { note: 'two\nlines' });
  expect(site.node('Tag', 'b').home.locate('color')).toEqual({ file: 'data/Tag.yaml', line: 5, column: 10 });
  expect(site.node('Post', 'b').home.locate('note')).toEqual({ file: CSV, line: 4, column: 3 });
  site.write(() => site.make('Author', { name: 'Bo', bio: { en: 'Text' } }));
  expect(site.node('Author', 'bo').home.locate('bio')).toEqual({
    file: 'data/Author/bo.md',
    line: 5,
    column: 1,
  });
});
