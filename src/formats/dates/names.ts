import { intlLocales, isUsEnglish } from '../locale.ts';
import { memoize } from '../memo.ts';
import { fixedOffset, offsetText, zoneOffset } from '../time-zone.ts';
import { utcDay } from './calendar.ts';

type Width = 'short' | 'long';
type Names = Record<Width, string[]>;

/** The words of a locale's dates. */
export interface DateNames {
  /** As they stand in a date, which in some languages is the genitive. */
  months: Names;
  standaloneMonths: Names;
  /** From Sunday. */
  weekdays: Names;
  eras: string[];
  dayPeriods: string[];
}

function english(words: string): Names {
  const long = words.split(' ');
  return { long, short: long.map((word) => word.slice(0, 3)) };
}

const MONTHS = english(
  'January February March April May June July August September October November December',
);

const ENGLISH: DateNames = {
  months: MONTHS,
  standaloneMonths: MONTHS,
  weekdays: english('Sunday Monday Tuesday Wednesday Thursday Friday Saturday'),
  eras: ['BC', 'AD'],
  dayPeriods: ['AM', 'PM'],
};

/** The names of a locale; English ones if it is unknown. */
export const dateNamesOf = memoize((locale: string): DateNames => {
  if (isUsEnglish(locale)) return ENGLISH;
  const words = (times: number[], options: Intl.DateTimeFormatOptions, type?: string): string[] => {
    const fixed = { timeZone: 'UTC', calendar: 'gregory', numberingSystem: 'latn' };
    const format = new Intl.DateTimeFormat(intlLocales(locale), { ...options, ...fixed });
    return times.map((time) => (type ? partOf(format, time, type) : format.format(time)));
  };
  const both = (make: (width: Width) => string[]): Names => ({ short: make('short'), long: make('long') });
  const months = MONTHS.long.map((_name, month) => utcDay(2001, month, 1));
  const week = ENGLISH.weekdays.long.map((_name, day) => utcDay(2001, 0, 7 + day));
  const standaloneMonths = both((month) => words(months, { month }));
  return {
    standaloneMonths,
    months: both((month) => {
      const inDate = words(months, { month, day: 'numeric' }, 'month');
      return /^\d*$/.test(inDate[0] ?? '') ? standaloneMonths[month] : inDate;
    }),
    weekdays: both((weekday) => words(week, { weekday, month: 'long', day: 'numeric' }, 'weekday')),
    eras: words([utcDay(-1, 0, 1), 0], { era: 'short', year: 'numeric' }, 'era'),
    dayPeriods: words([9 * 3_600_000, 15 * 3_600_000], { hour: 'numeric', hour12: true }, 'dayPeriod'),
  };
});

/** A locale knows only the abbreviations that are in use there, so these are asked in turn. */
const ABBREVIATING_LOCALES = ['en_US', 'en_GB', 'en_AU', 'en_IN', 'en_ZA', 'en_CA', 'en_SG', 'ja'];

const zoneFormat = memoize((key: string) => {
  const [timeZone, width, locale = ''] = key.split(' ');
  return new Intl.DateTimeFormat(intlLocales(locale), { timeZone, timeZoneName: width as Width });
});

/** Such as `CET` or `Central European Standard Time`; `GMT+05:45` for a zone without a name. */
export function zoneName(zone: string, time: number, width: Width, locale: string): string {
  const fixed = fixedOffset(zone);
  if (fixed === 0 && width === 'short') return zone.endsWith('GMT') ? 'GMT' : 'UTC';
  if (fixed === 0 && isUsEnglish(locale)) return 'Coordinated Universal Time';
  const offset = zoneOffset(zone, time);
  for (const candidate of fixed ? [] : [locale, ...(width === 'short' ? ABBREVIATING_LOCALES : [])]) {
    const name = partOf(
      zoneFormat(`${fixed === 0 ? 'UTC' : zone} ${width} ${candidate}`),
      time,
      'timeZoneName',
    );
    if (!/\p{Nd}/u.test(name)) return name;
  }
  return `GMT${offsetText(offset)}`;
}

function partOf(format: Intl.DateTimeFormat, time: number, type: string): string {
  return format.formatToParts(time).find((part) => part.type === type)?.value ?? '';
}
