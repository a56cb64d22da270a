import { normalizeLocale } from '../formats/locale.ts';
import { type Fault, invalidData } from '../problems/error.ts';
import type { Value } from '../values/value.ts';
import { type Origin, Rejection } from './property-types/property-type.ts';
import type { EntityType, ValueProperty } from './schema.ts';
import { Translations } from './translations.ts';

/** The stored form of one value of a property, in one language. Throws if the input does not convert. */
export function parseValue(type: EntityType, property: ValueProperty, input: Value, origin: Origin): Value {
  try {
    return input === null ? null : property.codec.parse(input, origin);
  } catch (error) {
    throw invalidData([toFault(error, type, property, input)]);
  }
}

/**
 * The stored form of a `MULTILANG` property after some input: a map sets the languages that it names,
 * and any other value sets `locale`. The site's first locale leads, as the others fall back to it.
 */
export function parseTranslations(
  type: EntityType,
  property: ValueProperty,
  input: Value,
  origin: Origin,
  { before, locale, firstLocale }: { before: Value; locale: string; firstLocale: string },
): Translations | null {
  const byLocale = new Map<string, Value>([[firstLocale, null]]);
  if (before instanceof Translations) for (const entry of before.byLocale) byLocale.set(...entry);
  for (const [key, value] of input instanceof Map ? input : [[locale, input] as const]) {
    const name = normalizeLocale(key);
    if (name === null) {
      const rejection = new Rejection('must_be_a_locale', `has a value for "${key}", which is no locale`);
      throw invalidData([toFault(rejection, type, property, key)]);
    }
    byLocale.set(name, parseValue(type, property, value, origin));
  }
  const filled = [...byLocale].filter(([, value]) => value !== null);
  return filled.length > 0 ? new Translations(new Map(filled)) : null;
}

/** What is wrong with a stored value by the property's `format`, if anything. */
export function checkValue(type: EntityType, property: ValueProperty, stored: Value): Fault | undefined {
  for (const value of stored instanceof Translations ? stored.byLocale.values() : [stored]) {
    try {
      if (value !== null) property.codec.check?.(value);
    } catch (error) {
      return toFault(error, type, property, value);
    }
  }
  return undefined;
}

function toFault(error: unknown, type: EntityType, property: ValueProperty, value: Value): Fault {
  if (!(error instanceof Rejection)) throw error;
  return {
    type: type.name,
    property: property.name,
    token: error.code,
    message: `${type.name}.${property.name} ${error.message}`,
    hint: error.hint,
    detail: error.detail,
    value: property.type.isSecret ? undefined : value,
  };
}
