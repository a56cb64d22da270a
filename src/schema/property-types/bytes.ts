import { toNumber } from '../../values/value.ts';
import { type PropertyType, quote, Rejection } from './property-type.ts';

export const bytesType: PropertyType = {
  name: 'Byte[]',
  aliases: ['ByteArray'],
  bind: () => ({
    parse(input) {
      if (input instanceof Uint8Array) return Uint8Array.from(input);
      if (typeof input === 'string') return new TextEncoder().encode(input);
      const bytes = Array.isArray(input) ? input.map(toNumber) : [null];
      if (bytes.every(isByte)) return Uint8Array.from(bytes);
      throw new Rejection('must_be_bytes', `must be text or a list of bytes, but is ${quote(input)}`);
    },
    output: (value) => new TextDecoder().decode(value as Uint8Array),
  }),
};

/** Java's bytes are signed, so both ranges are taken. */
function isByte(value: number | null): value is number {
  return value !== null && Number.isInteger(value) && value >= -128 && value <= 255;
}
