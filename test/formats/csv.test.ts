import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readCsv, writeCsvRow } from '../../src/formats/csv.ts';

const DIALECT = { delimiter: ';', quote: '"', lineEnd: '\n' };

test.each([
  [
    '\uFEFFa; b c ;\r\n\r\n"";x',
    [
      ['a', 'b c', ''],
      ['', 'x'],
    ],
  ],
  [' " a;\nb " ;"say ""hi"" \\"ho\\""', [[' a;\nb ', 'say "hi" "ho"']]],
  ['a\\;b;5" disk;C:\\dir', [['a;b', '5" disk', 'C:\\dir']]],
])('%j is read', (text, rows) => {
  expect(readCsv(text, DIALECT)).toEqual(rows);
});

test('an unclosed quote is refused', () => {
  expect(() => readCsv('a\n"b', DIALECT)).toThrow('a quote in CSV row 2 is not closed');
});

test('written rows are read back', () => {
  const field = fc.string({ unit: fc.constantFrom(...'an\\"\';,| \n\t') });
  const dialects = fc.constantFrom(DIALECT, { delimiter: '\t', quote: "'", lineEnd: '|' });
  const roundTrip = fc.property(fc.array(fc.array(field, { minLength: 1 })), dialects, (rows, dialect) => {
    expect(readCsv(rows.map((row) => writeCsvRow(row, dialect)).join(''), dialect)).toEqual(rows);
  });
  fc.assert(roundTrip, { seed: 16 });
});
