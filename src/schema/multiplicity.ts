import type { Multiplicity, PropertyDefinition } from './definitions.ts';

/** Reads `0..1`, `2..5`, `0..N`, or `3` for exactly three. Anything else gives undefined. */
export function parseMultiplicity(text: string): Multiplicity | undefined {
  const [, low, high = low] = /^\s*(\d{1,9})\s*(?:\.\.\s*(\d{1,9}|[nN*])\s*)?$/.exec(text) ?? [];
  if (low === undefined || high === undefined) return undefined;
  const [min, max] = [Number(low), /\d/.test(high) ? Number(high) : Infinity];
  return max >= Math.max(min, 1) ? { min, max } : undefined;
}

/** A multiplicity as `min..max`. */
export function formatMultiplicity({ min, max }: Multiplicity): string {
  return `${min}..${max === Infinity ? 'N' : max}`;
}

/** The name of a property type without the ending of its list form. `Byte[]` is one value, and keeps it. */
export function itemTypeName(type: string): string {
  return type.startsWith('Byte') ? type : type.replace(/(\[\]|Array)$/, '');
}

/** The multiplicity that a definition states, or else implies by `notNull` and a list type. */
export function multiplicityOf({ multiplicity, notNull, type }: PropertyDefinition): Multiplicity {
  return multiplicity ?? { min: notNull ? 1 : 0, max: itemTypeName(type) === type ? 1 : Infinity };
}
