import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseJson, stringifyJson } from '../../src/formats/json.ts';
import { CalendarDay, double, Markup } from '../../src/values/value.ts';

const UTC = { timeZone: 'UTC' };

test.each(['{"b":1,"2":2.0,"1":[9007199254740993]}', '{"__proto__":{"polluted":true},"constructor":null}'])(
  '%s keeps its keys, their order and its digits',
  (text) => {
    expect(stringifyJson(parseJson(text), UTC)).toBe(text);
    expect({}.polluted).toBeUndefined();
  },
);

test.each([
  ['{"a":1,\n }', 'invalid JSON at line 2, column 2: expected a key in double quotes but found "}"'],
  ['[1 2]', 'expected "," or "]" but found "2"'],
  ['01', 'expected a value but found "01"'],
  ['"a\\q"', '"\\q" is not an escape'],
  ['"a', 'expected a closing quote but found the end'],
  ["{a:'b'}", 'expected a key in double quotes'],
  ['{} x', 'expected the end but found "x"'],
])('%j is refused', (text, message) => {
  expect(() => parseJson(text)).toThrow(message);
});

test('endless nesting is an ordinary error in both directions', () => {
  const loop = [];
  loop.push(loop);
  expect(() => parseJson('['.repeat(100_000))).toThrow('nested more than 256 levels deep');
  expect(() => stringifyJson(loop, UTC)).toThrow('nested more than 256 levels deep');
});

test("values that JSON lacks are written in Structr's way or the plain one", () => {
  const values = [double(3), Number.NaN, new CalendarDay(0), new Markup('<b>'), Uint8Array.of(1)];
  expect(stringifyJson(values, UTC)).toBe('[3.0,null,"1970-01-01T00:00:00+0000","<b>","AQ=="]');
  expect(stringifyJson(values, { ...UTC, strict: true })).toBe('[3,null,"1970-01-01","<b>","AQ=="]');
});

test('any JSON comes back as it was, laid out like JSON.stringify does', () => {
  const roundTrip = fc.property(
    fc.jsonValue({ stringUnit: 'binary' }),
    fc.constantFrom(0, 2),
    (value, indent) => {
      const text = JSON.stringify(value, null, indent);
      expect(stringifyJson(parseJson(text), { ...UTC, indent, strict: true })).toBe(text);
    },
  );
  fc.assert(roundTrip, { seed: 15, numRuns: 500 });
});
