import { parseIsoDate } from '../../formats/dates.ts';
import { Entity } from '../../graph/entity.ts';
import { compareKeys, keyOf } from '../../values/order.ts';
import { isNumeric, Markup, type Value } from '../../values/value.ts';

/** True, false, or null for unknown. */
export type Truth = boolean | null;

/** In ascending order. */
const KINDS = ['map', 'entity', 'list', 'date', 'text', 'boolean', 'number', 'other', 'null'] as const;

/** What Cypher takes a value for. Markdown counts as the text of its source. */
export function kindOf(value: Value): (typeof KINDS)[number] {
  if (value === null) return 'null';
  if (typeof value === 'string' || value instanceof Markup) return 'text';
  if (typeof value === 'boolean') return 'boolean';
  if (isNumeric(value)) return 'number';
  if (value instanceof Entity) return 'entity';
  if (value instanceof Date) return 'date';
  if (Array.isArray(value)) return 'list';
  return value instanceof Map ? 'map' : 'other';
}

/** The text of a value that is one; else null. */
export function textOf(value: Value): string | null {
  return kindOf(value) === 'text' ? String(keyOf(value)) : null;
}

/** `=`. An entity equals its id, and a date its ISO text and its epoch milliseconds. */
export function equals(a: Value, b: Value, timeZone: string): Truth {
  if (a === null || b === null) return null;
  if (a instanceof Entity || b instanceof Entity) return keyOf(a) === keyOf(b);
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && every(a.map((item, index) => equals(item, b[index] ?? null, timeZone)));
  if (a instanceof Map && b instanceof Map) {
    if (a.size !== b.size) return false;
    return every(Array.from(a, ([key, item]) => b.has(key) && equals(item, b.get(key) ?? null, timeZone)));
  }
  return compare(a, b, timeZone) === 0;
}

/** The sign of `a - b`; null if the two cannot be compared, and NaN if one is NaN. */
export function compare(a: Value, b: Value, timeZone: string): number | null {
  if (a instanceof Date || b instanceof Date) {
    const [first, second] = [timeOf(a, timeZone), timeOf(b, timeZone)];
    return first === null || second === null ? null : first - second;
  }
  const kind = kindOf(a);
  if (kind !== kindOf(b) || kind === 'null' || kind === 'map' || kind === 'entity') return null;
  return Number.isNaN(a) || Number.isNaN(b) ? Number.NaN : order(a, b);
}

/** The total order of ORDER BY, `min` and `max`, with null last. */
export function order(a: Value, b: Value): number {
  const [first, second] = [kindOf(a), kindOf(b)];
  if (first !== second) return KINDS.indexOf(first) - KINDS.indexOf(second);
  if (a instanceof Entity && b instanceof Entity) return a.rank - b.rank;
  if (!Array.isArray(a) || !Array.isArray(b)) return compareKeys(keyOf(a), keyOf(b));
  for (const [index, item] of a.slice(0, b.length).entries()) {
    const sign = order(item, b[index] ?? null);
    if (sign !== 0) return sign;
  }
  return a.length - b.length;
}

/** A text that is the same for the values that DISTINCT and grouping take for the same. */
export function groupKey(value: Value): string {
  if (Array.isArray(value)) return `[${value.map(groupKey).join()}]`;
  if (!(value instanceof Map)) return `${kindOf(value)}${JSON.stringify(String(keyOf(value)))}`;
  const entries = Array.from(value, ([key, item]) => JSON.stringify(key) + groupKey(item));
  return `{${entries.sort().join()}}`;
}

/** AND over a list, in three-valued logic. */
export function every(truths: Truth[]): Truth {
  return truths.includes(false) ? false : truths.includes(null) ? null : true;
}

/** OR over a list, in three-valued logic. */
export function some(truths: Truth[]): Truth {
  return truths.includes(true) ? true : truths.includes(null) ? null : false;
}

/** NOT in three-valued logic. */
export function not(truth: Truth): Truth {
  return truth === null ? null : !truth;
}

/** A date, ISO text or number as epoch milliseconds; else null. */
export function timeOf(value: Value, timeZone: string): number | null {
  if (typeof value === 'string') return parseIsoDate(value, timeZone)?.time ?? null;
  return value instanceof Date || isNumeric(value) ? Number(keyOf(value)) : null;
}
