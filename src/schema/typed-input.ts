import { isSameInZone } from '../values/order.ts';
import type { Value } from '../values/value.ts';
import { parseValue } from './conversion.ts';
import { Rejection } from './property-types/property-type.ts';
import type { EntityType, ValueProperty } from './schema.ts';

/** The property types whose values people spell in several ways. */
const SPELLED = new Set(['Boolean', 'Integer', 'Long', 'Double', 'Date', 'ZonedDateTime', 'Enum']);

/** What a person typed, as input for a write. It is read as in a content file, and so never guessed at. */
export function typedInput(type: EntityType, property: ValueProperty, typed: Value): Value {
  if (typed === null || !SPELLED.has(property.type.name)) return typed;
  const meant = parseValue(type, property, typed, 'file');
  try {
    // Input that only repeats a GET is recognised by its spelling.
    return isSameInZone(property.codec.parse(typed, 'input'), meant) ? typed : meant;
  } catch (error) {
    if (error instanceof Rejection) return meant;
    throw error;
  }
}
