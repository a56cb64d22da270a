import { CorbelError } from '../../problems/error.ts';
import type { ValueMap } from '../../values/value.ts';

/** A text in a request's body. Without a fallback, it must be there. */
export function textIn(input: ValueMap, key: string, fallback?: string): string {
  const value = input.get(key) ?? fallback;
  if (typeof value === 'string' && !/\p{Cs}/u.test(value)) return value;
  throw badInput(`"${key}" must be a text`);
}

/** An object in a request's body; an empty one if it is left out. */
export function mapIn(input: ValueMap, key: string): ValueMap {
  const value = input.get(key) ?? new Map();
  if (value instanceof Map) return value;
  throw badInput(`"${key}" must be an object`);
}

/** The error for a request that makes no sense. */
export function badInput(message: string, hint?: string): CorbelError {
  return new CorbelError('bad-input', message, { status: 400, hint });
}
