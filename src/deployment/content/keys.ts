import { normalizeLocale } from '../../formats/locale.ts';
import { didYouMean } from '../../problems/suggest.ts';
import type { EntityType, Property } from '../../schema/schema.ts';
import { VISIBILITY_KEYS } from './visibility.ts';

/** A key of a content file, as the schema understands it. */
export interface KnownKey {
  property: Property;
  /** Set for a key such as `title.de`. */
  locale?: string;
}

/** The property that a key names: by its name, by its `dbName`, or by its name and a language. */
export function findKey(type: EntityType, key: string): KnownKey | undefined {
  const property = type.properties.get(key) ?? findByDbName(type, key);
  if (property) return { property };
  const dot = key.lastIndexOf('.');
  const translated = dot > 0 ? findKey(type, key.slice(0, dot))?.property : undefined;
  const locale = translated && isMultilingual(translated) ? normalizeLocale(key.slice(dot + 1)) : null;
  return translated && locale ? { property: translated, locale } : undefined;
}

function findByDbName(type: EntityType, key: string): Property | undefined {
  for (const property of type.properties.values()) {
    if (property.kind === 'value' && property.definition.dbName === key) return property;
  }
  return undefined;
}

/** Whether a property has a value for each language. */
export function isMultilingual(property: Property): boolean {
  return property.kind === 'value' && property.isMultilingual;
}

/** Every key that a file may give for an instance of a type. */
export function keysOf(type: EntityType): string[] {
  return [...type.properties.keys(), ...VISIBILITY_KEYS, sanitizeKey(type)];
}

/** The key that marks an entity's Markdown as a stranger's. It makes way for a property of that name. */
export function sanitizeKey(type: EntityType): string {
  return findKey(type, 'sanitize') ? 'sanitize!' : 'sanitize';
}

/** The likely fix for a key that a type lacks. */
export function unknownKeyHint(type: EntityType, key: string): string {
  const [stem = key] = key.split('.');
  if (stem !== key && type.properties.has(stem))
    return `For several languages, give "${stem}" multilang: true.`;
  const place = type.relationship ? 'under the "properties" of the link' : `in schema/${type.name}.yaml`;
  return didYouMean(key, keysOf(type)) ?? `Declare it ${place}.`;
}
