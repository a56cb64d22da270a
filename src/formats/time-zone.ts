import { CorbelError } from '../problems/error.ts';
import { memoize } from './memo.ts';

/** The length of a day in milliseconds. */
export const DAY = 86_400_000;

/** The furthest that a `Date` can be from 1970, in milliseconds. */
export const MAX_TIME = 8.64e15;

const UTC_NAMES = new Set(['UTC', 'Z', 'GMT', 'Etc/UTC', 'Etc/GMT']);
const OFFSET = /^([+-])(\d\d)(?::?([0-5]\d)(?::([0-5]\d))?)?$/;

/** The offset of UTC or of a zone such as `+02:00`, in milliseconds; undefined for any other zone. */
export function fixedOffset(zone: string): number | undefined {
  if (UTC_NAMES.has(zone)) return 0;
  const [, sign, hours, minutes = 0, seconds = 0] = OFFSET.exec(zone) ?? [];
  const size = ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000;
  if (!sign || size > 18 * 3_600_000) return undefined;
  return sign === '-' ? 0 - size : size;
}

/** An offset as `+02:00`, or with another separator. Seconds are dropped. */
export function offsetText(offset: number, separator = ':'): string {
  const minutes = Math.trunc(Math.abs(offset) / 60_000);
  const parts = [Math.trunc(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, '0'));
  return (offset < 0 ? '-' : '+') + parts.join(separator);
}

/** A named zone's offset at any instant, or null if there is no such zone. */
const rulesOf = memoize((timeZone: string): ((time: number) => number) | null => {
  // Newer engines take offsets for zones too, and with other limits.
  if (!/^[a-z]/i.test(timeZone)) return null;
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset', hour: 'numeric' });
  } catch {
    return null;
  }
  const lookUp = (time: number): number => {
    const text = format.format(Math.max(-MAX_TIME, Math.min(time, MAX_TIME)));
    return fixedOffset(text.slice(text.indexOf('GMT') + 3).replace('\u2212', '-')) ?? 0;
  };
  const atMidnight = memoize((day: number) => lookUp(day * DAY), 20_000);
  return (time) => {
    const day = Math.floor(time / DAY);
    const offset = atMidnight(day);
    return offset === atMidnight(day + 1) ? offset : lookUp(time);
  };
});

/** Whether this is an IANA name, `Z`, or an offset such as `+02:00`. */
export function isTimeZone(name: string): boolean {
  return fixedOffset(name) !== undefined || rulesOf(name) !== null;
}

/** How far a zone's clocks are ahead of UTC at an instant, in milliseconds. */
export function zoneOffset(zone: string, time: number): number {
  const fixed = fixedOffset(zone);
  if (fixed !== undefined) return fixed;
  const rules = rulesOf(zone);
  if (rules) return Number.isNaN(time) ? 0 : rules(time);
  throw new CorbelError('unknown-time-zone', `there is no time zone "${zone}"`, {
    hint: 'Use a name such as Europe/Vienna, or an offset such as +02:00.',
  });
}

/** What a zone's clocks show at an instant, as a date whose UTC fields are to be read. */
export function toWallClock(zone: string, time: number): Date {
  return new Date(time + zoneOffset(zone, time));
}

/**
 * The instant at which a zone's clocks show a time, given as if it were UTC.
 * A time that occurs twice means the first; one that the clocks skip moves forward by the gap.
 */
export function fromWallClock(zone: string, wallClock: number): number {
  const before = zoneOffset(zone, wallClock - DAY);
  const after = zoneOffset(zone, wallClock + DAY);
  const fits = (offset: number): boolean => zoneOffset(zone, wallClock - offset) === offset;
  return wallClock - (before === after || fits(before) || !fits(after) ? before : after);
}
