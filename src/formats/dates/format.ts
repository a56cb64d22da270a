import { CorbelError } from '../../problems/error.ts';
import { DAY, offsetText, toWallClock } from '../time-zone.ts';
import { utcDay, weekRuleOf, weekSince, weekYear } from './calendar.ts';
import { dateNamesOf, zoneName } from './names.ts';
import { type DateOptions, type Field, isNumericField, readPattern } from './pattern.ts';

/** Writes a date by a pattern of Java's `SimpleDateFormat`. */
export function formatDate(date: Date, pattern: string, options: DateOptions): string {
  const parts = readPattern(pattern);
  const clock = toWallClock(options.timeZone, date.getTime());
  if (Number.isNaN(clock.getTime())) throw new CorbelError('bad-date', 'the date is invalid or out of range');
  let text = '';
  for (const part of parts) {
    if (typeof part === 'string') text += part;
    else if (isNumericField(part)) text += digits(part, clock, options.locale);
    else if ('zZX'.includes(part.letter)) text += zone(part, date.getTime(), clock, options);
    else text += word(part, clock, options.locale, parts.length === 1);
  }
  return text;
}

function digits({ letter, count }: Field, clock: Date, locale: string): string {
  const value = fieldValue(letter, clock, locale);
  const isShortYear = count === 2 && (letter === 'y' || letter === 'Y');
  return String(isShortYear ? value % 100 : value).padStart(count, '0');
}

/** The number that a pattern letter stands for on a wall clock. */
export function fieldValue(letter: string, clock: Date, locale: string): number {
  const year = clock.getUTCFullYear();
  switch (letter) {
    case 'y':
      return yearOfEra(year);
    case 'Y':
      return yearOfEra(weekYear(clock, weekRuleOf(locale)));
    case 'M':
    case 'L':
      return clock.getUTCMonth() + 1;
    case 'w':
      return weekSince(utcDay(weekYear(clock, weekRuleOf(locale)), 0, 1), clock, weekRuleOf(locale));
    case 'W':
      return weekSince(utcDay(year, clock.getUTCMonth(), 1), clock, weekRuleOf(locale));
    case 'D':
      return Math.floor((clock.getTime() - utcDay(year, 0, 1)) / DAY) + 1;
    case 'd':
      return clock.getUTCDate();
    case 'F':
      return Math.ceil(clock.getUTCDate() / 7);
    case 'u':
      return clock.getUTCDay() || 7;
    default:
      return timeValue(letter, clock);
  }
}

function timeValue(letter: string, clock: Date): number {
  if (letter === 'm') return clock.getUTCMinutes();
  if (letter === 's') return clock.getUTCSeconds();
  if (letter === 'S') return clock.getUTCMilliseconds();
  const hours = clock.getUTCHours();
  if (letter === 'H') return hours;
  if (letter === 'k') return hours || 24;
  return letter === 'K' ? hours % 12 : hours % 12 || 12;
}

function yearOfEra(year: number): number {
  return year > 0 ? year : 1 - year;
}

function word({ letter, count }: Field, clock: Date, locale: string, isAlone: boolean): string | undefined {
  const names = dateNamesOf(locale);
  const width = count > 3 ? 'long' : 'short';
  if (letter === 'G') return names.eras[Number(clock.getUTCFullYear() > 0)];
  if (letter === 'a') return names.dayPeriods[Number(clock.getUTCHours() >= 12)];
  if (letter === 'E') return names.weekdays[width][clock.getUTCDay()];
  return (letter === 'L' || isAlone ? names.standaloneMonths : names.months)[width][clock.getUTCMonth()];
}

function zone(
  { letter, count }: Field,
  time: number,
  clock: Date,
  { timeZone, locale }: DateOptions,
): string {
  if (letter === 'z') return zoneName(timeZone, time, count > 3 ? 'long' : 'short', locale);
  const offset = clock.getTime() - time;
  if (letter === 'Z') return offsetText(offset, '');
  if (offset === 0) return 'Z';
  return count === 1 ? offsetText(offset).slice(0, 3) : offsetText(offset, count === 2 ? '' : ':');
}
