import { Translations } from '../schema/translations.ts';
import type { Value } from '../values/value.ts';
import type { Entity } from './entity.ts';

/** Where a page keeps the value of a front-matter key that no schema declares. */
export function freeKey(key: string): string {
  return `#free:${key}`;
}

/** The value of such a key in a locale, or null. */
export function freeValue(entity: Entity, key: string, locale: string): Value {
  const stored = entity.values.get(freeKey(key));
  return stored instanceof Translations ? stored.pick(locale) : null;
}
