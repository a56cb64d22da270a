import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import yazl from 'yazl';
import { exportApplication, importApplication } from '../../../src/core.ts';
import { unpackZip } from '../../../src/structure/application/zip.ts';
import { folderWith, siteWith } from '../../sites.ts';
import { open, shown } from './transfers.ts';

function zipOf(...entries) {
  const zip = new yazl.ZipFile();
  for (const [name, content = '{}', options] of entries) zip.addBuffer(Buffer.from(content), name, options);
  zip.end();
  return buffer(zip.outputStream);
}

const patched = (bytes, from, to) => Buffer.from(bytes.toString('latin1').replaceAll(from, to), 'latin1');

function withNumber(bytes, signature, offset, number) {
  bytes.writeUInt32LE(number, bytes.lastIndexOf(signature) + offset);
  return bytes;
}

test('an export in a subfolder of an archive is found', async () => {
  const bytes = await zipOf(
    ['repo/app/pages.json', '{"p": {"visibleToPublicUsers": true}}'],
    ['repo/app/pages/p.html', 'Hi'],
    ['__MACOSX/x/pages.json'],
  );
  const dir = folderWith();
  await importApplication(join(folderWith({ 'a.zip': bytes }), 'a.zip'), dir);
  expect(await shown(await open(dir), '/p')).toBe('200 Hi');
});

test('an archive may unpack to 16 MiB however tightly it is packed', async () => {
  const dir = folderWith({ 'a.zip': await zipOf(['a', Buffer.alloc(16 * 2 ** 20)]) });
  await unpackZip(join(dir, 'a.zip'), join(dir, 'out'));
  expect(readdirSync(join(dir, 'out'))).toEqual(['a']);
});

test('an exported archive imports again', async () => {
  const [zip, dir] = [join(folderWith(), 'app.ZIP'), folderWith()];
  await exportApplication(await siteWith({ 'content/pages/index.html': '<p>Grüße</p>' }), zip);
  await importApplication(zip, dir);
  expect(await shown(await open(dir), '/')).toBe('200 <p>Grüße</p>');
});

test.each([
  ['no archive', async () => Buffer.from('text'), /cannot be unpacked: .*not a zip file/i],
  [
    'a path out of the folder',
    async () => patched(await zipOf(['xx/a']), 'xx/a', '../a'),
    'invalid relative path: ../a',
  ],
  [
    'the same with backslashes',
    async () => patched(await zipOf(['xx/a']), 'xx/a', '..\\a'),
    'invalid relative path',
  ],
  ['an absolute path', async () => patched(await zipOf(['xx/a']), 'xx/a', '/x/a'), 'absolute path: /x/a'],
  ['a link', () => zipOf(['a', 'b', { mode: 0o120777 }]), '"a" is a link or a device'],
  ['one name twice', () => zipOf(['a'], ['a']), 'it holds "a" twice'],
  ['names that differ in case', () => zipOf(['A/x'], ['a/y']), '"A/" and "a/" would be the same file'],
  ['a file that is a folder too', () => zipOf(['a'], ['a/b']), '"a" and "a/" would be the same file'],
  ['a bomb', () => zipOf(['a', Buffer.alloc(17 * 2 ** 20)]), 'more than 200 times its size'],
  [
    'a huge entry',
    async () => withNumber(await zipOf(['a']), 'PK\x01\x02', 24, 2 ** 30),
    'the limit of 512 MiB',
  ],
  [
    'an entry that is longer than it says',
    async () => withNumber(await zipOf(['a', 'x'.repeat(99)]), 'PK\x01\x02', 24, 5),
    'too many bytes',
  ],
  [
    'too many entries',
    async () => withNumber(await zipOf(['a']), 'PK\x05\x06', 8, 60_000 * 0x10001),
    'the limit is 50000',
  ],
  [
    'damaged bytes',
    async () => patched(await zipOf(['a', 'good', { compress: false }]), 'good', 'evil'),
    '"a" is damaged',
  ],
])('%s is refused, and nothing is written', async (_name, make, message) => {
  const dir = folderWith({ 'a.zip': await make() });
  await expect(importApplication(join(dir, 'a.zip'), join(dir, 'site'))).rejects.toThrow(message);
  expect(readdirSync(dir)).toEqual(['a.zip']);
});
