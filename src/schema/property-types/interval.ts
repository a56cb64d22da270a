import { CorbelError } from '../../problems/error.ts';
import type { Value } from '../../values/value.ts';
import { Rejection } from './property-type.ts';

const BOUND = '\\s*([+-]?\\d+(?:\\.\\d+)?(?:[eE][+-]?\\d+)?)?\\s*';
const INTERVAL = new RegExp(`^([[\\]])${BOUND},${BOUND}([[\\]])$`);

/** The check for a number's `format`, in which a bracket that faces a bound includes it. */
export function intervalCheck(format: string | undefined): (stored: Value) => void {
  if (!format) return () => {};
  const [, open, low, high, close] = INTERVAL.exec(format.trim()) ?? [];
  const [min, max] = [bound(low, -Infinity), bound(high, Infinity)];
  if (!open || min > max) {
    throw new CorbelError('bad-format', `"${format}" is not an interval`, {
      hint: 'Write it as "[1,5]", or as "[2,100[" to leave out the 100.',
    });
  }
  return (stored) => {
    const value = stored as number | bigint;
    if ((open === '[' ? value >= min : value > min) && (close === ']' ? value <= max : value < max)) return;
    throw new Rejection('must_be_in_range', `must be in ${format}, but is ${value}`, { detail: format });
  };
}

function bound(text: string | undefined, missing: number): number | bigint {
  if (text === undefined) return missing;
  return /^[+-]?\d+$/.test(text) ? BigInt(text) : Number(text);
}
