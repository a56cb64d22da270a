import { type PropertyType, quote, Rejection } from './property-type.ts';

export const booleanType: PropertyType = {
  name: 'Boolean',
  hasList: true,
  bind: () => ({
    empty: false,
    parse(input, origin) {
      if (typeof input === 'boolean') return input;
      if (origin !== 'file') return typeof input === 'string' && /^(true|1|on)$/i.test(input);
      const spelled = typeof input === 'object' ? undefined : parseFlag(String(input));
      if (spelled !== undefined) return spelled;
      throw new Rejection('must_be_boolean', `must be true or false, but is ${quote(input)}`);
    },
  }),
};

/** The boolean that a person means by a word, or undefined. */
export function parseFlag(word: string): boolean | undefined {
  if (/^(true|yes|y|on|1)$/i.test(word.trim())) return true;
  return /^(false|no|n|off|0|)$/i.test(word.trim()) ? false : undefined;
}
