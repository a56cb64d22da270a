import { Entity } from '../../graph/entity.ts';
import { CorbelError } from '../../problems/error.ts';
import { quote } from '../../schema/property-types/property-type.ts';
import { keyOf } from '../../values/order.ts';
import { isNumeric, toNumber, type Value } from '../../values/value.ts';
import { type Truth, textOf } from './compare.ts';

/** No list, text or set of rows that a query holds in memory grows beyond this. */
const MAX_SIZE = 1_000_000;

/** The error for a value of the wrong kind. */
export function mismatch(wanted: string, value: Value): CorbelError {
  const found = value instanceof Entity ? `a ${value.type.name}` : value === null ? 'null' : quote(value);
  return new CorbelError('cypher-type', `expected ${wanted}, but got ${found}`);
}

/** Throws if something has grown too large to keep. */
export function checkSize(size: number): void {
  if (size <= MAX_SIZE) return;
  throw new CorbelError('cypher-too-large', `the query holds more than ${MAX_SIZE} rows or items`, {
    hint: 'Connect its patterns, or narrow it with WHERE or LIMIT.',
  });
}

/** A value as a condition. */
export function asTruth(value: Value): Truth {
  if (value === null || typeof value === 'boolean') return value;
  throw mismatch('true or false', value);
}

/** A value as text. */
export function asText(value: Value): string {
  const text = textOf(value);
  if (text === null) throw mismatch('a text', value);
  return text;
}

/** A value as a number. A date counts as its epoch milliseconds. */
export function asNumber(value: Value): number {
  if (isNumeric(value) || value instanceof Date) return Number(keyOf(value));
  throw mismatch('a number', value);
}

/** A value as a whole number. Numeric text counts, as that is how a request gives one. */
export function asWhole(value: Value): number {
  const number = toNumber(value);
  if (number === null || !Number.isInteger(number)) throw mismatch('a whole number', value);
  return number;
}

/** A value as a list. */
export function asList(value: Value): Value[] {
  if (Array.isArray(value)) return value;
  throw mismatch('a list', value);
}

/** A value as a node or relationship. */
export function asEntity(value: Value): Entity {
  if (value instanceof Entity) return value;
  throw mismatch('a node or relationship', value);
}
