import { intlLocales, isUsEnglish } from '../locale.ts';
import { memoize } from '../memo.ts';
import { DAY } from '../time-zone.ts';

/** How a locale counts weeks. */
export interface WeekRule {
  /** Sunday is 0. */
  firstDay: number;
  /** How many of its days the first week must have in the new year or month. */
  minimalDays: number;
}

type WeekInfo = { firstDay: number };
type LocaleWithWeeks = Intl.Locale & { weekInfo?: WeekInfo; getWeekInfo?(): WeekInfo };

/** The regions that number weeks as ISO 8601 does. Newer engines no longer tell. */
const ISO_WEEK_REGIONS = new Set(
  `AD AT AX BE BG CH CZ DE DK EE ES FI FJ FO FR GB GF GG GI GP GR HU IE IM IS IT JE LI LT LU MC MQ NL NO
   PL PT RE RU SE SJ SK SM VA`.split(/\s+/),
);

/** The week rule of a locale's region, or of the region where its language is most spoken. */
export const weekRuleOf = memoize((locale: string): WeekRule => {
  if (isUsEnglish(locale)) return { firstDay: 0, minimalDays: 1 };
  const full: LocaleWithWeeks = new Intl.Locale(intlLocales(locale)[0]).maximize();
  const firstDay = (full.getWeekInfo?.() ?? full.weekInfo)?.firstDay ?? 1;
  return { firstDay: firstDay % 7, minimalDays: ISO_WEEK_REGIONS.has(full.region ?? '') ? 4 : 1 };
});

/** Midnight UTC of a day. Months count from 0, fields carry over, and the year 31 is not 1931. */
export function utcDay(year: number, month: number, day: number): number {
  return new Date(0).setUTCFullYear(year, month, day);
}

/** The length of a month, which counts from 0 and carries over. */
export function daysInMonth(year: number, month: number): number {
  return new Date(utcDay(year, month + 1, 0)).getUTCDate();
}

/** How many days it is from one weekday to the next given one: 0 to 6. */
export function daysUntil(from: number, to: number): number {
  return (((to - from) % 7) + 7) % 7;
}

/** When week 1 begins, of the year or month that begins at `start`. */
export function firstWeekStart(start: number, { firstDay, minimalDays }: WeekRule): number {
  const daysBefore = daysUntil(firstDay, new Date(start).getUTCDay());
  return start + (7 - daysBefore >= minimalDays ? -daysBefore : 7 - daysBefore) * DAY;
}

/** The number of a day's week in the year or month that begins at `start`; 0 before the first. */
export function weekSince(start: number, day: Date, rule: WeekRule): number {
  return Math.floor((day.getTime() - firstWeekStart(start, rule)) / (7 * DAY)) + 1;
}

/** The year that a day's week belongs to. */
export function weekYear(day: Date, rule: WeekRule): number {
  const year = day.getUTCFullYear();
  if (weekSince(utcDay(year + 1, 0, 1), day, rule) > 0) return year + 1;
  return weekSince(utcDay(year, 0, 1), day, rule) > 0 ? year : year - 1;
}
