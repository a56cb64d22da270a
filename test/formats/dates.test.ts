import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  checkDatePattern,
  formatDate,
  formatIsoDate,
  parseDate,
  parseIsoDate,
} from '../../src/formats/dates.ts';
import { normalizeLocale } from '../../src/formats/locale.ts';
import { fromWallClock, isTimeZone, zoneOffset } from '../../src/formats/time-zone.ts';

const SUMMER = new Date('2024-07-04T21:08:09.045Z');
const UTC = { timeZone: 'UTC', locale: 'en_US' };
const seeded = { seed: 11, numRuns: 300 };
const instants = fc.date({ min: new Date('1975-01-01'), max: new Date('2200-01-01'), noInvalidDate: true });
const zones = fc.constantFrom('UTC', '-03:30', 'Europe/Vienna', 'America/St_Johns', 'Australia/Lord_Howe');

test.each([
  ["EEE, MMM d ''yy 'at' h:mm a", 'UTC', 'en_US', "Thu, Jul 4 '24 at 9:08 PM"],
  ['HH:mm z Z X XX XXX', 'Europe/Vienna', 'en_US', '23:08 CEST +0200 +02 +0200 +02:00'],
  ['d H:mm z', 'Asia/Kathmandu', 'en_US', '5 2:53 GMT+05:45'],
  ['z, zzzz', 'America/Denver', 'en_US', 'MDT, Mountain Daylight Time'],
  ['H z', '-03:00', 'en_US', '18 GMT-03:00'],
  ['EEE d. MMMM', 'UTC', 'de_AT', 'Do. 4. Juli'],
  ['d MMMM, LLLL', 'UTC', 'pl', '4 lipca, lipiec'],
  ['MMMM', 'UTC', 'pl', 'lipiec'],
  ['MMM d', 'UTC', 'ja', '7月 4'],
  ['d MMMM yyyy', 'UTC', 'qq', '4 July 2024'],
  ['D F u SSS', 'UTC', 'en_US', '186 1 4 045'],
])('%s in %s and %s is written', (pattern, timeZone, locale, expected) => {
  expect(formatDate(SUMMER, pattern, { timeZone, locale })).toBe(expected);
});

test("weeks are counted by the locale's rule", () => {
  const week = (locale) => formatDate(new Date('2021-01-03'), 'YYYY-ww', { ...UTC, locale });
  expect(['en_US', 'de', 'en_GB'].map(week)).toEqual(['2021-02', '2020-53', '2020-53']);
});

test.each([
  ['4 JULY 2024 12:30 am', 'd MMM yyyy h:mm a', '2024-07-04T00:30:00.000Z'],
  ['Thu, 04 Jul 2024 10:00:00 PDT', 'EEE, dd MMM yyyy HH:mm:ss zzz', '2024-07-04T17:00:00.000Z'],
  ['10:00 GMT+5:30', 'HH:mm z', '1970-01-01T04:30:00.000Z'],
  ['2024-186', 'yyyy-DDD', '2024-07-04T00:00:00.000Z'],
  ['0031-01-02', 'yyyy-MM-dd', '0031-01-02T00:00:00.000Z'],
  ['4.7.24', 'd.M.yy', '2024-07-04T00:00:00.000Z'],
])('%s is read by %s', (text, pattern, expected) => {
  expect(parseDate(text, pattern, { ...UTC, lenient: false })?.toISOString()).toBe(expected);
});

test.each([
  ['2023-02-29', 'yyyy-MM-dd'],
  ['2023-13-01', 'yyyy-MM-dd'],
  ['2023-01-01 or so', 'yyyy-MM-dd'],
  ['25:00', 'HH:mm'],
  ['Mon 2024-07-04', 'EEE yyyy-MM-dd'],
])('%s is read only leniently', (text, pattern) => {
  expect(parseDate(text, pattern, UTC)).toBeInstanceOf(Date);
  expect(parseDate(text, pattern, { ...UTC, lenient: false })).toBeNull();
});

test('a bad pattern is named with its fault', () => {
  expect(() => checkDatePattern('yyyy-MM-ddTHH')).toThrow(
    'the date pattern "yyyy-MM-ddTHH" has the unknown letter "T"',
  );
  expect(() => checkDatePattern("h 'oclock")).toThrow('has an unclosed quote');
});

test.each([
  ['2024-07-04', '2024-07-03T22:00:00.000Z', false, undefined],
  ['2024-07-04 10:00', '2024-07-04T08:00:00.000Z', true, undefined],
  ['2024-07-04T10:00:01.2349-0130', '2024-07-04T11:30:01.234Z', true, '-01:30'],
  ['2024-07-04T10:00Z', '2024-07-04T10:00:00.000Z', true, 'Z'],
  ['2024-07-04T10:00[Asia/Tokyo]', '2024-07-04T01:00:00.000Z', true, 'Asia/Tokyo'],
])('the ISO text %s is read', (text, instant, hasTime, zone) => {
  expect(parseIsoDate(text, 'Europe/Vienna')).toEqual({ time: Date.parse(instant), hasTime, zone });
});

test.each([
  '2023-02-29',
  '2024-00-10',
  '2024-07-04T24:00',
  '2024-07-04T10:00+25:00',
  '2024-07-04T10:00[Mars]',
  '2024',
])('%s is no ISO date', (text) => expect(parseIsoDate(text, 'UTC')).toBeNull());

test('a skipped time moves forward, and a repeated one means the first', () => {
  const at = (clock) =>
    formatIsoDate(new Date(fromWallClock('Europe/Vienna', Date.parse(clock))), 'Europe/Vienna');
  expect(at('2024-03-31T02:30Z')).toBe('2024-03-31T03:30:00+02:00');
  expect(at('2024-10-27T02:30Z')).toBe('2024-10-27T02:30:00+02:00');
});

test('zones and locales are recognised', () => {
  expect(['Z', '+02:00', 'Asia/Tokyo', 'Mars', '+19:00', ''].filter(isTimeZone)).toEqual([
    'Z',
    '+02:00',
    'Asia/Tokyo',
  ]);
  expect(() => zoneOffset('Mars', 0)).toThrow('there is no time zone "Mars"');
  expect(['de-at', 'ZH-hant-tw', 'german'].map(normalizeLocale)).toEqual(['de_AT', 'zh_Hant_TW', null]);
});

test('what a full pattern writes is read back', () => {
  const patterns = fc.constantFrom(
    'yyyyMMddHHmmssSSSZ',
    'EEEE d MMMM y G h:mm:ss.S a XXX',
    'EEE d MMM yyyy k m s S Z',
    'YYYY ww u HH mm ss SSS XX',
  );
  const locales = fc.constantFrom('en_US', 'de', 'fr_FR', 'ru', 'ja', 'fi');
  const roundTrip = fc.property(instants, patterns, zones, locales, (date, pattern, timeZone, locale) => {
    const text = formatDate(date, pattern, { timeZone, locale });
    expect(parseDate(text, pattern, { timeZone: 'UTC', locale, lenient: false }), text).toEqual(date);
  });
  fc.assert(roundTrip, seeded);
});

test('an ISO text is read back', () => {
  const roundTrip = fc.property(
    fc.date({ min: new Date(-8e15), max: new Date(8e15), noInvalidDate: true }),
    zones,
    (date, zone) => {
      expect(parseIsoDate(formatIsoDate(date, zone), 'UTC')?.time).toBe(date.getTime());
    },
  );
  fc.assert(roundTrip, seeded);
});
