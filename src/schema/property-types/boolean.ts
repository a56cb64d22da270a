import { type PropertyType, quote, Rejection } from './property-type.ts';

const YES = /^(t|[✓✔☑✅]\uFE0F?|ja|wahr|oui|vrai|s[iíì]|verdadero|vero|sim|verdadeiro|waar)$/iu;
const NO = /^(f|[✗✘☐❌]|nein|falsch|non|faux|falso|não|nee|onwaar|nej)$/iu;

export const booleanType: PropertyType = {
  name: 'Boolean',
  hasList: true,
  bind: () => ({
    empty: false,
    parse(input, origin) {
      if (typeof input === 'boolean') return input;
      if (origin !== 'file') return typeof input === 'string' && /^(true|1|on)$/i.test(input);
      const spelled = typeof input === 'object' ? undefined : parseCellFlag(String(input));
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

/** Besides the usual words: ticks, and what spreadsheets and their users write in other languages. */
function parseCellFlag(typed: string): boolean | undefined {
  const word = typed.trim().normalize();
  return parseFlag(word) ?? (YES.test(word) ? true : NO.test(word) ? false : undefined);
}
