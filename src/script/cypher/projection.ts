import type { Aggregation, Context, Stage, Variable } from './context.ts';
import { type Column, computing, deduplicating, filtering, grouping, paging, sorting } from './rows.ts';
import { ANONYMOUS, type Entry, type Projection } from './syntax.ts';

/** Compiles a WITH or RETURN to its stages and the variables that it passes on. `root` holds the ever-present ones. */
export function compileProjection(
  clause: Projection,
  before: Context,
  root: Context,
): { stages: Stage[]; variables: Map<string, Variable> } {
  const aggregations: Aggregation[] = [];
  // ORDER BY and WHERE see the new names, and behind them the old.
  const after = before.inner();
  const keys: Column[] = [];
  const totals: Column[] = [];
  for (const { name, at, value } of itemsOf(clause, before)) {
    if (after.variables.has(name))
      throw before.error('cypher-syntax', `two columns are named "${name}"`, at, {
        hint: 'Rename one with AS.',
      });
    const inner = before.inner();
    inner.aggregations = [];
    const evaluate = inner.compile(value);
    const { slot } = after.declare(name, value.kind === 'variable' ? before.require(value).types : []);
    (inner.aggregations.length > 0 ? totals : keys).push({ slot, evaluate });
    aggregations.push(...inner.aggregations);
  }
  const where = clause.where && after.compile(clause.where);
  if (totals.length > 0) after.aggregations = aggregations;
  const order = clause.order.map(({ by, descending }) => ({ evaluate: after.compile(by), descending }));
  const [skip, limit] = [clause.skip, clause.limit].map((count) => count && root.compile(count));

  const stages = [computing(keys)];
  if (totals.length > 0) stages.push(grouping(keys, aggregations), computing(totals));
  if (clause.distinct) stages.push(deduplicating([...keys, ...totals]));
  if (order.length > 0) stages.push(sorting(order));
  if (skip || limit) stages.push(paging(skip, limit));
  if (where) stages.push(filtering(where));
  return { stages, variables: after.variables };
}

function itemsOf({ star, items, at }: Projection, before: Context): Entry[] {
  if (!star) return items;
  const names = [...before.variables.keys()].filter((name) => !name.startsWith(ANONYMOUS)).sort();
  if (names.length === 0 && items.length === 0)
    throw before.error('cypher-variable', '"*" stands for no variable here', at);
  const all = names.map((name): Entry => ({ name, at, value: { kind: 'variable', name, at } }));
  return [...all.filter(({ name }) => !items.some((item) => item.name === name)), ...items];
}
