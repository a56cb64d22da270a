import { invalidData } from '../problems/error.ts';
import type { Value } from '../values/value.ts';
import { PROPERTY_TYPES } from './property-types/index.ts';
import { Rejection } from './property-types/property-type.ts';

const CONVERTED = new Map([
  ['string', 'String'],
  ['boolean', 'Boolean'],
  ['int', 'Integer'],
  ['integer', 'Integer'],
  ['long', 'Long'],
  ['double', 'Double'],
  ['float', 'Double'],
  ['date', 'Date'],
]);

/** The property type that a Function's `typeHint` or a parameter's type stands for, if it is a plain one. */
export function hintedType(hint: string): string | undefined {
  return CONVERTED.get(hint.toLowerCase());
}

/** A value as scripts would read it from a property of the hinted type. Any other hint leaves it as it is. */
export function convertTo(hint: string, value: Value, subject: string, timeZone: string): Value {
  const name = hintedType(hint);
  const type = name && PROPERTY_TYPES.get(name)?.type;
  if (!type || value === null) return value;
  const codec = type.bind({ name: subject, type: name }, { timeZone, secret: undefined });
  try {
    const stored = codec.parse(value, 'input');
    return stored === null ? null : (codec.read?.(stored) ?? stored);
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    const { code: token, hint: fix, detail } = error;
    throw invalidData([
      { type: name, token, message: `${subject} ${error.message}`, hint: fix, detail, value },
    ]);
  }
}
