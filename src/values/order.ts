import { Double, Markup, Opaque, type Value, ZonedDate } from './value.ts';

/** A primitive that stands for a value in comparisons and indexes. */
export type Key = null | boolean | number | bigint | string;

/** The key of a value. Two values of one kind are the same exactly if their keys are. */
export function keyOf(value: Value): Key {
  if (value === null || typeof value !== 'object') return value;
  if (value instanceof Date) return value.getTime();
  if (value instanceof Double) return value.value;
  if (value instanceof Markup) return value.source ?? value.html;
  if (value instanceof Opaque) return value.toText();
  if (value instanceof Uint8Array) return Buffer.from(value).toString('latin1');
  const parts: Value[] = Array.isArray(value) ? value : [...value];
  return JSON.stringify(parts.map((part) => `${typeof keyOf(part)}:${keyOf(part)}`));
}

/** Strict equality: `4` equals the double `4.0`, but not `'4'`. */
export function isSame(a: Value, b: Value): boolean {
  return a === b || keyOf(a) === keyOf(b);
}

/** Like `isSame`, but one instant in two zones counts as two values. */
export function isSameInZone(a: Value, b: Value): boolean {
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, index) => isSameInZone(item, b[index] ?? null));
  }
  if (a instanceof Map && b instanceof Map) return isSameInZone([...a], [...b]);
  return isSame(a, b) && !(a instanceof ZonedDate && b instanceof ZonedDate && a.zone !== b.zone);
}

/** Ascending order: numbers by size, text by code unit, false before true, null last. */
export function compareKeys(a: Key, b: Key): number {
  if (a === b) return 0;
  if (a === null || b === null) return a === null ? 1 : -1;
  if ((typeof a === 'string') !== (typeof b === 'string')) return typeof a === 'string' ? 1 : -1;
  return a < b ? -1 : Number(a > b);
}
