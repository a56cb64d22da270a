import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatNumber, parseNumber } from '../../src/formats/numbers.ts';

test.each([
  [999.996, '#,##0.00', 'en', '1,000.00'],
  [0.5, '0', 'en', '0'],
  [0.51, '0', 'en', '1'],
  [0.005, '0.00', 'en', '0.01'],
  [0.0004, '0.00', 'en', '0.00'],
  [0.05, '0.000', 'en', '0.050'],
  [2.675, '0.00', 'en', '2.67'],
  [0.1, '0.00000000000000000000', 'en', '0.10000000000000000000'],
  [0.5, '.##', 'en', '.5'],
  [7, '0.', 'en', '7.'],
  [1e21, '#,###', 'en', '1,000,000,000,000,000,000,000'],
  [9007199254740993n, '#,##0', 'de', '9.007.199.254.740.993'],
  [-3, "0 'o''clock'", 'en', "-3 o'clock"],
  [-3, '+0;0-', 'en', '3-'],
  [12.5, '0.00 ¤ (¤¤)', 'de_AT', '12,50 € (EUR)'],
  [12.5, '¤0', 'en', '¤12'],
  [12345, '##0.##E0', 'en', '12.345E3'],
  [0.00123, '00.###E00', 'en', '12.3E-04'],
  [0, '0.0E0', 'en', '0.0E0'],
  [9.99, '0.0E0', 'en', '1.0E1'],
  [Number.NEGATIVE_INFINITY, '0%', 'en', '-∞%'],
  [1234.5, '#,##0.0', 'qq', '1,234.5'],
])('%s by %s in %s is %s', (number, pattern, locale, expected) => {
  expect(formatNumber(number, pattern, locale)).toBe(expected);
});

test.each(['#.##0,00', '0.0.0', '0#', '#,', "0'"])('%s is refused as a pattern', (pattern) => {
  expect(() => formatNumber(1, pattern, 'en')).toThrow(`"${pattern}" is not a number pattern`);
});

test.each([
  ['about -1.250,75 kg', 'de', -1250.75],
  ['1 250,5', 'fr', 1250.5],
  ['1.5', 'fr', 1],
  ['.5', 'en', 0.5],
  ['10-20.5', 'en', 10],
  ['9,007,199,254,740,993', 'en', 9007199254740993n],
  ['-', 'en', null],
])('%s in %s is read as %s', (text, locale, expected) => {
  expect(parseNumber(text, locale)).toBe(expected);
});

test('rounding differs from toFixed only at exact ties', () => {
  const agrees = fc.property(fc.integer({ min: 0, max: 1e9 }), (thousandths) => {
    const number = thousandths / 1000;
    fc.pre(thousandths % 125 !== 0);
    expect(formatNumber(number, '0.00', 'en')).toBe(number.toFixed(2));
  });
  fc.assert(agrees, { seed: 12, numRuns: 500 });
});
