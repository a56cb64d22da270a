import type { Value } from '../../values/value.ts';
import { numberArgument } from './plain-arguments.ts';

const LIMIT = 2n ** 63n;

/**
 * A number or numeric text as a 64-bit integer, by Java's rules: NaN is 0, and what lies outside the range
 * becomes its nearest end. The digits of an integer never pass through a double.
 */
export function toLong(value: Value, round: (number: number) => number = Math.trunc): bigint {
  const exact = typeof value === 'string' && /^\s*[+-]?\d{1,30}\s*$/.test(value) ? BigInt(value) : value;
  const whole = typeof exact === 'bigint' ? exact : round(numberArgument(exact)) || 0;
  if (whole >= LIMIT) return LIMIT - 1n;
  return whole < -LIMIT ? -LIMIT : BigInt(whole);
}
