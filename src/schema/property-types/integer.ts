import { integer, toNumber, type Value } from '../../values/value.ts';
import { intervalCheck } from './interval.ts';
import { type Origin, type PropertyType, quote, Rejection } from './property-type.ts';
import { numberHint, plainNumeral } from './spellings.ts';

export const integerType = wholeNumberType('Integer', 32);
export const longType = wholeNumberType('Long', 64);

function wholeNumberType(name: string, bits: number): PropertyType {
  return {
    name,
    hasList: true,
    bind: ({ format }) => ({
      parse(input, origin) {
        if (input === '') return null;
        const value = parseWhole(input, origin);
        if (BigInt.asIntN(bits, value) === value) return integer(value);
        throw new Rejection('must_be_in_range', `must fit into ${bits} bits, but is ${value}`, {
          hint: bits < 64 ? 'Use the type Long.' : 'Use the type String.',
        });
      },
      check: intervalCheck(format),
    }),
  };
}

function parseWhole(given: NonNullable<Value>, origin: Origin): bigint {
  const input = origin === 'file' ? plainNumeral(given, true) : given;
  if (typeof input === 'bigint') return input;
  if (typeof input === 'string' && /^\s*[+-]?\d+\s*$/.test(input)) return BigInt(input);
  const value = toNumber(input);
  if (value === null || !Number.isFinite(value) || (origin === 'file' && !Number.isInteger(value))) {
    throw new Rejection('must_be_numerical', `must be a whole number, but is ${quote(given)}`, {
      hint: numberHint(given),
    });
  }
  return BigInt(Math.trunc(value));
}
