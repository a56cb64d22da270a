import { hash } from 'node:crypto';
import { formatDate, parseIsoDate } from '../../formats/dates.ts';
import { FileContent } from '../../graph/files.ts';
import { Translations } from '../../schema/translations.ts';
import { CalendarDay, Double, type Value, ZonedDate } from '../../values/value.ts';
import type { Json } from '../backend.ts';
import { isObject } from '../rows.ts';

export interface Encoding {
  timeZone: string;
  /** Takes the bytes of files, by their digest. */
  blobs: Map<string, Buffer>;
}

export interface Decoding {
  timeZone: string;
  content(digest: string): FileContent | undefined;
}

/** A value as JSON. What JSON lacks becomes an object whose one key names the kind. */
export function encode(value: Value, encoding: Encoding): Json {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'number') {
    if (Object.is(value, -0)) return { number: '-0' };
    return Number.isFinite(value) ? value : { number: String(value) };
  }
  if (typeof value === 'bigint') return { long: String(value) };
  if (value instanceof CalendarDay) return { day: [value.getTime(), encoding.timeZone] };
  if (value instanceof ZonedDate) return { zoned: [value.getTime(), value.zone] };
  if (value instanceof Date) return { date: value.getTime() };
  if (Array.isArray(value)) return value.map((item) => encode(item, encoding));
  if (value instanceof Double) return { double: encode(value.value, encoding) };
  if (value instanceof Uint8Array) return { bytes: Buffer.from(value).toString('base64') };
  const pairs = (map: ReadonlyMap<string, Value>): Json =>
    Array.from(map, ([key, item]) => [key, encode(item, encoding)]);
  if (value instanceof Map) return { map: pairs(value) };
  if (value instanceof Translations) return { translations: pairs(value.byLocale) };
  if (!(value instanceof FileContent)) throw new TypeError(`a ${value.constructor.name} cannot be stored`);
  const bytes = value.read();
  const digest = hash('sha256', bytes);
  encoding.blobs.set(digest, bytes);
  return { blob: digest };
}

const DECODERS = new Map<string, (json: Json, decoding: Decoding) => Value | undefined>([
  ['number', (json) => Number(json)],
  ['long', (json) => BigInt(json as string)],
  ['double', (json, decoding) => new Double(Number(decode(json, decoding)))],
  ['date', (json) => (typeof json === 'number' ? new Date(json) : undefined)],
  ['day', (json, { timeZone }) => decodeDay(...(json as [number, string]), timeZone)],
  ['zoned', (json) => new ZonedDate(...(json as [number, string]))],
  ['bytes', (json) => Uint8Array.from(Buffer.from(json as string, 'base64'))],
  ['map', decodePairs],
  ['translations', (json, decoding) => new Translations(decodePairs(json, decoding))],
  ['blob', (json, decoding) => decoding.content(json as string)],
]);

/** The reverse of `encode`. Throws if the JSON is no value, or names a blob that is missing. */
export function decode(json: Json, decoding: Decoding): Value {
  if (Array.isArray(json)) return json.map((item) => decode(item, decoding));
  if (!isObject(json)) return json;
  const [kind = ''] = Object.keys(json);
  const value = DECODERS.get(kind)?.(json[kind] as Json, decoding);
  if (value === undefined) throw new TypeError(`a stored "${kind}" cannot be read`);
  return value;
}

function decodePairs(json: Json, decoding: Decoding): Map<string, Value> {
  return new Map((json as [string, Json][]).map(([key, item]) => [key, decode(item, decoding)]));
}

/** A day stays the same day when the site gets another time zone. */
function decodeDay(time: number, writtenIn: string, timeZone: string): CalendarDay {
  if (writtenIn === timeZone) return new CalendarDay(time);
  const day = formatDate(new Date(time), 'yyyy-MM-dd', { timeZone: writtenIn, locale: 'en_US' });
  return new CalendarDay(parseIsoDate(day, timeZone)?.time ?? time);
}
