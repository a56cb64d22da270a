import { expect, test } from 'vitest';
import { lenient, strict } from './evaluating.ts';

const BIG = "long('9007199254740993')";

test.each([
  [BIG, '9007199254740993'],
  [`mod(${BIG}, 10)`, '3'],
  [`gt(${BIG}, long('9007199254740992'))`, 'true'],
  [`equal(${BIG}, '9007199254740993')`, 'true'],
  [`equal(${BIG}, '9007199254740992')`, 'false'],
  [`intSum(merge(${BIG}, 2.9))`, '9007199254740995'],
  ["long('1e30')", '9223372036854775807'],
  ["int('-1e30')", '-2147483648'],
  ['int(quot(0, 0))', '0'],
  ['equal(quot(0, 0), 1)', 'false'],
  ['round(-0.2, 0)', '0.0'],
  ['round(1250, -2)', '1300.0'],
  ["num('2024-01-01T00:00')", ''],
  ['num(true)', ''],
  ['rint(1)', '0'],
  ["add(1, 'x')", '"x" is not a number'],
  ["gt(true, 'yes')", 'true'],
  ["equal(false, 'no')", 'false'],
  ["one(1.9, 'is', 'are')", 'is'],
  ['or(true)', 'Usage: ${or(a, b, values…)}'],
])('%s gives %j', async (expression, expected) => {
  expect(await lenient(expression)).toBe(expected);
});

test.each([
  ['mod(1, 0.5)', 'mod() cannot divide by 0'],
  ["one(null, 'a', 'b')", 'the number for one() is null'],
  ["numberFormat('many', 'en', '0')", '"many" is not a number'],
  ["numberFormat(1, 'german', '0')", '"german" is not a locale'],
])('%s fails in a hand-written script', async (expression, message) => {
  await expect(strict(expression)).rejects.toThrow(message);
});
