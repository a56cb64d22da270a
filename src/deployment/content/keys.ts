import { normalizeLocale } from '../../formats/locale.ts';
import { chooseFrom, didYouMean } from '../../problems/suggest.ts';
import { aliasesIn, type DottedKey, parseDottedKey } from '../../schema/dotted-keys.ts';
import { childrenOf, pathOf, withDescendants } from '../../schema/paths.ts';
import type { EntityType, Property } from '../../schema/schema.ts';
import { VISIBILITY_KEYS } from './visibility.ts';

/** A key of a content file, as the schema understands it. */
export interface KnownKey {
  property: Property;
  /** Set for a key such as `title.de`. */
  locale?: string;
  /** Set for a key such as `venue.1.town`, whose property is the group. */
  nested?: DottedKey;
}

/** The property that a key names: by its name, by its `dbName`, or by its name and a language. */
export function findKey(type: EntityType, key: string): KnownKey | undefined {
  const known = findWithoutLocale(type, key);
  if (known) return known;
  const dot = key.lastIndexOf('.');
  const translated = dot > 0 ? findWithoutLocale(type, key.slice(0, dot))?.property : undefined;
  const locale =
    translated?.kind === 'value' && translated.isMultilingual ? normalizeLocale(key.slice(dot + 1)) : null;
  return translated && locale ? { property: translated, locale } : undefined;
}

function findWithoutLocale(type: EntityType, key: string): KnownKey | undefined {
  const property = type.properties.get(key) ?? findByDbName(type, key);
  if (property) return { property };
  const nested = parseDottedKey(type, key);
  return nested ? { property: nested.group, nested } : undefined;
}

function findByDbName(type: EntityType, key: string): Property | undefined {
  for (const property of type.properties.values()) {
    if (property.kind === 'value' && property.definition.dbName === key) return property;
  }
  return undefined;
}

/** Whether a property, or a child of it, has a value for each language. */
export function isMultilingual(property: Property): boolean {
  return withDescendants(property).some((one) => one.isMultilingual);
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
  const group = type.properties.get(stem);
  if (group && childrenOf(group)) {
    const path = aliasesIn(key).join('.');
    return chooseFrom(path, withDescendants(group).slice(1).map(pathOf));
  }
  if (stem !== key && type.properties.has(stem))
    return `For several languages, give "${stem}" multilang: true.`;
  const place = type.relationship ? 'under the "properties" of the link' : `in schema/${type.name}.yaml`;
  return didYouMean(key, keysOf(type)) ?? `Declare it ${place}.`;
}
