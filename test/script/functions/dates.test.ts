import { expect, test } from 'vitest';
import { lenient, NOTES, strict } from './evaluating.ts';

const DAY = "first(find('Note', 'slug', 'a')).day";

test.each([
  [`dateAdd(${DAY}, 0, 0, 2)`, '2024-04-01'],
  [`dateAdd(${DAY}, 0, 0, 0, 48)`, '2024-04-01T01:00:00+02:00'],
  ["dateAdd('2024-02-29', 1, '1')", '2025-03-28'],
  ["dateAdd('2024-03-09T12:00[America/New_York]', 0, 0, 1)", '2024-03-10T12:00:00-04:00[America/New_York]'],
  ["dateFormat('2024-07-01T22:30:00Z', 'd MMM HH:mm')", '2 Jul 00:30'],
  ["dateFormat('2024-07-01T22:30[Asia/Tokyo]', 'HH:mm XXX')", '22:30 +09:00'],
  ["parseDate('1.7.2024 8:00', 'd.M.yyyy H:mm')", '2024-07-01T08:00:00+02:00'],
  ["weekDays('2024-07-05', '2024-07-09')", '2'],
  ["weekDays('1970-01-05', '1969-12-27')", '5'],
  [`equal(${DAY}, '2024-03-29T23:00:00Z')`, 'true'],
])('%s gives %j', async (expression, expected) => {
  expect(await strict(expression, NOTES)).toBe(expected);
});

test("text is no amount in Structr's scripts", async () => {
  expect(await lenient("dateAdd(0, '5', 1.9)")).toBe('1970-02-01T00:00:00+0000');
});

test.each([
  ["dateAdd('soon', 1)", '"soon" is not a date'],
  ['dateAdd(0, 999999999)', 'the date is invalid or out of range'],
  ["dateFormat(0, 'o')", 'has the unknown letter "o"'],
])('%s fails in a hand-written script', async (expression, message) => {
  await expect(strict(expression)).rejects.toThrow(message);
});
