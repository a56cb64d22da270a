import { session } from '../client/session.ts';

/** The admin's words are English, so its dates and numbers follow the reader's kind of English. */
const LOCALE = navigator.languages.find((language) => /^en(-[A-Z]{2})?$/.test(language)) ?? 'en';
const UNITS = [
  ['day', 86_400_000],
  ['hour', 3_600_000],
  ['minute', 60_000],
] as const;

/** `1,200`, or with a noun `1 item` and `1,200 items`. */
export function formatCount(count: number, noun?: string, plural = `${noun}s`): string {
  return count.toLocaleString(LOCALE) + (noun ? ` ${count === 1 ? noun : plural}` : '');
}

/** The day of an instant in the site's time zone. */
export function formatDay(time: string | number): string {
  return new Date(time).toLocaleDateString(LOCALE, { dateStyle: 'medium', timeZone: zone() });
}

/** The day and time of an instant in the site's time zone. */
export function formatTime(time: string | number): string {
  return new Date(time).toLocaleString(LOCALE, { dateStyle: 'medium', timeStyle: 'short', timeZone: zone() });
}

/** `5 minutes ago`, and after a week the day. */
export function formatAgo(time: string | number): string {
  const age = Date.now() - new Date(time).getTime();
  if (age > 7 * UNITS[0][1] || age < -UNITS[2][1]) return formatDay(time);
  const [unit, length] = UNITS.find(([, each]) => age >= each) ?? [];
  return unit && length
    ? new Intl.RelativeTimeFormat(LOCALE).format(-Math.floor(age / length), unit)
    : 'just now';
}

function zone(): string | undefined {
  return session.value?.site.timeZone;
}
