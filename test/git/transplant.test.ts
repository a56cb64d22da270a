import fc from 'fast-check';
import { expect, test } from 'vitest';
import { transplant } from '../../src/git/transplant.ts';

const merged = (...texts) => transplant(...texts.map((text) => Buffer.from(text))).toString();

test.each([
  ['a neighbouring line stays as the other version has it', 'a\nB\n', 'A\nB\n', 'a\nb\n', 'A\nb\n'],
  ['the change wins in a line that both have changed', 'a1\nB\n', 'a2\nB\n', 'a0\nb\n', 'a2\nb\n'],
  ['a line that only the base has does not get in', 'a\nnew\nb\n', 'a\nnew\nB\n', 'a\nb\n', 'a\nB\n'],
  ['a line that the base lacks is not lost', 'a\nc\n', 'a\nx\nc\n', 'a\nb\nc\n', 'a\nb\nx\nc\n'],
  ['a last line without an end does not run into the next', 'a\n', 'a\nb\n', 'A', 'A\nb\n'],
  ['binary files are taken whole', 'a\0\nB\n', 'A\0\nB\n', 'a\0\nb\n', 'A\0\nB\n'],
])('%s', (_, before, after, onto, expected) => {
  expect(merged(before, after, onto)).toBe(expected);
});

test('no change leaves the other version, and a change is not made twice', () => {
  const text = fc.array(fc.constantFrom('a\n', 'b\n', 'ä\r\n', '\n')).map((lines) => lines.join(''));
  const holds = (one, other) => {
    expect(merged(one, one, other)).toBe(other);
    expect(merged(one, other, one)).toBe(other);
    expect(merged(one, other, other)).toBe(other);
  };
  fc.assert(fc.property(text, text, holds), { seed: 7 });
});
