import { plainCharacters } from '../numbers/typed.ts';
import { daysInMonth } from './calendar.ts';
import { dateNamesOf } from './names.ts';

/** Which of two numbers before the year is the day. */
export type DayOrder = 'day-first' | 'month-first';

/** What a date that a person typed says, in ISO form. `order` is set where only one order gave a real day. */
export type TypedDate =
  { iso: string; order?: DayOrder } | { dayFirst: string; monthFirst: string } | { lacks: 'century' };

const LANGUAGES = ['en_US', 'en_GB', 'de', 'de_AT', 'fr', 'es', 'it', 'pt', 'nl', 'sv', 'da', 'nb', 'pl'];
const LONGEST = 80;
const TIME =
  /(?:,? (?:at |um |à )?|T)(\d\d?)(?::(\d\d)(:\d\d(?:[.,]\d+)?)?|(?= ?[ap]\.?m))(?: ?([ap])\.?m\.?| Uhr)?(?: ?(Z|UTC|GMT)? ?([+-]\d\d(?::?\d\d)?)?)$/i;
const YEAR_FIRST =
  /^(\d{4})(?:([-/.]) ?(\d\d?)\2 ?(\d\d?)\.?|[年년] ?(\d\d?)[月월] ?(\d\d?)[日일]|(\d\d)(\d\d))$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/;

/** Reads `1.3.2031`, `25/03/2031`, `2031/3/1 9:30 PM`, `March 1st, 2031` and their like. Undefined for no date. */
export function readTypedDate(typed: string): TypedDate | undefined {
  if (typed.length > LONGEST) return undefined;
  const text = plainCharacters(typed).normalize().trim().replace(/\s+/g, ' ');
  const clock = TIME.exec(text);
  const time = clock ? isoTime(clock) : '';
  if (time === undefined) return undefined;
  const day = text.slice(0, clock?.index);
  const at = (year: string, month: string, date: string): string | undefined =>
    isoDay(year, Number(month), Number(date))?.concat(time);
  const [, year, , ...rest] = YEAR_FIRST.exec(day) ?? [];
  const [month = '', date = ''] = rest.filter(Boolean);
  if (year) return only(at(year, month, date));
  const [, first = '', mark, second = '', last = ''] = YEAR_LAST.exec(day) ?? [];
  if (!mark) return readWords(day, at);
  if (last.length === 2) return { lacks: 'century' };
  // Wherever dates are written with dots, the day comes first.
  if (mark === '.') return only(at(last, second, first));
  return either(at(last, second, first), at(last, first, second));
}

function only(iso: string | undefined): TypedDate | undefined {
  return iso ? { iso } : undefined;
}

function either(dayFirst: string | undefined, monthFirst: string | undefined): TypedDate | undefined {
  if (dayFirst === monthFirst) return only(dayFirst);
  if (dayFirst && monthFirst) return { dayFirst, monthFirst };
  return dayFirst ? { iso: dayFirst, order: 'day-first' } : { iso: monthFirst ?? '', order: 'month-first' };
}

/** A month's name, a day and a year in any order, perhaps after a weekday. */
function readWords(
  text: string,
  at: (year: string, month: string, day: string) => string | undefined,
): TypedDate | undefined {
  const parts = text.toLowerCase().replace(/(?<=\d)(st|nd|rd|th|er|º)(?!\p{L})/gu, '');
  const words = (parts.match(/\p{L}+/gu) ?? []).filter((word) => !/^(of|de|del|den|feira)$/.test(word));
  const numbers = parts.match(/\d+/g) ?? [];
  if (numbers.length !== 2 || words.length > 2 || /[^\p{L}\d ,./-]/u.test(parts)) return undefined;
  const [name = '', weekday] = words.reverse();
  const month = namesIn('months').get(name);
  if (!month || (weekday && !namesIn('weekdays').has(weekday))) return undefined;
  const [day = '', year = ''] = numbers.sort((a, b) => a.length - b.length);
  if (year.length === 2) return { lacks: 'century' };
  return year.length === 4 && day.length <= 2 ? only(at(year, `${month}`, day)) : undefined;
}

const NAMES = new Map<string, Map<string, number>>();

/** The number of each name, from 1. A name that two languages give to different ones has 0. */
function namesIn(kind: 'months' | 'weekdays'): Map<string, number> {
  const numbers = NAMES.get(kind) ?? new Map<string, number>();
  for (const locale of numbers.size === 0 ? LANGUAGES : []) {
    const { long, short } = dateNamesOf(locale)[kind];
    for (const [index, name] of [...long.entries(), ...short.entries()]) {
      const word = name.toLowerCase().replace(/[.-].*/, '');
      numbers.set(word, (numbers.get(word) ?? index + 1) === index + 1 ? index + 1 : 0);
    }
  }
  // As Excel shortens the German March.
  if (kind === 'months') numbers.set('mrz', 3);
  NAMES.set(kind, numbers);
  return numbers;
}

function isoDay(year: string, month: number, day: number): string | undefined {
  const isReal = month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(Number(year), month - 1);
  return isReal ? `${year}-${twoDigits(month)}-${twoDigits(day)}` : undefined;
}

function isoTime([, hours, minutes = '00', seconds = '', half, utc, offset]: string[]): string | undefined {
  const typed = Number(hours);
  if (half && (typed < 1 || typed > 12)) return undefined;
  const hour = half ? (typed % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : typed;
  return `T${twoDigits(hour)}:${minutes}${seconds}${offset ?? (utc ? 'Z' : '')}`;
}

function twoDigits(number: number): string {
  return `${number}`.padStart(2, '0');
}
