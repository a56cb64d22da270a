import { fromWallClock, zoneOffset } from '../../formats/time-zone.ts';

type Globals = Pick<typeof globalThis, 'Date' | 'Intl' | 'Number'>;
type Method = (this: Date, ...args: unknown[]) => unknown;

const FIELDS = ['FullYear', 'Month', 'Date', 'Day', 'Hours', 'Minutes', 'Seconds', 'Milliseconds'];
const HAS_ZONE = /\b(GMT|UTC?|[ECMP][SD]T)\b|:\d\d(\.\d+)?\s*(Z|[+-]\d\d(:?\d\d)?)/i;

/** Makes a sandbox take its local time from the site and its default locale from the run, not the machine. */
export function localizeDates(globals: Globals, timeZone: string, locale: () => string): void {
  const zone: Zone = {
    offset: (time) => (Number.isNaN(time) ? time : zoneOffset(timeZone, time)),
    instant: (wallClock) => (Number.isNaN(wallClock) ? wallClock : fromWallClock(timeZone, wallClock)),
  };
  const methods = globals.Date.prototype as unknown as Record<string, Method>;
  replaceFieldMethods(methods, zone);
  replaceTextMethods(methods, zone);
  replaceConstructor(globals, zone);
  const withDefaults = ([locales, options]: unknown[]): unknown[] => [
    locales ?? locale(),
    { ...(options as object), timeZone: (options as { timeZone?: string })?.timeZone ?? timeZone },
  ];
  const formatting = <Target extends object>(target: Target): Target =>
    new Proxy(target as Target & Method, {
      apply: (inner, self, args) => Reflect.apply(inner, self, withDefaults(args)),
      construct: (inner, args) => Reflect.construct(inner, withDefaults(args)),
    });
  for (const name of ['toLocaleString', 'toLocaleDateString', 'toLocaleTimeString']) {
    methods[name] = formatting(methods[name] as Method);
  }
  globals.Number.prototype.toLocaleString = formatting(globals.Number.prototype.toLocaleString);
  globals.Intl.DateTimeFormat = formatting(globals.Intl.DateTimeFormat);
  globals.Intl.NumberFormat = formatting(globals.Intl.NumberFormat);
}

interface Zone {
  offset(time: number): number;
  instant(wallClock: number): number;
}

/** A date whose UTC fields are the local fields of the given one. */
function wallClockOf(date: Date, zone: Zone): Date {
  return new Date(date.getTime() + zone.offset(date.getTime()));
}

function replaceFieldMethods(methods: Record<string, Method>, zone: Zone): void {
  for (const field of FIELDS) {
    const [get, set] = [methods[`getUTC${field}`], methods[`setUTC${field}`]];
    methods[`get${field}`] = function () {
      return get?.call(wallClockOf(this, zone));
    };
    if (!set) continue;
    methods[`set${field}`] = function (...args) {
      return this.setTime(zone.instant(set.apply(wallClockOf(this, zone), args) as number));
    };
  }
  methods.getYear = function () {
    return this.getFullYear() - 1900;
  };
  methods.getTimezoneOffset = function () {
    return 0 - zone.offset(this.getTime()) / 60_000;
  };
}

function replaceTextMethods(methods: Record<string, Method>, zone: Zone): void {
  const texts = (date: Date): string[] => {
    const [weekday, day, month, year, time] = wallClockOf(date, zone).toUTCString().split(/,? /);
    const minutes = Math.trunc(zone.offset(date.getTime()) / 60_000);
    const digits = String(Math.abs(Math.trunc(minutes / 60) * 100 + (minutes % 60))).padStart(4, '0');
    return [`${weekday} ${month} ${day} ${year}`, `${time} GMT${minutes < 0 ? '-' : '+'}${digits}`];
  };
  const printing = (start: number, end: number): Method =>
    function () {
      return Number.isNaN(this.getTime()) ? 'Invalid Date' : texts(this).slice(start, end).join(' ');
    };
  Object.assign(methods, {
    toDateString: printing(0, 1),
    toTimeString: printing(1, 2),
    toString: printing(0, 2),
  });
}

function replaceConstructor(globals: Globals, zone: Zone): void {
  const parse = (text: string): number => {
    if (/^\d{4}(-\d\d){0,2}$/.test(text) || HAS_ZONE.test(text)) return Date.parse(text);
    return zone.instant(Date.parse(/^[+-]?[\d-]+T/.test(text) ? `${text}Z` : `${text} UTC`));
  };
  const toInstant = (args: unknown[]): unknown[] => {
    if (args.length > 1) return [zone.instant(Date.UTC(...(args as [number, number])))];
    return typeof args[0] === 'string' ? [parse(args[0])] : args;
  };
  globals.Date.parse = (text) => parse(String(text));
  globals.Date = new Proxy(globals.Date, {
    construct: (native, args, target) => Reflect.construct(native, toInstant(args), target),
    apply: (native) => new native().toString(),
  });
  globals.Date.prototype.constructor = globals.Date;
}
