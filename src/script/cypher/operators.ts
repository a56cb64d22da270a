import { CorbelError } from '../../problems/error.ts';
import { isoText, plainText } from '../../values/text.ts';
import { double, integer, type Value } from '../../values/value.ts';
import { compare, equals, kindOf, not, some, textOf } from './compare.ts';
import { asList, asNumber, asText, asTruth, checkSize, mismatch } from './operands.ts';

type Operator = (a: Value, b: Value, timeZone: string) => Value;

const ordering =
  (test: (sign: number) => boolean): Operator =>
  (a, b, timeZone) => {
    const sign = compare(a, b, timeZone);
    return sign === null ? null : test(sign);
  };

const textTest =
  (test: (text: string, part: string) => boolean): Operator =>
  (a, b) => {
    const [text, part] = [textOf(a), textOf(b)];
    return text === null || part === null ? null : test(text, part);
  };

const arithmetic =
  (whole: (a: bigint, b: bigint) => bigint, fractional: (a: number, b: number) => number): Operator =>
  (a, b) => {
    if (a === null || b === null) return null;
    const [first, second] = [wholeOf(a), wholeOf(b)];
    if (first === undefined || second === undefined) return double(fractional(asNumber(a), asNumber(b)));
    const result = whole(first, second);
    if (result === BigInt.asIntN(64, result)) return integer(result);
    throw new CorbelError('cypher-arithmetic', `${result} is too large for a whole number`);
  };

/** `+` on numbers. */
export const addNumbers = arithmetic(
  (a, b) => a + b,
  (a, b) => a + b,
);
const multiply = arithmetic(
  (a, b) => a * b,
  (a, b) => a * b,
);
const differs: Operator = (a, b, timeZone) => not(equals(a, b, timeZone));

/** The operators with two operands that are both always evaluated. */
export const OPERATORS = new Map<string, Operator>(
  Object.entries({
    '=': equals,
    '<>': differs,
    '!=': differs,
    '<': ordering((sign) => sign < 0),
    '<=': ordering((sign) => sign <= 0),
    '>': ordering((sign) => sign > 0),
    '>=': ordering((sign) => sign >= 0),
    XOR: (a, b) => (asTruth(a) === null || asTruth(b) === null ? null : a !== b),
    IN: (a, b, timeZone) => (b === null ? null : some(asList(b).map((item) => equals(a, item, timeZone)))),
    'STARTS WITH': textTest((text, part) => text.startsWith(part)),
    'ENDS WITH': textTest((text, part) => text.endsWith(part)),
    CONTAINS: textTest((text, part) => text.includes(part)),
    '+': add,
    '-': arithmetic(
      (a, b) => a - b,
      (a, b) => a - b,
    ),
    '*': multiply,
    '/': arithmetic(
      (a, b) => a / divisor(b),
      (a, b) => a / b,
    ),
    '%': arithmetic(
      (a, b) => a % divisor(b),
      (a, b) => a % b,
    ),
    '^': (a, b) => (a === null || b === null ? null : double(asNumber(a) ** asNumber(b))),
  } satisfies Record<string, Operator>),
);

/** The operators with one operand. */
export const UNARY_OPERATORS = new Map<string, (value: Value) => Value>([
  ['NOT', (value) => not(asTruth(value))],
  ['IS NULL', (value) => value === null],
  ['IS NOT NULL', (value) => value !== null],
  ['-', (value) => multiply(value, -1, 'UTC')],
  ['+', (value) => multiply(value, 1, 'UTC')],
]);

/** `toString` of a single value. */
export function printed(value: Value, timeZone: string): string {
  if (value instanceof Date) return isoText(value, timeZone);
  const kind = kindOf(value);
  if (kind === 'number' || kind === 'boolean') return plainText(value, { timeZone, strict: false });
  if (kind === 'text') return asText(value);
  throw mismatch('a text, number, date or boolean', value);
}

function add(a: Value, b: Value, timeZone: string): Value {
  if (a === null || b === null) return null;
  const isList = Array.isArray(a) || Array.isArray(b);
  if (!isList && kindOf(a) !== 'text' && kindOf(b) !== 'text') return addNumbers(a, b, timeZone);
  const joined = isList ? [a, b].flat() : printed(a, timeZone) + printed(b, timeZone);
  checkSize(joined.length);
  return joined;
}

function wholeOf(value: Value): bigint | undefined {
  if (typeof value === 'bigint') return value;
  const number = value instanceof Date ? value.getTime() : value;
  return typeof number === 'number' && Number.isSafeInteger(number) ? BigInt(number) : undefined;
}

function divisor(value: bigint): bigint {
  if (value === 0n) throw new CorbelError('cypher-arithmetic', 'division by zero');
  return value;
}
