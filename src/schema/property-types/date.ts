import {
  checkDatePattern,
  formatDate,
  parseDate,
  parseIsoDate,
  STRUCTR_DATE_PATTERN,
} from '../../formats/dates.ts';
import { isoText } from '../../values/text.ts';
import { CalendarDay, isNumeric, toNumber, type Value, ZonedDate } from '../../values/value.ts';
import { type PropertyType, quote, Rejection } from './property-type.ts';
import { isoSpelling } from './spellings.ts';

export const dateType: PropertyType = {
  name: 'Date',
  hasList: true,
  bind({ format, tolerant }, { timeZone }) {
    if (format) checkDatePattern(format);
    const options = { timeZone, locale: 'en_US' };
    const patternHasTime = /[HhKkms]/.test(format?.replace(/'[^']*'/g, '') ?? '');
    const fromText = (text: string, isTyped: boolean): Date | null => {
      const byPattern = format ? parseDate(text, format, { ...options, lenient: false }) : null;
      if (byPattern) return patternHasTime ? byPattern : new CalendarDay(byPattern);
      const iso =
        parseIsoDate(text, timeZone) ??
        (isTyped ? parseIsoDate(isoSpelling(text, format) ?? '', timeZone) : null);
      // Structr declares a ZonedDateTime as it does a Date, so only a value that names its zone can tell.
      if (tolerant && iso?.zone && text.endsWith(']')) return new ZonedDate(iso.time, iso.zone);
      return iso && (iso.hasTime ? new Date(iso.time) : new CalendarDay(iso.time));
    };
    return {
      parse(input, origin) {
        if (input === '') return null;
        if (input instanceof CalendarDay || (tolerant && input instanceof ZonedDate)) return input;
        const date = typeof input === 'string' ? fromText(input.trim(), origin === 'file') : null;
        return date ?? toInstant(input, origin === 'file') ?? rejectDate(input, format);
      },
      output: (value) =>
        tolerant && value instanceof ZonedDate
          ? isoText(value, timeZone)
          : formatDate(value as Date, format || STRUCTR_DATE_PATTERN, options),
    };
  },
};

/** A date or epoch milliseconds. In a file, a short number is more likely a year or a day than an instant. */
export function toInstant(input: Value, isTyped: boolean): Date | null {
  const isMillis = (isNumeric(input) && !isTyped) || /^-?\d{11,}$/.test(String(input));
  const date = new Date(
    input instanceof Date ? input : isMillis ? (toNumber(input) ?? Number.NaN) : Number.NaN,
  );
  return Number.isNaN(date.getTime()) ? null : date;
}

export function rejectDate(input: Value, pattern?: string): never {
  throw new Rejection('invalid_date_format', `must be a date, but is ${quote(input)}`, {
    hint: `Write it as ${pattern ? `${pattern}, ` : ''}2031-03-01 or 2031-03-01T09:30:00+01:00.`,
    detail: input,
  });
}
