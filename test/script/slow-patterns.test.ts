import { expect, test } from 'vitest';
import { apiWith, fault } from '../http/api/client.ts';
import { siteWith } from '../sites.ts';

const TEXT = `'${'a'.repeat(60)}!'`;

test.each([
  `strReplace(${TEXT}, '(a+)+b', '')`,
  `splitRegex(${TEXT}, '(a+)+b')`,
  `cypher("RETURN ${TEXT} =~ '(a+)+b'")`,
  `{ /(a+)+b/.test(${TEXT}) }`,
  `{ try { new RegExp('(a+)+b').exec(${TEXT}) } catch { 'caught' } }`,
  `{ const regex = /(a+)+b/g; while (regex.exec('ab ab ab ab ' + ${TEXT})); }`,
  `{ ${TEXT}.match('(a+)+b') }`,
  `{ [...${TEXT}.matchAll(/(a+)+b/g)] }`,
  `{ ${TEXT}.search(/(a+)+b/) }`,
  `{ ${TEXT}.split(/(a+)+b/) }`,
  `{ ${TEXT}.replaceAll(/(a+)+b/g, () => '') }`,
  `{ 'x'.replace(/x/, () => /(a+)+b/.test(${TEXT})) }`,
])('the time limit stops %s, and the site works on', async (script) => {
  const site = await siteWith({}, { timeLimit: 60 });
  await expect(site.evaluate(`\${${script}}`)).rejects.toMatchObject({
    code: 'time-limit',
    message: expect.stringContaining('time limit of 60 ms'),
    location: { line: 1 },
  });
  Object.assign(site.engine, { timeLimit: 20_000 });
  expect(await site.evaluate("${{ 'aab'.replace(/(a+)+b/, '$1') }}")).toBe('aa');
});

test.each([
  "text.replace(/(?<first>\\w)(x)?(\\w*)/g, (all, a, x, b, at, whole, { first }) => [b, x, at, first].join('.'))",
  "text.replace(/(?:)/gu, () => '$&')",
  "text.replace(/(\\w+\\s?)+/, '[$1]')",
  'text.split(/(,)\\s*/, 3)',
  'text.split(/(x)?O/iy).concat(text.split(/,/) instanceof Array, text.split(/(?:)/u, 12))',
  'text.split(new (class extends RegExp { exec() { return null; } })(",")).length',
  'text.match(/\\w+/g) instanceof Array',
  'Array.from(text.matchAll(/(\\w+)+/g), (match) => match.index)',
  '((regex) => [regex.exec(text), regex.lastIndex, regex.test(text), regex.lastIndex])(/(\\w+)+/g)',
  '((regex) => Array.from(text.match(/\\w+/g), () => regex.exec(text)?.index + RegExp.$1))(/(\\w+)+/g)',
  'text.search(/two/) + RegExp.lastMatch',
])('%s gives what plain JavaScript gives', async (expression) => {
  const site = await siteWith();
  for (const rounds of [1, 600]) {
    const body = `const text = 'one, two 😀 three '.repeat(${rounds}); return JSON.stringify(${expression})`;
    expect(await site.evaluate(`\${{ ${body} }}`)).toBe(new Function(body)());
  }
});

test('a value on which a format is slow is refused, and others pass', async () => {
  const { play } = await apiWith({
    'schema/Note.yaml':
      "storage: store\napi: { authenticated: [POST] }\nproperties: { text: { type: String, format: '(\\w+ ?)+' } }",
  });
  const slow = { text: `${'a'.repeat(60)}!` };
  await play([
    [
      'POST /api/Note as root',
      slow,
      422,
      fault('must_match', { message: expect.stringMatching(/too long/) }),
    ],
    ['POST /api/Note as root', { text: 'a word '.repeat(1000) }, 201],
  ]);
});
