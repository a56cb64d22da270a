import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scanTemplate, scriptEnd } from '../../src/script/scan.ts';

const pieces = (text, escapes = false) =>
  scanTemplate(text, { escapes }).map(({ kind, start, end }) => `${kind} ${text.slice(start, end)}`);

const SCRIPTS = [
  '${concat(\'}\', "{")}',
  "${'\\\\'}",
  "${'it\\'s }'}",
  "${{ `a } ${ { b: 1 }.b } '` }}",
  "${{ /* it's } */ 8 / 4 / 2 }}",
  "${{ /[}'\"]/.test('x') }}",
  "${{ // it's }\n 1 }}",
  '${{ broken @ { } }}',
];

test.each(SCRIPTS)('finds the end of %s', (script) => {
  expect(scriptEnd(`a${script}}'b`, 1)).toBe(script.length + 1);
});

test('an unclosed script takes the rest of the text', () => {
  expect(pieces("a ${upper('b) ${c}")).toEqual(['text a ', "unclosed ${upper('b) ${c}"]);
});

test('a backslash escapes a script only in hand-written text', () => {
  expect(pieces('a\\${b}${c}', true)).toEqual(['text a', 'text ${b}', 'script ${c}']);
  expect(pieces('a\\${b}')).toEqual(['text a\\', 'script ${b}']);
});

test('the pieces of any text add up to that text', () => {
  const unit = fc.constantFrom('${', '${{', '{', '}', '$', "'", '"', '`', '\\', '/', '*', '\n', 'a', ' ');
  const property = fc.property(fc.string({ unit, maxLength: 30 }), (text) => {
    const found = scanTemplate(text, { escapes: false });
    expect(found.map(({ start, end }) => text.slice(start, end)).join('')).toBe(text);
  });
  fc.assert(property, { seed: 11, numRuns: 1000 });
});

test('scripts are found again between any text', () => {
  const text = fc.string({ unit: fc.constantFrom('{', '}', "'", '"', '`', '//', '\n', 'a') });
  const property = fc.property(fc.array(fc.tuple(text, fc.constantFrom(...SCRIPTS))), (parts) => {
    const found = pieces(parts.flat().join('')).filter((piece) => !piece.startsWith('text'));
    expect(found).toEqual(parts.map(([, script]) => `script ${script}`));
  });
  fc.assert(property, { seed: 12, numRuns: 200 });
});
