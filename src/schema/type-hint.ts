import { invalidData } from '../problems/error.ts';
import type { Value } from '../values/value.ts';
import { booleanType } from './property-types/boolean.ts';
import { dateType } from './property-types/date.ts';
import { doubleType } from './property-types/double.ts';
import { integerType, longType } from './property-types/integer.ts';
import { type PropertyType, Rejection } from './property-types/property-type.ts';
import { stringType } from './property-types/string.ts';

const HINTED = new Map([
  ['string', stringType],
  ['boolean', booleanType],
  ['int', integerType],
  ['integer', integerType],
  ['long', longType],
  ['double', doubleType],
  ['float', doubleType],
  ['date', dateType],
]);

/** The property type that a Function's `typeHint` or a parameter's type stands for, if it is a plain one. */
export function hintedType(hint: string): PropertyType | undefined {
  return HINTED.get(hint.toLowerCase());
}

/** A value as scripts would read it from a property of the hinted type. Any other hint leaves it as it is. */
export function convertTo(hint: string, value: Value, subject: string, timeZone: string): Value {
  const type = hintedType(hint);
  if (!type || value === null) return value;
  const codec = type.bind({ name: subject, type: type.name }, { timeZone, secret: undefined });
  try {
    const stored = codec.parse(value, 'input');
    return stored === null ? null : (codec.read?.(stored) ?? stored);
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    const { code: token, hint: fix, detail } = error;
    throw invalidData([
      { type: type.name, token, message: `${subject} ${error.message}`, hint: fix, detail, value },
    ]);
  }
}
