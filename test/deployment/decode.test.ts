import { expect, test } from 'vitest';
import { Folder } from '../../src/deployment/folder.ts';
import { formatProblem } from '../../src/problems/problem.ts';
import { Problems } from '../../src/problems/problems.ts';
import { folderWith } from '../sites.ts';

function read(content) {
  const dir = folderWith({ 'a.md': content });
  const problems = new Problems();
  return [new Folder(dir, dir, problems).read('a.md')?.text, ...problems.list().map(formatProblem)];
}

const TEXT = 'Grüße € 😀\n';
const CONFLICT = '<<<<<<< HEAD\nours\n=======\ntheirs\n>>>>>>> main\n';

test.each([
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${TEXT}`)],
  ['UTF-16 LE', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
  ['UTF-16 BE', Buffer.from(`\uFEFF${TEXT}`, 'utf16le').swap16()],
  ['UTF-16 without a mark', Buffer.from(TEXT, 'utf16le')],
])('%s is read', (_name, bytes) => {
  expect(read(bytes)).toEqual([TEXT]);
});

test('Windows-1252 is read with a warning at its first special character', () => {
  expect(read(Buffer.from('a\nGr\xFC\xDFe \x80 \x93', 'latin1'))).toEqual([
    'a\nGrüße € “',
    'a.md:2:3: warning: the file is not UTF-8, and is read as Windows-1252, in which it says "Grüße". Save the file as UTF-8.',
  ]);
});

test.each([
  [Buffer.concat([Buffer.from('ü\n'), Buffer.from([0xfc])]), '2:1: error: the file mixes UTF-8 with another'],
  ['{\\rtf1\\ansi Text}', '1:1: error: the file is in Rich Text Format. Save it as plain text.'],
  ['name\r\nMug\r\n\x1A', '3:1: error: the file ends with Ctrl-Z'],
  [Buffer.from('PK\x03\x04\0\0'), '1:1: error: the file is not text'],
  [`\`\`\`\ncode\n\`\`\`\n${CONFLICT}`, '4:1: error: the file holds an unresolved merge conflict'],
])('a file that cannot be trusted is refused (%#)', (content, message) => {
  expect(read(content)).toEqual([undefined, expect.stringContaining(message)]);
});

test.each(['Heading\n=======\n', `\`\`\`diff\n${CONFLICT}\`\`\`\n`, `~~~~\n~~~\n${CONFLICT}~~~~\n`])(
  '%j is no merge conflict',
  (text) => expect(read(text)).toEqual([text]),
);
