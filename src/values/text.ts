import { formatDate, formatIsoDate, STRUCTR_DATE_PATTERN } from '../formats/dates.ts';
import { CalendarDay, Double, Opaque, type Value, ZonedDate } from './value.ts';

/** How values print. */
export interface TextStyle {
  timeZone: string;
  /** Whole numbers as `3` and dates in ISO form, where Structr has `3.0` and Java's date text. */
  strict: boolean;
}

const JAVA_DATE_PATTERN = 'EEE MMM dd HH:mm:ss zzz yyyy';

/** The plain text of a value, as `concat` and content nodes print it. Null is empty. */
export function plainText(value: Value, style: TextStyle): string {
  if (typeof value === 'string') return value;
  if (value === null) return '';
  if (typeof value === 'number') return Number.isSafeInteger(value) ? `${value}` : doubleText(value, style);
  if (typeof value !== 'object') return String(value);
  if (value instanceof Opaque) return value.toText();
  if (value instanceof Double) return doubleText(value.value, style);
  if (value instanceof Date) return dateText(value, JAVA_DATE_PATTERN, style);
  if (value instanceof Uint8Array) return Buffer.from(value).toString();
  const inner = (item: Value): string => (item === null ? 'null' : plainText(item, style));
  if (Array.isArray(value)) return `[${value.map(inner).join(', ')}]`;
  return `{${Array.from(value, ([key, item]) => `${key}=${inner(item)}`).join(', ')}}`;
}

/** The text of a value in an attribute, a string template or `print`, where dates have a sortable form. */
export function templateText(value: Value, style: TextStyle): string {
  return value instanceof Date ? dateText(value, STRUCTR_DATE_PATTERN, style) : plainText(value, style);
}

/** A date in ISO form: a calendar day without a time, and a zoned date with its zone. */
export function isoText(date: Date, timeZone: string): string {
  if (date instanceof CalendarDay) return formatDate(date, 'yyyy-MM-dd', { timeZone, locale: 'en_US' });
  if (!(date instanceof ZonedDate)) return formatIsoDate(date, timeZone);
  return formatIsoDate(date, date.zone) + (/^([+-]|Z$)/.test(date.zone) ? '' : `[${date.zone}]`);
}

function dateText(date: Date, pattern: string, { strict, timeZone }: TextStyle): string {
  if (strict || date instanceof ZonedDate) return isoText(date, timeZone);
  return formatDate(date, pattern, { timeZone, locale: 'en_US' });
}

/** Java's way: always a fraction, and an exponent outside of 0.001 to 10,000,000. */
function doubleText(value: number, { strict }: TextStyle): string {
  if (strict || !Number.isFinite(value)) return String(value);
  const size = Math.abs(value);
  if (size === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const withFraction = (digits: string): string => (digits.includes('.') ? digits : `${digits}.0`);
  if (size >= 1e-3 && size < 1e7) return withFraction(String(value));
  const [digits = '', exponent] = value.toExponential().split('e');
  return `${withFraction(digits)}E${Number(exponent)}`;
}
