import type { Value } from '../../values/value.ts';
import { BadArguments } from '../function.ts';
import { Callback } from '../javascript/from-js.ts';

/** An argument that has to be a JavaScript function. */
export function toCallback(value: Value): Callback {
  if (value instanceof Callback) return value;
  throw new BadArguments('it needs a JavaScript function');
}
