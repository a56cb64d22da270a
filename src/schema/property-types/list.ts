import type { Value } from '../../values/value.ts';
import { type Codec, quote, Rejection } from './property-type.ts';

type Items = NonNullable<Value>[];

/** The codec of `Type[]`, from that of `Type`. In a file, a single value is a list of one. */
export function listCodec(item: Codec): Codec {
  return {
    empty: [],
    parse(input, origin) {
      if (!Array.isArray(input) && origin !== 'file') {
        throw new Rejection('must_be_a_list', `must be a list, but is ${quote(input)}`);
      }
      return (Array.isArray(input) ? input : [input])
        .map((value) => (value === null ? null : item.parse(value, origin)))
        .filter((value) => value !== null);
    },
    check(stored) {
      for (const value of stored as Items) item.check?.(value);
    },
    read: (stored) => (stored as Items).map((value) => item.read?.(value) ?? value),
    output: (list) => (list as Items).map((value) => item.output?.(value) ?? value),
  };
}
