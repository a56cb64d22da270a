import { DAY, fromWallClock, toWallClock } from '../time-zone.ts';
import { daysInMonth, daysUntil } from './calendar.ts';

const MONDAY = 1;
const THURSDAY = 4;

/**
 * Moves an instant by years, then months, then days on a zone's calendar, keeping the time of day.
 * A day that the new month lacks becomes its last.
 */
export function addToCalendar(
  time: number,
  zone: string,
  years: number,
  months: number,
  days: number,
): number {
  // The way over the wall clock could pick the other of two equal times when the clocks go back.
  if (years === 0 && months === 0 && days === 0) return time;
  const clock = toWallClock(zone, time);
  for (const step of [years * 12, months]) {
    const month = clock.getUTCMonth() + step;
    clock.setUTCMonth(month, Math.min(clock.getUTCDate(), daysInMonth(clock.getUTCFullYear(), month)));
  }
  return fromWallClock(zone, clock.getTime() + days * DAY);
}

/** The first instant of the day on which an instant falls in a zone. */
export function startOfDay(time: number, zone: string): number {
  return fromWallClock(zone, dayNumber(time, zone) * DAY);
}

/** The Mondays to Fridays from the earlier instant's day up to, but without, the later one's. */
export function countWeekdays(from: number, to: number, zone: string): number {
  const before = (time: number): number => {
    const sinceMonday = dayNumber(time, zone) + daysUntil(MONDAY, THURSDAY);
    return Math.floor(sinceMonday / 7) * 5 + Math.min(daysUntil(0, sinceMonday), 5);
  };
  return Math.abs(before(to) - before(from));
}

/** Day 0 is 1970-01-01, a Thursday. */
function dayNumber(time: number, zone: string): number {
  return Math.floor(toWallClock(zone, time).getTime() / DAY);
}
