import { didYouMean } from '../../problems/suggest.ts';
import { type Accumulator, AGGREGATES, screened } from './aggregates.ts';
import type { Context, Evaluate } from './context.ts';
import { FUNCTIONS } from './functions.ts';
import type { ExpressionOf } from './syntax.ts';

type Call = ExpressionOf<'call'>;

const BY_LOWER_NAME = new Map(Object.entries(FUNCTIONS).map(([name, entry]) => [name.toLowerCase(), entry]));

/** Compiles a call of a scalar or an aggregating function. */
export function compileCall(call: Call, context: Context): Evaluate {
  const { name, at } = call;
  const aggregate = AGGREGATES.get(name.toLowerCase());
  if (aggregate) return compileAggregate(call, aggregate, context);
  const entry = BY_LOWER_NAME.get(name.toLowerCase());
  if (!entry) {
    const hint = didYouMean(name, [...Object.keys(FUNCTIONS), ...AGGREGATES.keys()]);
    throw context.error('cypher-unsupported', `no Cypher function "${name}"`, at, { hint });
  }
  if (call.distinct)
    throw context.error('cypher-syntax', `${name}() does not aggregate, so it takes no DISTINCT`, at);
  checkArity(call, entry.min, entry.max, context);
  const args = call.args.map((arg) => context.compile(arg));
  return (row, execution) => {
    const values = args.map((arg) => arg(row, execution));
    return !entry.takesNull && values.includes(null) ? null : entry.run(execution.scope, ...values);
  };
}

function compileAggregate(call: Call, start: () => Accumulator, context: Context): Evaluate {
  if (!context.aggregations) {
    throw context.error('cypher-aggregate', `${call.name}() cannot be used here`, call.at, {
      hint: `Aggregate first, as in WITH n, ${call.name}(m) AS total WHERE total > 1.`,
    });
  }
  checkArity(call, 1, 1, context);
  const slot = context.compilation.slots++;
  for (const arg of call.args) {
    const argument = context.inner().compile(arg);
    context.aggregations.push({ slot, argument, start: () => screened(start(), call.distinct) });
  }
  return (row) => row[slot] ?? null;
}

function checkArity({ name, args, at }: Call, min: number, max: number, context: Context): void {
  if (args.length >= min && args.length <= max) return;
  const count = min === max ? `${min}` : Number.isFinite(max) ? `${min} to ${max}` : `${min} or more`;
  const message = `${name}() takes ${count} argument${max === 1 ? '' : 's'}, but has ${args.length}`;
  throw context.error('cypher-syntax', message, at);
}
