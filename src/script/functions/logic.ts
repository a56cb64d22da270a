import { parseIsoDate } from '../../formats/dates.ts';
import { CorbelError } from '../../problems/error.ts';
import { compareKeys } from '../../values/order.ts';
import { templateText } from '../../values/text.ts';
import { Double, isEmpty, isNumeric, toNumber, type Value } from '../../values/value.ts';
import type { ScriptFunction, Topic } from '../function.ts';
import type { Scope } from '../scope.ts';

/** The truth of `if`, `and` and their kin: only `true` and `'true'` count. */
export function isTrue(value: Value): boolean {
  return value === true || value === 'true';
}

/** Negative if `a` comes first, 0 if both are equal, and NaN if either is not a number. */
function compare(scope: Scope, a: Value, b: Value): number {
  if (a === null || b === null) return Number(a !== null) - Number(b !== null);
  const [left, right] = [comparable(scope, a, b), comparable(scope, b, a)];
  return Number.isNaN(left) || Number.isNaN(right) ? Number.NaN : compareKeys(left, right);
}

/** What stands for `value` when it is compared with `other`. */
function comparable(scope: Scope, value: Value, other: Value): number | bigint | string {
  if (isNumeric(value) && (isNumeric(other) || typeof other === 'string')) {
    return value instanceof Double ? value.value : value;
  }
  if (typeof value === 'string' && isNumeric(other)) {
    return /^-?\d{16,300}$/.test(value) ? BigInt(value) : (toNumber(value) ?? Number.NEGATIVE_INFINITY);
  }
  if (value instanceof Date && other instanceof Date) return value.getTime();
  if (value instanceof Date && typeof other === 'string') {
    return instantOf(scope, other) === undefined ? templateText(value, scope) : value.getTime();
  }
  if (typeof value === 'string' && other instanceof Date) return instantOf(scope, value) ?? value;
  return scope.text(value);
}

/** Structr compares a date with text as text. Hand-written scripts compare instants, which holds across zones. */
function instantOf(scope: Scope, text: string): number | undefined {
  return scope.strict ? parseIsoDate(text, scope.timeZone)?.time : undefined;
}

function isEqual(scope: Scope, a: Value, b: Value): boolean {
  return compare(scope, a, b) === 0;
}

/** Against a boolean, any text but `true` has the place of false. */
function order(scope: Scope, a: Value, b: Value): number {
  const kinds = [typeof a, typeof b];
  if (kinds.includes('boolean') && kinds.includes('string')) return Number(isTrue(a)) - Number(isTrue(b));
  return compare(scope, a, b);
}

function comparison(name: string, summary: string, holds: typeof isEqual): ScriptFunction {
  return { name, params: 'a, b', returns: 'Boolean', summary, run: holds };
}

/** Truth, comparisons and defaults. */
export const logicTopic: Topic = {
  title: 'Logic',
  functions: [
    {
      name: 'and',
      params: 'values…',
      returns: 'Boolean',
      summary: "Whether every argument is `true` or `'true'`. All arguments are evaluated.",
      run: (_scope, ...values) => values.every(isTrue),
    },
    {
      name: 'or',
      params: 'a, b, values…',
      returns: 'Boolean',
      summary: "Whether at least one argument is `true` or `'true'`. All arguments are evaluated.",
      run: (_scope, ...values) => values.some(isTrue),
    },
    {
      name: 'not',
      params: 'value',
      returns: 'Boolean',
      summary: "Whether the value is anything but `true` or `'true'`.",
      run: (_scope, value) => !isTrue(value),
    },
    {
      ...comparison(
        'equal',
        'Whether two values are equal: numbers by size, also against numeric text, dates by instant, entities by id and the rest as text. Null equals only null.',
        isEqual,
      ),
      aliases: ['eq'],
    },
    comparison(
      'lt',
      "Whether `a` is less than `b`. Null is less than anything else, and two texts go by character code, so `'10'` is less than `'9'`.",
      (scope, a, b) => order(scope, a, b) < 0,
    ),
    comparison(
      'lte',
      'Whether `a` is less than `b` or equal to it.',
      (scope, a, b) => order(scope, a, b) < 0 || isEqual(scope, a, b),
    ),
    comparison(
      'gt',
      'Whether `a` is greater than `b`, in the order of `lt`.',
      (scope, a, b) => order(scope, a, b) > 0,
    ),
    comparison(
      'gte',
      'Whether `a` is greater than `b` or equal to it.',
      (scope, a, b) => order(scope, a, b) > 0 || isEqual(scope, a, b),
    ),
    {
      name: 'empty',
      params: 'value',
      returns: 'Boolean',
      summary:
        "Whether the value is null, `''`, or a list or object with nothing in it. 0, false and blanks are not empty.",
      run: (_scope, value) => isEmpty(value),
    },
    {
      name: 'coalesce',
      aliases: ['coalesceObjects'],
      params: 'values…',
      summary: "The first argument that is not null, even if it is `''`.",
      run: (_scope, ...values) => values.find((value) => value !== null) ?? null,
    },
    {
      name: 'one',
      params: 'number, singular, plural',
      summary: '`singular` if the whole part of the number is 1, and `plural` otherwise.',
      run(_scope, number, singular, plural) {
        if (number !== null) return Math.trunc(toNumber(number) ?? 0) === 1 ? singular : plural;
        throw new CorbelError('null-argument', 'the number for one() is null', {
          hint: 'Give it a default, as in post.likes!0.',
        });
      },
    },
  ],
};
