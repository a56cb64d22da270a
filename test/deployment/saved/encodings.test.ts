import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeText } from '../../../src/formats/charsets.ts';
import { memoize } from '../../../src/formats/memo.ts';
import { built } from '../../build/built.ts';
import { ENCODINGS, messagesOf, observe, SAMPLE } from './sample.ts';

const KINDS = Object.keys(SAMPLE).filter((path) => !path.startsWith('content/files/'));
const CONFLICT = '<<<<<<< HEAD\nours\n=======\ntheirs\n>>>>>>> main\n';

const clean = memoize(() => observe(SAMPLE));
const saved = (save) => ({ ...SAMPLE, ...Object.fromEntries(KINDS.map((path, at) => save(path, at))) });
const inCapitals = (path) => path.replace(/\.(?!js$)\w+$/, (ending) => ending.toUpperCase());

test('the sample shows the text of each kind of file', async () => {
  const { result, messages } = await clean();
  expect(messages).toEqual([]);
  const words = 'früh Grüß Töpferei € Töpfer Café Brontë René Glasür heiß Zoë süß à naïve Über Bücher ça';
  for (const word of words.split(' ')) expect(JSON.stringify(result)).toContain(word);
  expect(result.output).not.toHaveProperty(['a.txt']);
});

test.each(Object.entries(ENCODINGS))('every kind of file gives the same site with %s', async (name, save) => {
  const { result, messages } = await observe(saved((path) => [path, save(SAMPLE[path])]));
  expect(result).toEqual((await clean()).result);
  const warned = KINDS.filter((path) => /\P{ASCII}/u.test(SAMPLE[path]) && name.includes('1252'));
  expect(messages.map((message) => message.replace(/:.*read as Windows-1252.*/, ''))).toEqual(warned.sort());
});

test.each([
  ['capitals', inCapitals],
  [
    '.yml, .htm and .markdown',
    (path) => path.replace(/yaml$/, 'yml').replace(/html$/, 'htm').replace(/md$/, 'markdown'),
  ],
  ['.YML', (path) => path.replace(/yaml$/, 'YML')],
])('every kind of file gives the same site with endings in %s', async (_name, rename) => {
  const files = Object.entries(SAMPLE).map(([path, text]) => [
    KINDS.includes(path) ? rename(path) : path,
    text,
  ]);
  expect(await observe(Object.fromEntries(files))).toEqual(await clean());
});

test('any mixture of encodings, line ends and endings gives the same site', async () => {
  const way = fc.tuple(fc.constantFrom(...Object.values(ENCODINGS)), fc.constantFrom(inCapitals, String));
  const ways = fc.array(way, { minLength: KINDS.length, maxLength: KINDS.length });
  const holds = async (chosen) => {
    const files = KINDS.map((path, at) => [chosen[at][1](path), chosen[at][0](SAMPLE[path])]);
    const { result } = await observe({ 'content/files/a.txt': 'a', ...Object.fromEntries(files) });
    expect(result).toEqual((await clean()).result);
  };
  await fc.assert(fc.asyncProperty(ways, holds), { seed: 8, numRuns: 4 });
});

test.each(KINDS)('a merge conflict in %s is named with its line', async (path) => {
  const line = SAMPLE[path].split('\n').length;
  const messages = await messagesOf({
    ...SAMPLE,
    [path]: ENCODINGS['UTF-16 with CRLF'](SAMPLE[path] + CONFLICT),
  });
  expect(messages.join('\n')).toContain(
    `${path}:${line}:1: error: the file holds an unresolved merge conflict`,
  );
});

test.each([
  ['files/a.css', `a {}\n${CONFLICT}`, ':2:1: error: the file holds an unresolved merge conflict'],
  ['files/a.TXT', CONFLICT, ':1:1: warning: the file holds an unresolved merge conflict'],
  ['pages/a.md', 'a\n\n>>>>>>> main\n', ':3:1: error: the file holds an unresolved merge conflict'],
  ['pages/a.md', '<<<<<<< HEAD\na\n', ':1:1: error: the file holds an unresolved merge conflict'],
  ['pages/a.html', `\`\`\`\n${CONFLICT}\`\`\`\n`, ':2:1: error: the file holds an unresolved merge conflict'],
  [
    'mail-templates/A.txt',
    `Hi\n~~~~\n${CONFLICT}`,
    ':3:1: error: the file holds an unresolved merge conflict',
  ],
  ['site.yaml', 'a: 1\n=======\nb: 2\n', ':2:1: error: this line is left from a merge conflict'],
  ['pages/a (conflicted copy).md', 'a', ':1:1: error: a sync program left this copy after a conflict'],
  [
    'files/a.js',
    ENCODINGS['UTF-16 BE']('a()'),
    ':1:1: warning: the file is not UTF-8, and is published as it',
  ],
  ['pages/a.md', 'a\nb\0', ':2:2: error: the file holds a zero byte'],
])('what is wrong with %s is named (%#)', async (path, content, message) => {
  expect((await messagesOf({ [`content/${path}`]: content }))[0]).toContain(`content/${path}${message}`);
});

test.each([
  ['windows-1251', 'Привет, мир'],
  ['koi8-r', 'Привет'],
  ['windows-1253', 'Καλημέρα'],
  ['windows-1250', 'Wrocław'],
  ['macintosh', 'Grüße aus München'],
  ['Shift JIS', Buffer.from('82b182f182c982bf82cd', 'hex')],
  ['Katakana', Buffer.from('8342834183538352', 'hex')],
  ['GBK', Buffer.from('c4e3bac3cac0bde7', 'hex')],
  ['DOS', Buffer.from('M\x81nchen', 'latin1')],
])('a file in %s is refused', async (charset, text) => {
  const bytes = typeof text === 'string' ? encodeText(text, charset) : text;
  expect(await messagesOf({ 'content/pages/a.md': Buffer.concat([Buffer.from('a\n'), bytes]) })).toEqual([
    expect.stringMatching(/a\.md:2:\d+: error: the file is in a legacy code page other than Windows-1252/),
  ]);
});

test('Western text is not taken for another code page', async () => {
  const text =
    '« Été » l’œuvre, „Größe“ 5 m³/h ½ © þýða jäääär informação col·lecció 20°C a—b… ¿Qué? «————» ••••••';
  expect(await messagesOf({ 'content/pages/a.md': encodeText(text, 'windows-1252') })).toEqual([
    expect.stringContaining('warning: the file is not UTF-8, and is read as Windows-1252'),
  ]);
});

test('a page declares the encoding that it is written in, not the one that it was saved in', async () => {
  const { output } = await built({
    'content/pages/index.html': encodeText('<meta charset="windows-1252">für', 'windows-1252'),
    'content/pages/a.xml': encodeText('<?xml version="1.0" encoding="UTF-16"?><a>für</a>', 'utf-16'),
  });
  expect(output['index.html']).toBe('<meta charset="utf-8">für');
  expect(output['a.xml']).toBe('<?xml version="1.0" encoding="utf-8"?><a>für</a>');
});
