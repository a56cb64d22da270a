import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileJavaRegex, replaceByJavaRegex, splitByJavaRegex } from '../../src/formats/java-regex.ts';
import { CorbelError } from '../../src/problems/error.ts';

test.each([
  ['a(?i)b(?-i)c', 'aBc', 'aBC'],
  ['(?i:[a-c]x)y', 'BXy', 'BXY'],
  ['(?i)[^a]', 'b', 'A'],
  ['(?iu)ä', 'Ä', 'a'],
  ['(?i)(a)\\1', 'aA', 'ab'],
  ['\\Qa.[\\E+', 'a.[[', 'ab['],
  ['a++b|x*+x', 'aab', 'xx'],
  ['(?>a|ab)c', 'ac', 'abc'],
  ['(a++)(b)\\2', 'abb', 'aba'],
  ['\\p{Alpha}\\p{Punct}\\P{Digit}', 'a$x', 'ä$x'],
  ['\\p{IsGreek}\\pL\\p{Lu}\\p{IsAlphabetic}', 'λäÖé', 'läÖé'],
  ['[a-z&&[^aeiou]]+', 'xyz', 'xaz'],
  ['[^\\S\\n]', ' ', '\n'],
  ['[]a\\-_[0-3]]+', ']-_2', '5'],
  ['[\\w-.]+\\@\\#', 'a-.@#', 'a,@#'],
  ['\\A(?<word>\\w+) \\k<word>\\z', 'so so', 'so to'],
  ['(?x) a \\  b  # a comment', 'a b', 'ab'],
  ['(?s).(?-s).', '\na', 'a\n'],
  ['\\s\\h\\R', ' \u00a0\r\n', '\u00a0 \n'],
  ['(?U)\\w+\\b', 'süß', 's-'],
  ['\\x41\\u0042\\0103\\x{1F600}\\uD83D\\uDE00]}', 'ABC😀😀]}', 'ABC'],
  ['a|b', 'b', 'ab'],
])('%s matches all of %j but not of %j', (source, good, bad) => {
  const regex = compileJavaRegex(source, { whole: true });
  expect([regex.test(good), regex.test(bad)]).toEqual([true, false]);
});

test.each([
  ['(a', 'a "(" is not closed'],
  ['a)', 'a ")" has no "("'],
  ['[a', 'a "[" is not closed'],
  ['*a', '"*" has nothing to repeat'],
  ['[z-a]', 'the range "z-a" runs backwards'],
  ['\\y', '"\\y" is not an escape'],
  ['\\Ga', 'uses \\G, which Corbel does not support'],
  ['\\p{InRunic}', 'uses the character class \\p{InRunic}'],
  ['('.repeat(200), 'nested more than 100 levels deep'],
])('%s is refused', (source, message) => {
  expect(() => compileJavaRegex(source)).toThrow(message);
});

test.each([
  ['aab', '(a++)(b)', '$2$1', 'baa'],
  ['ab', '(?<one>a)(x)?', '${one}$2$10\\$', 'aa0$b'],
  ['a\n', '$', '!', 'a!\n!'],
  ['a\r\nb\n', '(?m)^', '>', '>a\r\n>b\n'],
  ['a', 'x', '$9', 'a'],
])('in %j, %s is replaced by %s', (text, source, replacement, expected) => {
  expect(replaceByJavaRegex(text, source, replacement)).toBe(expected);
});

test('a replacement that names no group is refused', () => {
  expect(() => replaceByJavaRegex('a', 'a', '5 $')).toThrow('"$" in the replacement "5 $" names no group');
});

test('splitting inserts no groups and drops empty pieces at the end', () => {
  expect(splitByJavaRegex('-a--b--', '(-)')).toEqual(['', 'a', '', 'b']);
});

test('any source gives an expression or a CorbelError', () => {
  const pieces =
    '( ) [ ] [^ { } {2} {3,1} ? * + | ^ $ . - && \\ \\Q \\E \\1 \\b \\p{L} \\p{ \\k<n> \\x \\W (?i) (?x) (?> (?<n> (?<= (?! a Z # 😀';
  const sources = fc.string({ unit: fc.constantFrom(...pieces.split(' '), ' '), maxLength: 8 });
  const isOrderly = fc.property(sources, (source) => {
    try {
      expect(compileJavaRegex(source, { whole: true }).test('aZ')).toBeTypeOf('boolean');
    } catch (error) {
      expect(error).toBeInstanceOf(CorbelError);
    }
  });
  fc.assert(isOrderly, { seed: 13, numRuns: 3000 });
});

test('quoted text matches itself', () => {
  const matches = fc.property(fc.string({ unit: 'grapheme' }), (text) => {
    fc.pre(!text.includes('\\E'));
    expect(compileJavaRegex(`(?x)\\Q${text}\\E`, { whole: true }).test(text)).toBe(true);
  });
  fc.assert(matches, { seed: 14 });
});
