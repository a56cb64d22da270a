import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileJavaRegex } from '../../src/formats/java-regex.ts';
import { quickLength } from '../../src/formats/regex-time/cost.ts';
import { matchInTime } from '../../src/formats/regex-time.ts';

test.each([
  '[a-z0-9]+(-[a-z0-9]+)*',
  '^[a-z0-9]+(?:-[a-z0-9]+)*$',
  '[^@\\s]+@[^@\\s]+\\.[^@\\s]+',
  '\\d{4}-\\d{2}-\\d{2}',
  '(https?://|/).*',
  '(?i).*kiln.*',
  "[\\p{L} '-]{1,80}",
])('the everyday format %s needs no watchdog for a line of text', (format) => {
  const { source, flags } = compileJavaRegex(format, { whole: true });
  expect(quickLength(source, flags)).toBeGreaterThan(200);
});

test.each([
  /(a+)+b/,
  /^(a|a)*$/,
  /^(a|aa)+$/,
  /^(\w+\s?)*$/,
  /^(a|A)*$/i,
  /^(é|[^a])*$/u,
  /^(a*)*b/,
  /(?<=b(a+)+)c/,
  /^(?=(a+)+b)/,
  /^(?:a?){40}a{40}$/,
  /^(?:|){40}b/,
  /^(a+)(\1+)+b/,
])('%s is watched on all but the shortest texts', ({ source, flags }) => {
  expect(quickLength(source, flags)).toBeLessThan(26);
});

test('an expression that is endless on no text at all is refused', () => {
  expect(() => compileJavaRegex('(a*+|$){99999999999}')).toThrow('it repeats an empty match too often');
});

test('no expression is slow on a text that is held to be harmless', () => {
  const { part } = fc.letrec((tie) => ({
    part: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('a', 'b', '[ab]', '.', '\\b', '$', ''),
      fc.tuple(tie('part'), tie('part')).map((two) => two.join('')),
      fc.tuple(tie('part'), tie('part')).map((two) => `(${two.join('|')})`),
      fc.tuple(tie('part'), fc.constantFrom('*', '+', '?', '{2,9}', '+?')).map(([one, n]) => `(${one})${n}`),
      fc.tuple(fc.constantFrom('=', '!', '<='), tie('part')).map(([kind, one]) => `(?${kind}${one})`),
    ),
  }));
  const unstudied = { source: '', flags: 'v' };
  fc.assert(
    fc.property(part, fc.constantFrom('a', 'ab', 'aab'), (source, unit) => {
      const regex = new RegExp(`${source}c`);
      const length = Math.min(Math.max(quickLength(regex.source, ''), 0), 300);
      const text = unit.repeat(length).slice(0, length);
      expect(matchInTime(unstudied, text, 20_000, () => regex.test(text))).toBe(false);
    }),
    { seed: 8, numRuns: 300 },
  );
});
