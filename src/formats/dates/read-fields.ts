import { fixedOffset, isTimeZone, offsetText, zoneOffset } from '../time-zone.ts';
import { utcDay } from './calendar.ts';
import { dateNamesOf, zoneName } from './names.ts';
import { type DateOptions, type Field, isNumericField, readPattern } from './pattern.ts';

/** What a text says, before the calendar is asked. */
export interface DateFields {
  /** By pattern letter. Names are numbers too: `L` is kept under `M`, and `E` under `u`. */
  values: Map<string, number>;
  zone: string | undefined;
  /** The text after the last field. */
  rest: string;
}

/** Offsets in hours of the abbreviations that mail and feeds use. */
const ABBREVIATIONS = new Map(
  Object.entries({
    ...{ Z: 0, UT: 0, UTC: 0, GMT: 0, WET: 0, WEST: 1, BST: 1, CET: 1, CEST: 2, EET: 2, EEST: 3, JST: 9 },
    ...{ EST: -5, EDT: -4, CST: -6, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7 },
  }),
);

/** Reads the fields of a pattern from the start of a text; null if it does not fit. */
export function readFields(text: string, pattern: string, options: DateOptions): DateFields | null {
  const parts = readPattern(pattern);
  const fields: DateFields = { values: new Map(), zone: undefined, rest: text };
  for (const [index, part] of parts.entries()) {
    let length: number;
    if (typeof part === 'string') length = fields.rest.startsWith(part) ? part.length : 0;
    else {
      fields.rest = fields.rest.replace(/^[ \t]+/, '');
      if (isNumericField(part)) length = readNumber(fields, part, parts[index + 1]);
      else if ('zZX'.includes(part.letter)) length = readZone(fields, options);
      else length = readName(fields, part, options.locale);
    }
    if (length === 0) return null;
    fields.rest = fields.rest.slice(length);
  }
  return fields;
}

/** Each reader notes what it finds and returns its length, or 0. */
function readNumber({ rest, values }: DateFields, { letter, count }: Field, next?: Field | string): number {
  const touchesNext = typeof next === 'object' && isNumericField(next);
  const [digits = ''] = /^-?\d+/.exec(touchesNext ? rest.slice(0, count) : rest) ?? [];
  const isShortYear = 'yY'.includes(letter) && count <= 2 && /^\d\d$/.test(digits);
  values.set(letter === 'L' ? 'M' : letter, isShortYear ? nearYear(Number(digits)) : Number(digits));
  return digits.length;
}

/** Two digits mean a year from 80 before this one to 19 after it. */
function nearYear(digits: number): number {
  const earliest = new Date().getUTCFullYear() - 80;
  return earliest + ((digits - (earliest % 100) + 100) % 100);
}

function readName({ rest, values }: DateFields, { letter }: Field, locale: string): number {
  const { eras, dayPeriods, weekdays, months, standaloneMonths } = dateNamesOf(locale);
  let lists = [...Object.values(months), ...Object.values(standaloneMonths)];
  if (letter === 'E') lists = Object.values(weekdays);
  if (letter === 'G' || letter === 'a') lists = [letter === 'G' ? eras : dayPeriods];
  let length = 0;
  for (const [index, name] of lists.flatMap((list) => [...list.entries()])) {
    if (name.length <= length || !startsWith(rest, name)) continue;
    length = name.length;
    if (letter === 'G' || letter === 'a') values.set(letter, index);
    else if (letter === 'E') values.set('u', index || 7);
    else values.set('M', index + 1);
  }
  return length;
}

function readZone(fields: DateFields, options: DateOptions): number {
  const { rest } = fields;
  const [written = '', sign, hours = '', minutes = '00'] =
    /^(?:GMT|UTC)?([+-])(\d\d?)(?::?(\d\d))?/.exec(rest) ?? [];
  const [word = ''] = /^[A-Za-z]+(?:\/[\w+-]+)*/.exec(rest) ?? [];
  const known = ABBREVIATIONS.get(word.toUpperCase());
  let found: [text: string, zone: string] | undefined;
  if (sign) found = [written, `${sign}${hours.padStart(2, '0')}:${minutes}`];
  else found = ownZone(rest, options) ?? [word, known === undefined ? word : offsetText(known * 3_600_000)];
  fields.zone = found[1];
  return isTimeZone(found[1]) ? found[0].length : 0;
}

/** The site's own zone by one of its names, which wins over another zone with the same abbreviation. */
function ownZone(text: string, { timeZone, locale }: DateOptions): [string, string] | undefined {
  const year = new Date().getUTCFullYear();
  for (const width of ['long', 'short'] as const) {
    for (const time of fixedOffset(timeZone) === undefined ? [utcDay(year, 0, 1), utcDay(year, 6, 1)] : [0]) {
      const name = zoneName(timeZone, time, width, locale);
      if (startsWith(text, name)) return [name, offsetText(zoneOffset(timeZone, time))];
    }
  }
  return undefined;
}

function startsWith(text: string, name: string): boolean {
  return text.slice(0, name.length).toLowerCase() === name.toLowerCase();
}
