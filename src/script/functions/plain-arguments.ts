import { CorbelError } from '../../problems/error.ts';
import { quote } from '../../schema/property-types/property-type.ts';
import { Markup, toNumber, type Value } from '../../values/value.ts';
import { SoftFailure } from '../function.ts';
import { LimitError } from '../limits.ts';
import type { Scope } from '../scope.ts';

/** An argument that has to be a number or numeric text. */
export function numberArgument(value: Value): number {
  const number = toNumber(value);
  if (number === null) throw notANumber(value);
  return number;
}

/** The same without its fraction. */
export function wholeArgument(value: Value): number {
  return Math.trunc(numberArgument(value)) || 0;
}

/** The failure for a value that is no number. Unless a `result` is given, a lenient script gets the message. */
export function notANumber(value: Value, result?: Value): SoftFailure {
  return new SoftFailure('not-a-number', `${quote(value)} is not a number`, {
    hint: 'Write it like 1234.5, or read it with parseNumber() first.',
    ...(result === undefined ? {} : { result }),
  });
}

/** Whether a value is text. Markup counts as its HTML. */
export function isText(value: Value): value is string | Markup {
  return typeof value === 'string' || value instanceof Markup;
}

/** Bytes as they are, and anything else as its text. */
export function textOrBytes(scope: Scope, value: Value): string | Uint8Array {
  return value instanceof Uint8Array ? value : scope.text(value);
}

/** Runs `work`. If that refuses its input, a lenient script gets `result` and a warning. */
export function softly(result: Value, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof CorbelError) || error instanceof LimitError) throw error;
    throw new SoftFailure(error.code, error.message, { result, hint: error.hint });
  }
}
