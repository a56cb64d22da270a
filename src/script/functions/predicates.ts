import type { Condition, Range } from '../../graph/query.ts';
import { CorbelError } from '../../problems/error.ts';
import { quote } from '../../schema/property-types/property-type.ts';
import { toList, toNumber, type Value } from '../../values/value.ts';
import type { ScriptFunction } from '../function.ts';
import { toFlag } from './arguments.ts';
import { combine, matching, Predicate, type QueryContext, readConditions } from './conditions.ts';

type Build = (context: QueryContext, args: Value[]) => Condition[];

/** The predicates of `find` and `search`, under their plain names. */
export const PREDICATES: ScriptFunction[] = [
  keyed('equals', 'The property has this value, or meets this keyless predicate.', matching),
  keyed(
    'contains',
    'The text holds this part in any letter case, or the list or link holds these items.',
    (key, value, { inexact }) => [{ op: 'contains', key, value, ignoreCase: inexact }],
  ),
  keyed(
    'startsWith',
    'The text begins with this. Letter case counts, except in `search`.',
    (key, value, { inexact }) => [{ op: 'startsWith', key, value, ignoreCase: inexact }],
  ),
  keyed(
    'endsWith',
    'The text ends with this. Letter case counts, except in `search`.',
    (key, value, { inexact }) => [{ op: 'endsWith', key, value, ignoreCase: inexact }],
  ),
  predicate(
    'empty',
    'key?',
    'The property is unset, empty text, an empty list, or links to nothing.',
    (context, [key]) => [{ op: 'empty', key: key === undefined ? keyAt(context, 'empty') : String(key) }],
  ),
  range(
    'range',
    'low, high, withLow?, withHigh?',
    'Between two values, both included unless a flag is false. Null leaves that side open.',
    (low, high = null, withLow = true, withHigh = true) => ({
      low,
      high,
      withLow: toFlag(withLow),
      withHigh: toFlag(withHigh),
    }),
  ),
  range('lt', 'value', 'Less than this.', (high) => ({ high, withHigh: false })),
  range('lte', 'value', 'This or less.', (high) => ({ high })),
  range('gt', 'value', 'More than this.', (low) => ({ low, withLow: false })),
  range('gte', 'value', 'This or more.', (low) => ({ low })),
  predicate('any', 'values', 'Equal to one of these values.', (context, [values = null]) => {
    const key = keyAt(context, 'any');
    return combine(
      'or',
      toList(values).flatMap((value) => matching(key, value, context)),
    );
  }),
  combination('and', 'All of these hold.'),
  combination('or', 'At least one of these holds.'),
  combination('not', 'This does not hold.'),
  predicate(
    'sort',
    'key, descending?',
    'Orders by a property, or by a dotted path along to-one links. A further `sort` breaks ties.',
    ({ output }, [key, descending = false]) => {
      output.sort.push({ key: String(key), descending: toFlag(descending) });
      return [];
    },
  ),
  predicate(
    'page',
    'number, size?',
    'Keeps one page of the result. Pages count from 1 and hold 10 unless `size` is given.',
    ({ output }, [number = null, size = null]) => {
      output.limit = counted(size ?? 10, 'page size');
      output.offset = (counted(number ?? 1, 'page number') - 1) * output.limit;
      return [];
    },
  ),
];

function predicate(name: string, params: string, summary: string, build: Build): ScriptFunction {
  return {
    name,
    params,
    summary,
    run: (_scope, ...args) => new Predicate(name, (context) => build(context, args)),
  };
}

/** With a single argument, the key is that of the place where the predicate stands. */
function keyed(name: string, summary: string, build: typeof matching): ScriptFunction {
  return predicate(name, 'keyOrValue, value?', summary, (context, [first = null, second]) =>
    second === undefined
      ? build(keyAt(context, name), first, context)
      : build(String(first), second, context),
  );
}

function range(
  name: string,
  params: string,
  summary: string,
  bounds: (...args: Value[]) => Partial<Range>,
): ScriptFunction {
  const open = { op: 'range', low: null, high: null, withLow: true, withHigh: true } as const;
  return predicate(name, params, summary, (context, args) => [
    { ...open, key: keyAt(context, name), ...bounds(...args) },
  ]);
}

function combination(op: 'and' | 'or' | 'not', summary: string): ScriptFunction {
  return predicate(op, 'predicates…', summary, (context, args) => combine(op, readConditions(args, context)));
}

function keyAt({ key }: QueryContext, name: string): string {
  if (key !== undefined) return key;
  throw new CorbelError('bad-query', `${name}(…) does not say which property it is about`, {
    hint: `Put a key before it, as in find('Post', 'year', ${name}(…)).`,
  });
}

function counted(value: Value, what: string): number {
  const number = toNumber(value);
  if (number !== null && number >= 1) return Math.min(Math.trunc(number), 2 ** 31);
  throw new CorbelError('bad-query', `the ${what} must be 1 or more, but is ${quote(value)}`);
}
