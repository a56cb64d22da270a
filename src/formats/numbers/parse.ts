import { symbolsOf } from './symbols.ts';

/** The number that a text begins with, once all but its digits, dots, commas and minus signs are gone. */
export function parseNumber(text: string, locale: string): number | bigint | null {
  const { decimal, group } = symbolsOf(locale);
  const signs = text.replaceAll('\u2212', '-').replace(/[^\d.,-]/g, '');
  const [head = '', tail = ''] = signs.split(decimal);
  const ungrouped = head.replaceAll(group, '');
  const [integer = ''] = /^-?\d*/.exec(ungrouped) ?? [];
  const [fraction = ''] = integer === ungrouped ? (/^\d*/.exec(tail) ?? []) : [];
  if (!/\d/.test(integer + fraction)) return null;
  const number = Number(`${integer}.${fraction}`);
  const isLong =
    Number.isFinite(number) && Math.abs(number) > Number.MAX_SAFE_INTEGER && !/[1-9]/.test(fraction);
  return isLong ? BigInt(integer) : number + 0;
}
