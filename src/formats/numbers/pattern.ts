import { CorbelError } from '../../problems/error.ts';
import { memoize } from '../memo.ts';

/** The text around a number, as the pattern has it: with its quotes and placeholders. */
export interface Affixes {
  prefix: string;
  suffix: string;
}

/** A pattern of Java's `DecimalFormat`. */
export interface NumberPattern {
  positive: Affixes;
  negative: Affixes;
  /** 100 for per cent, 1000 for per mille. */
  multiplier: number;
  minInteger: number;
  /** Counts only with an exponent. */
  maxInteger: number;
  minFraction: number;
  maxFraction: number;
  /** 0 without grouping. */
  groupSize: number;
  alwaysShowsPoint: boolean;
  /** 0 without an exponent. */
  exponentDigits: number;
}

const AFFIX = "((?:'[^']*'|[^'#0,.;])*)";
const PART = `${AFFIX}([#0,.]*)(?:E(0+))?${AFFIX}`;
const PATTERN = new RegExp(`^(?=(${PART}))\\1(?:;(?=(${PART}))\\6)?$`);
const DIGITS = /^([#,]*(?:0[0,]*)?)(?<!,)(?:\.(0*)(#*))?$/;

/** Reads a pattern, or throws a `CorbelError`. */
export const readNumberPattern = memoize((pattern: string): NumberPattern => {
  const match = PATTERN.exec(pattern || '#,##0.###');
  const [prefix = '', number = '', exponent = '', suffix = ''] = match?.slice(2, 6) ?? [];
  const [negative, negativePrefix = '', , , negativeSuffix = ''] = match?.slice(6) ?? [];
  const digits = match && DIGITS.exec(number);
  if (!digits) {
    throw new CorbelError('bad-number-pattern', `"${pattern}" is not a number pattern`, {
      hint: 'Write it like #,##0.00 for every locale, and put other dots, commas and zeros in single quotes.',
    });
  }
  const signs = (prefix + suffix).replace(/'[^']*'/g, '');
  const hasOwnNegative = negative && (negativePrefix !== prefix || negativeSuffix !== suffix);
  return {
    positive: { prefix, suffix },
    negative: hasOwnNegative
      ? { prefix: negativePrefix, suffix: negativeSuffix }
      : { prefix: `-${prefix}`, suffix },
    multiplier: signs.includes('%') ? 100 : signs.includes('‰') ? 1000 : 1,
    exponentDigits: exponent.length,
    ...countDigits(digits),
  };
});

function countDigits([number, integer = '', required = '', optional = '']: RegExpExecArray) {
  const places = integer.replaceAll(',', '');
  const hasPoint = number.includes('.');
  // Java reads the # next to the point as a 0 if the pattern has no 0 at all.
  const impliesZero = hasPoint && !number.includes('0');
  return {
    minInteger: impliesZero && places ? 1 : places.replaceAll('#', '').length,
    maxInteger: places.length,
    minFraction: impliesZero && !places && optional ? 1 : required.length,
    maxFraction: required.length + optional.length,
    groupSize: integer.includes(',') ? integer.length - integer.lastIndexOf(',') - 1 : 0,
    alwaysShowsPoint: hasPoint && required + optional === '',
  };
}
