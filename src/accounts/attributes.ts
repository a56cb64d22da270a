import { parseJson, stringifyJson } from '../formats/json.ts';
import { Entity } from '../graph/entity.ts';
import type { Json } from '../store/records.ts';
import { Markup, type Value } from '../values/value.ts';

/** A session's value in a form that the store can keep. A node is kept as its id. */
export function packValue(value: Value): Json {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  if (Array.isArray(value)) return value.map(packValue);
  if (value instanceof Map) return { map: [...value].map(([key, item]) => [key, packValue(item)]) };
  if (value instanceof Entity) return { id: value.id };
  if (value instanceof Date) return { time: value.getTime() };
  if (value instanceof Markup) return { html: value.html };
  return { json: stringifyJson(value, { timeZone: 'UTC' }) };
}

/** The value that `packValue` was given. A node that is gone, or that `find` withholds, is null. */
export function unpackValue(packed: Json, find: (id: string) => Entity | null): Value {
  if (packed === null || typeof packed !== 'object') return packed;
  if (Array.isArray(packed)) return packed.map((item) => unpackValue(item, find));
  const { map, id, time, html, json } = packed;
  if (map) return new Map((map as [string, Json][]).map(([key, item]) => [key, unpackValue(item, find)]));
  if (typeof id === 'string') return find(id);
  if (typeof time === 'number') return new Date(time);
  return typeof html === 'string' ? new Markup(html) : parseJson(String(json ?? 'null'));
}
