import { expect, test } from 'vitest';
import { siteWith } from '../../sites.ts';
import { lenient, NOTES, strict } from './evaluating.ts';

test.each([
  ["capitalize('ßig')", 'ßig'],
  ["titleize('-one--two', '-')", 'One Two'],
  ["length(trim('\\t\u00a0x\\n'))", '2'],
  ["abbr('ab😀cd', 3, '.')", 'ab.'],
  ["substring('plum', 1, -1)", ''],
  ["clean('Öl: 5% # rein – Łódź')", 'oel--5--rein-odz'],
  ["stripHtml('a<b\\nc>d<i>e')", 'a<b\nc>de'],
  ["split('/a//b/', '/')", '[a, b, ]'],
  ["startsWith(null, 'nu')", 'true'],
  ["startsWith(merge(), 'a')", 'false'],
  ["endsWith(null, 'a')", 'Usage: ${endsWith(text, suffix)}'],
  ['length(random(12))', '12'],
  ['isValidUuid(randomUuid())', 'true'],
  ["isValidEmail('a..b@example.org')", 'false'],
  ["escapeHtml('\u00a0Ω♦ő')", '&nbsp;&Omega;&diams;ő'],
  ["unescapeHtml('&constructor;&#x1F600;&#99999999;&apos;')", '&constructor;😀&#99999999;&apos;'],
  ["escapeJson('\\\\😀\u0001')", '\\\\\\uD83D\\uDE00\\u0001'],
  ['formurlencode(fromJson(\'{a: {b: [1, "x y"]}, c: null, d: 1.5}\'))', 'a[b][0]=1&a[b][1]=x+y&d=1.5'],
  ["indexOf(base64encode(random(60), 'mime'), '\\r\\n')", '76'],
  ["base64encode('€', 'basic', 'windows-1252')", 'gA=='],
  ["base64encode('a', 'basic', 'UTF-16')", '/v8AYQ=='],
  ["base64decode('/v8AYQ', 'basic', 'UTF-16')", 'a'],
  ["base64decode('b2\\r\\ns=', 'mime')", 'ok'],
  ["length(base64encode(hmac('a', 'b', 'SHA256', true)))", '44'],
  ["substring(hash('SHA3-256', ''), 0, 8)", 'a7ffc6f8'],
  ["substring(hash('SHA-512/256', ''), 0, 8)", 'c672b8d1'],
  ["decrypt(encrypt('a', 'one'), 'two')", ''],
])('%s gives %j', async (expression, expected) => {
  expect(await lenient(expression)).toBe(expected);
});

test.each([
  ["strReplace('a', '[', '')", '"[" is not a regular expression: a "[" is not closed'],
  ["hash('SHA-255', 'a')", 'there is no hash algorithm "SHA-255"'],
  ["base64decode('a b')", 'is not Base64'],
  ["base64encode('東', 'basic', 'latin1')", '"東" cannot be written in latin1'],
  ['length(merge())', 'length() measures text, not a list'],
])('%s fails in a hand-written script', async (expression, message) => {
  await expect(strict(expression)).rejects.toThrow(message);
});

test('a teaser from Markdown is plain text', async () => {
  expect(await strict("stripHtml(first(find('Note', 'slug', 'a')).body)", NOTES)).toBe('Salt & pepper');
});

test('each site has its own default secret', async () => {
  const [one, other] = [
    await siteWith({}, { env: { CORBEL_SECRET: 'env' } }),
    await siteWith({}, { env: {} }),
  ];
  await one.evaluate("${setEncryptionKey('set')}");
  expect(await one.evaluate("${decrypt(encrypt('a'), 'set')}")).toBe('a');
  await expect(other.evaluate("${encrypt('a')}")).rejects.toThrow('there is no secret');
  expect(await one.evaluate("${setEncryptionKey(null)}${decrypt(encrypt('b'), 'env')}")).toBe('b');
});
