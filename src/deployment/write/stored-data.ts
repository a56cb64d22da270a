import { formatDate, formatIsoDate } from '../../formats/dates.ts';
import type { ValueProperty } from '../../schema/schema.ts';
import { isSameInZone } from '../../values/order.ts';
import { isoText } from '../../values/text.ts';
import { CalendarDay, Double, type Value } from '../../values/value.ts';
import { type Data, isScalar } from '../edit/data.ts';
import { unreadable } from '../edit/text-file.ts';

/** What it takes to write a value of one language. */
export interface Writing {
  property: ValueProperty;
  timeZone: string;
  file: string;
}

/** A stored value as a file states it. It is checked to give the same value again. */
export function toData(value: Value, old: Data | undefined, writing: Writing): Data {
  if (value === null) return null;
  if (old !== undefined && readsAs(old, value, writing)) return old;
  const data =
    Array.isArray(value) && writing.property.isList
      ? listData(value, old, writing)
      : plain(value, old, writing);
  if (!readsAs(data, value, writing)) throw unreadable(writing.file);
  return data;
}

/** An item that stays keeps its spelling. */
function listData(items: Value[], old: Data | undefined, writing: Writing): Data[] {
  const olds = [old ?? []].flat();
  const keyOf = (item: Value): string => String(plain(item, undefined, writing));
  const spellings = new Map(olds.map((data) => [keyOf([parse(data, writing)].flat()[0] ?? null), data]));
  return items.map((item) => spellings.get(keyOf(item)) ?? plain(item, olds[0], writing));
}

function plain(value: Value, old: Data | undefined, writing: Writing): Data {
  if (value instanceof Double) return value.value;
  if (value instanceof Date) return dateText(value, old, writing);
  if (value instanceof Uint8Array) return bytesData(value);
  return value as Data;
}

/** In the property's own format if the old value was not in ISO form, and if that loses nothing. */
function dateText(date: Date, old: Data | undefined, writing: Writing): string {
  const { property, timeZone } = writing;
  const { format } = property.definition;
  if (property.type.name !== 'Date') return isoText(date, timeZone);
  const iso = date instanceof CalendarDay ? isoText(date, timeZone) : formatIsoDate(date, timeZone);
  if (!format) return iso;
  const own = formatDate(date, format, { timeZone, locale: 'en_US' });
  const candidates = old && !/^\d{4}-\d\d-\d\d/.test(String(old)) ? [own, iso] : [iso, own];
  return candidates.find((text) => readsAs(text, property.isList ? [date] : date, writing)) ?? iso;
}

function bytesData(bytes: Uint8Array): Data {
  const text = Buffer.from(bytes).toString();
  return Buffer.from(text).equals(bytes) ? text : [...bytes];
}

function readsAs(data: Data, value: Value, writing: Writing): boolean {
  const read = parse(data, writing);
  return isSameInZone(read, value) && read instanceof CalendarDay === value instanceof CalendarDay;
}

function parse(data: Data, { property }: Writing): Value {
  const typed = (item: Data): Value => (item !== null && isScalar(item) ? String(item) : item);
  try {
    const input = Array.isArray(data) ? data.map(typed) : typed(data);
    return input === null ? null : property.codec.parse(input, 'file');
  } catch {
    return null;
  }
}
