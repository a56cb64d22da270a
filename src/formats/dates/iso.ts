import { CorbelError } from '../../problems/error.ts';
import { fixedOffset, fromWallClock, isTimeZone, offsetText, zoneOffset } from '../time-zone.ts';
import { daysInMonth, utcDay } from './calendar.ts';

/** What an ISO 8601 text says. */
export interface IsoDate {
  time: number;
  hasTime: boolean;
  /** The zone that the text names, if any: `Z`, `+02:00` or `Europe/Vienna`. */
  zone: string | undefined;
}

const DATE = /(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)/;
const TIME = /([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:[.,](\d+))?)?/;
const ZONE = /(?: ?(Z|[+-]\d\d(?::?\d\d)?))?(?:\[([^\]]+)\])?/;
const ISO_DATE = new RegExp(`^${DATE.source}(?:[T ]${TIME.source}${ZONE.source})?$`, 'i');
const COMMON_INSTANT = /^\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\dZ$/;

/** Such as `2031-03-01T09:30:00Z` or `2031-03-01T10:30:00.250+01:00`. */
export function formatIsoDate(date: Date, zone: string): string {
  // The form has no place for the seconds of an old local time's offset.
  const offset = Math.trunc(zoneOffset(zone, date.getTime()) / 60_000) * 60_000;
  const clock = new Date(date.getTime() + offset);
  if (Number.isNaN(clock.getTime())) throw new CorbelError('bad-date', 'the date is invalid or out of range');
  const text = clock.toISOString().slice(0, clock.getUTCMilliseconds() === 0 ? -5 : -1);
  return text + (offset === 0 ? 'Z' : offsetText(offset));
}

/** Reads an ISO 8601 day, or day and time. Without a zone it is in `timeZone`. An impossible date is null. */
export function parseIsoDate(text: string, timeZone: string): IsoDate | null {
  // `Date.parse` reads this form several times as fast, but takes 30 February for a day in March.
  if (COMMON_INSTANT.test(text)) return { time: Date.parse(text), hasTime: true, zone: 'Z' };
  const match = ISO_DATE.exec(text.trim());
  if (!match) return null;
  const [year = 0, month = 0, day = 0, hours = 0, minutes = 0, seconds = 0] = match
    .slice(1, 7)
    .map((digits) => Number(digits ?? 0));
  if (month < 1 || month > 12 || day < 1 || day > daysInMonth(year, month - 1)) return null;
  const [fraction = '', written, name] = match.slice(7);
  const offset = written?.toUpperCase();
  if ((offset && !isTimeZone(offset)) || (name && !isTimeZone(name))) return null;
  const millis = ((hours * 60 + minutes) * 60 + seconds) * 1000 + Number(fraction.padEnd(3, '0').slice(0, 3));
  const time = new Date(
    fromWallClock(offset ?? name ?? timeZone, utcDay(year, month - 1, day) + millis),
  ).getTime();
  if (Number.isNaN(time)) return null;
  return { time, hasTime: match[4] !== undefined, zone: name ?? (offset && offsetZone(offset)) };
}

function offsetZone(written: string): string {
  const offset = fixedOffset(written);
  return offset ? offsetText(offset) : 'Z';
}
