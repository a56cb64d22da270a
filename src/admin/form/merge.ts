import { isDeepStrictEqual } from 'node:util';
import type { Property } from '../../schema/schema.ts';
import type { Clash, FormValue, FormValues } from '../wire/form.ts';

/** One value as the form began with it, as the user has it, and as it is stored now. */
export interface Sides {
  base: FormValue;
  mine: FormValue;
  theirs: FormValue;
}

/** Joins two changes of a value. Where they clash, the user's own stands and `clashes` gets an entry. */
export function merge(property: Property, sides: Sides, clashes: Clash[], path = [property.name]): FormValue {
  const { base, mine, theirs } = sides;
  if (isSame(base, theirs) || isSame(mine, theirs)) return mine;
  if (isSame(base, mine)) return theirs;
  if (property.related && Array.isArray(mine)) return mergeSets(sides);
  if (property.kind === 'value' && isRecord(mine) && isRecord(theirs)) {
    const keys = [
      ...new Set([mine, theirs, base].flatMap((side) => Object.keys(isRecord(side) ? side : {}))),
    ];
    const part = (key: string): FormValue => {
      const parts = { base: at(base, key), mine: at(mine, key), theirs: at(theirs, key) };
      return merge(property.children?.get(key) ?? property, parts, clashes, [...path, key]);
    };
    return Object.fromEntries(keys.map((key) => [key, part(key)]));
  }
  clashes.push({ path, mine, theirs });
  return mine;
}

/** Whether a value is an entry of a group, or one by locale. */
export function isRecord(value: unknown): value is FormValues {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A part of such a value. */
export function at(value: FormValue, key: string): FormValue {
  return isRecord(value) && Object.hasOwn(value, key) ? (value[key] ?? null) : null;
}

/** Whether two values mean the same, however they spell what is unset. */
export function isSame(a: FormValue, b: FormValue): boolean {
  return isDeepStrictEqual(withoutBlanks(a), withoutBlanks(b));
}

function withoutBlanks(value: FormValue): FormValue {
  if (Array.isArray(value)) return value.length > 0 ? value.map(withoutBlanks) : null;
  if (!isRecord(value)) return value === '' ? null : value;
  const parts = Object.entries(value).map(([key, part]) => [key, withoutBlanks(part)] as const);
  const filled = parts.filter(([, part]) => part !== null);
  return filled.length > 0 ? Object.fromEntries(filled) : null;
}

/** What either side removed goes and what either added comes. The order is the user's if they changed it. */
function mergeSets(sides: Sides): FormValue[] {
  const setOf = (side: FormValue): Set<FormValue> => new Set(Array.isArray(side) ? side : []);
  const [base, mine, theirs] = [setOf(sides.base), setOf(sides.mine), setOf(sides.theirs)];
  const isReordered = !isDeepStrictEqual(
    [...mine].filter((id) => base.has(id)),
    [...base].filter((id) => mine.has(id)),
  );
  const all = new Set(isReordered ? [...mine, ...theirs] : [...theirs, ...mine]);
  return [...all].filter((id) => !base.has(id) || (mine.has(id) && theirs.has(id)));
}
