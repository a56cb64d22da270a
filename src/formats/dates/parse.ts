import { DAY, fromWallClock } from '../time-zone.ts';
import { daysUntil, firstWeekStart, utcDay, weekRuleOf } from './calendar.ts';
import { fieldValue } from './format.ts';
import type { DateOptions } from './pattern.ts';
import { readFields } from './read-fields.ts';

type Values = Map<string, number>;

/**
 * Reads a date by a pattern of Java's `SimpleDateFormat`. Missing fields come from 1970-01-01.
 * Unless `lenient` is false, fields that overflow carry over, and text after the date is ignored.
 */
export function parseDate(
  text: string,
  pattern: string,
  options: DateOptions & { lenient?: boolean },
): Date | null {
  const { timeZone, locale, lenient = true } = options;
  const fields = readFields(text, pattern, options);
  if (!fields) return null;
  const { values, zone = timeZone, rest } = fields;
  // A week year without a week can only have been meant as the year.
  if (values.has('Y') && !values.has('w')) {
    values.set('y', values.get('y') ?? values.get('Y') ?? 0);
    values.delete('Y');
  }
  const clock = new Date(dayOf(values, locale) + timeOf(values));
  if (Number.isNaN(clock.getTime())) return null;
  if (!lenient && (rest.trim() !== '' || !shows(clock, values, locale))) return null;
  const date = new Date(fromWallClock(zone, clock.getTime()));
  return Number.isNaN(date.getTime()) ? null : date;
}

function dayOf(values: Values, locale: string): number {
  const written = values.get('y') ?? values.get('Y') ?? 1970;
  const year = values.get('G') === 0 ? 1 - written : written;
  const month = (values.get('M') ?? 1) - 1;
  const [day, dayOfYear, weekday] = [values.get('d'), values.get('D'), values.get('u')];
  if (day !== undefined) return utcDay(year, month, day);
  if (dayOfYear !== undefined) return utcDay(year, 0, dayOfYear);
  const week = values.get('w') ?? values.get('W');
  if (week !== undefined) {
    const rule = weekRuleOf(locale);
    const start = firstWeekStart(utcDay(year, values.has('w') ? 0 : month, 1), rule);
    return start + ((week - 1) * 7 + daysUntil(rule.firstDay, weekday ?? rule.firstDay)) * DAY;
  }
  const first = utcDay(year, month, 1);
  const toWeekday = weekday === undefined ? 0 : daysUntil(new Date(first).getUTCDay(), weekday);
  return first + (((values.get('F') ?? 1) - 1) * 7 + toWeekday) * DAY;
}

function timeOf(values: Values): number {
  const fromZero = (letter: string, top: number): number | undefined =>
    values.get(letter) === top ? 0 : values.get(letter);
  const ofHalfDay = (values.get('K') ?? fromZero('h', 12) ?? 0) + (values.get('a') ?? 0) * 12;
  const hours = values.get('H') ?? fromZero('k', 24) ?? ofHalfDay;
  return (
    ((hours * 60 + (values.get('m') ?? 0)) * 60 + (values.get('s') ?? 0)) * 1000 + (values.get('S') ?? 0)
  );
}

/** Whether every number is on the clock as it was written, so that none has overflowed. */
function shows(clock: Date, values: Values, locale: string): boolean {
  return [...values].every(
    ([letter, value]) => 'Ga'.includes(letter) || fieldValue(letter, clock, locale) === value,
  );
}
