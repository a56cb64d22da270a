import { type NumberPattern, readNumberPattern } from './pattern.ts';
import { currencyOf, type NumberSymbols, symbolsOf } from './symbols.ts';

/** A size as `0.digits × 10^point`. Zero has no digits. */
interface Decimal {
  digits: string;
  point: number;
}

/** Writes a number by a pattern of Java's `DecimalFormat`, rounding half to even. */
export function formatNumber(value: number | bigint, written: string, locale: string): string {
  const pattern = readNumberPattern(written);
  if (Number.isNaN(value)) return 'NaN';
  const symbols = symbolsOf(locale);
  const isNegative = value < 0 || Object.is(value, -0);
  const { prefix, suffix } = isNegative ? pattern.negative : pattern.positive;
  const size =
    typeof value === 'bigint'
      ? (isNegative ? -value : value) * BigInt(pattern.multiplier)
      : Math.abs(value) * pattern.multiplier;
  const write = pattern.exponentDigits > 0 ? scientific : fixed;
  const number = size === Number.POSITIVE_INFINITY ? '∞' : write(size, pattern, symbols);
  return fillAffix(prefix, locale) + number + fillAffix(suffix, locale);
}

function fixed(size: number | bigint, pattern: NumberPattern, symbols: NumberSymbols): string {
  const decimal = rounded(size, toDecimal(size).point + pattern.maxFraction);
  const [whole, fraction] = splitAt(decimal, decimal.point);
  const integer = grouped(whole.padStart(pattern.minInteger, '0'), pattern.groupSize, symbols.group);
  const places = fraction.padEnd(pattern.minFraction, '0');
  return joined(integer || (places ? '' : '0'), places, pattern, symbols);
}

/** With optional integer digits, as in `##0.#E0`, the exponent is a multiple of their number. */
function scientific(size: number | bigint, pattern: NumberPattern, symbols: NumberSymbols): string {
  const { minInteger, maxInteger, minFraction, maxFraction, exponentDigits } = pattern;
  const decimal = rounded(size, Math.max(maxInteger + maxFraction, 1));
  const isEngineering = maxInteger > 1 && maxInteger > minInteger;
  const first = decimal.digits ? decimal.point - 1 : 0;
  const integerDigits = isEngineering ? first - Math.floor(first / maxInteger) * maxInteger + 1 : minInteger;
  const exponent = decimal.digits ? decimal.point - integerDigits : 0;
  const [integer, fraction] = splitAt(decimal, integerDigits);
  const places = fraction.padEnd(minInteger + minFraction - integerDigits, '0');
  const power =
    (exponent < 0 ? symbols.minus : '') + String(Math.abs(exponent)).padStart(exponentDigits, '0');
  return `${joined(integer || (places ? '' : '0'), places, pattern, symbols)}E${power}`;
}

function toDecimal(size: number | bigint, fractionDigits?: number): Decimal {
  if (size === 0) return { digits: '', point: 0 };
  if (typeof size === 'bigint') return { digits: `${size}`.replace(/0+$/, ''), point: `${size}`.length };
  const [mantissa = '', exponent] = size.toExponential(fractionDigits).split('e');
  return { digits: mantissa.replace('.', '').replace(/0+$/, ''), point: Number(exponent) + 1 };
}

/** Keeps `count` digits. What looks like a tie is decided by the exact binary value: 1.015 is a little less. */
function rounded(size: number | bigint, count: number): Decimal {
  const shortest = toDecimal(size);
  if (count >= shortest.digits.length) return shortest;
  const kept = BigInt(shortest.digits.slice(0, Math.max(count, 0)));
  const cut = count < 0 ? '0' : shortest.digits.slice(count);
  const exactCut = cut === '5' ? toDecimal(size, 100).digits.slice(count) : cut;
  const result = exactCut > '5' || (exactCut === '5' && kept % 2n === 1n) ? kept + 1n : kept;
  if (result === 0n) return { digits: '', point: 0 };
  const { digits, point } = toDecimal(result);
  return { digits, point: shortest.point + point - count };
}

function splitAt({ digits }: Decimal, point: number): [integer: string, fraction: string] {
  if (point <= 0) return ['', '0'.repeat(-point) + digits];
  return [digits.slice(0, point).padEnd(point, '0'), digits.slice(point)];
}

function grouped(integer: string, size: number, separator: string): string {
  if (size === 0 || integer.length <= size) return integer;
  return grouped(integer.slice(0, -size), size, separator) + separator + integer.slice(-size);
}

function joined(integer: string, fraction: string, pattern: NumberPattern, symbols: NumberSymbols): string {
  return fraction || pattern.alwaysShowsPoint ? integer + symbols.decimal + fraction : integer;
}

function fillAffix(affix: string, locale: string): string {
  return affix.replace(/''|'((?:[^']|'')+)'|¤¤?|-/g, (token, quoted?: string) => {
    if (token.startsWith("'")) return (quoted ?? token).replaceAll("''", "'");
    if (token === '-') return symbolsOf(locale).minus;
    return currencyOf(locale)[token.length === 1 ? 'symbol' : 'code'];
  });
}
