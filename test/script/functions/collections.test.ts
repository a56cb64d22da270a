import { expect, test } from 'vitest';
import { lenient, NOTES, strict } from './evaluating.ts';

const ALL = "find('Note', sort('slug'))";
const A = `first(${ALL})`;

test.each([
  [`extract(sort(${ALL}, 'rank'), 'slug')`, '[b, a, c]'],
  [`extract(sort(${ALL}, 'rank', true), 'slug')`, '[c, a, b]'],
  [`extract(sort(${ALL}, 'author.name'), 'slug')`, '[b, a, c]'],
  [`extract(complement(${ALL}, ${A}), 'slug')`, '[b, c]'],
  [`size(mergeUnique(${ALL}, ${A}, ${A}.id))`, '4'],
  [`contains(${ALL}, ${A})`, 'true'],
  [`get(${A}, 'body')`, 'Salt & *pepper*'],
  [`startsWith(get(${A}, 'day'), '2024-03-30')`, 'true'],
  [`(keys(${A}, 'brief'), values(${A}, 'brief'))`, '[slug, rank][a, 10]'],
  [`toJson(${A}, 'brief')`, '{\n\t"slug": "a",\n\t"rank": 10\n}'],
  [`toJson(last(${ALL}), 'brief', 1, false)`, '{\n\t"slug": "c"\n}'],
  [`toCsv(${ALL}, 'brief')`, '"slug";"rank"\n"a";"10"\n"b";"9"\n"c";""\n'],
  [`toCsv(merge(${A}), merge('day'), ';', '', '|', true, true)`, 'day|2024-03-30T00:00:00+0100|'],
])('%s gives %j', async (expression, expected) => {
  expect(await lenient(expression, NOTES)).toBe(expected);
});

test('sorting leaves its list alone', async () => {
  expect(await lenient("(store('l', split('b a')), sort(retrieve('l')), retrieve('l'))")).toBe(
    '[a, b][b, a]',
  );
});

test('only hand-written scripts sort numbers', async () => {
  expect(await lenient('sort(merge(10, 9))')).toBe('[10.0, 9.0]');
  expect(await strict('sort(merge(10, 9))')).toBe('[9, 10]');
});

const FEED = `xml('<feed xmlns="urn:a" xmlns:m="urn:m"><e n="1">x</e><e n="2"><m:t>y</m:t></e></feed>')`;

test.each([
  [`toJson(fromJson('{"__proto__": 9007199254740993}'))`, '{\n\t"__proto__": 9007199254740993\n}'],
  ["fromJson('7').value", '7.0'],
  ["fromJson('nonsense')", ''],
  ["isEntity(fromJson('{a: {}}').a)", 'true'],
  ["fromCsv('__proto__;b\\n1')", '[{__proto__=1}]'],
  [`xpath(${FEED}, '/feed/e/m:t')`, 'y'],
  [`map(xpath(${FEED}, '//e', 'NODESET'), concat(xpath(data, '@n'), data))`, '[1x, 2y]'],
  [`xpath(${FEED}, '//z', 'BOOLEAN')`, 'false'],
  [
    `fromXml('<a id="007"><b>1.5</b><b/><c>true</c><d><![CDATA[2]]></d>t &amp; u</a>')`,
    '{"a":{"id":"007","b":[1.5,""],"c":true,"d":"2","content":"t & u"}}',
  ],
  ["xpath(xml('<a>'), '/a')", ''],
])('%s gives %j', async (expression, expected) => {
  expect(await lenient(expression)).toBe(expected);
});

test.each([
  [`xml('<!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>')`, 'invalid XML: a DOCTYPE is not allowed'],
  ["fromXml('<a><b></a>')", 'invalid XML'],
  ["{ $.fromXml('<a>'.repeat(200) + '</a>'.repeat(200)) }", 'nested more than 100 levels deep'],
  ["xpath(xml('<a/>'), '//[')", 'the XPath "//[" cannot be evaluated'],
  ["fromJson('[1,')", 'invalid JSON at line 1, column 4'],
])('%s fails in a hand-written script', async (expression, message) => {
  await expect(strict(expression)).rejects.toThrow(message);
});
