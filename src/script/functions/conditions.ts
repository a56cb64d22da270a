import type { Condition, SortKey } from '../../graph/query.ts';
import { CorbelError } from '../../problems/error.ts';
import { quote } from '../../schema/property-types/property-type.ts';
import { Opaque, type Value } from '../../values/value.ts';

/** The place in a query at which arguments are read. */
export interface QueryContext {
  /** The property that keyless predicates are about. */
  key: string | undefined;
  /** Text matches as a substring in any letter case, as in `search`. */
  inexact: boolean;
  /** What `sort` and `page` have asked for, wherever they stand. */
  output: { sort: SortKey[]; offset: number; limit: number | undefined };
}

/** A part of a query, as scripts pass it around. It gets its meaning only inside `find` or `search`. */
export class Predicate extends Opaque {
  readonly name: string;
  readonly build: (context: QueryContext) => Condition[];

  constructor(name: string, build: Predicate['build']) {
    super();
    this.name = name;
    this.build = build;
  }

  toText(): string {
    return `${this.name}(…)`;
  }
}

/** One condition for each key and value pair, predicate, object entry or list item among the arguments. */
export function readConditions(args: Value[], context: QueryContext): Condition[] {
  const conditions: Condition[][] = [];
  for (let at = 0; at < args.length; at++) {
    const arg = args[at] ?? null;
    if (arg instanceof Predicate) conditions.push(arg.build(context));
    else if (Array.isArray(arg)) conditions.push(readList(arg, context));
    else if (context.key !== undefined) conditions.push(matching(context.key, arg, context));
    else if (arg instanceof Map) conditions.push([...arg].flatMap((entry) => readEntry(...entry, context)));
    else if (typeof arg === 'string' && at + 1 < args.length)
      conditions.push(matching(arg, args[++at] ?? null, context));
    else if (arg !== null) throw strayArgument(arg);
  }
  return conditions.flat();
}

/** What a key and its value or keyless predicate ask for. */
export function matching(key: string, value: Value, context: QueryContext): Condition[] {
  if (value instanceof Predicate) return value.build({ ...context, key });
  if (!context.inexact || value === null) return [{ op: 'equals', key, value }];
  return [{ op: 'contains', key, value, ignoreCase: true }];
}

/** Joins conditions. `not` denies that all of them hold. */
export function combine(op: 'and' | 'or' | 'not', conditions: Condition[]): Condition[] {
  return [op === 'not' ? { op, condition: { op: 'and', conditions } } : { op, conditions }];
}

/** The entries of an object in a list belong together, also under `or`. */
function readList(list: Value[], context: QueryContext): Condition[] {
  if (!list.some((item) => item instanceof Map)) return readConditions(list, context);
  return list.flatMap((item) => combine('and', readConditions([item], context)));
}

function readEntry(key: string, value: Value, context: QueryContext): Condition[] {
  const op = (['and', 'or', 'not'] as const).find((name) => key === `$${name}`);
  return op ? combine(op, readConditions([value], context)) : matching(key, value, context);
}

function strayArgument(arg: Value): CorbelError {
  return new CorbelError('bad-query', `${quote(arg)} is neither an id nor a key with a value`, {
    hint: "Write find('Post', 'slug', value), or pass an object or predicates.",
  });
}
