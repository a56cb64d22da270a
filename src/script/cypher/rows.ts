import type { Accumulator } from './aggregates.ts';
import { groupKey, order } from './compare.ts';
import type { Aggregation, Evaluate, Execution, Row, Stage } from './context.ts';
import { asTruth, asWhole, checkSize, mismatch } from './operands.ts';

/** A value that a WITH or RETURN works out, and the slot that it goes to. */
export interface Column {
  slot: number;
  evaluate: Evaluate;
}

/** Fills in columns. */
export function computing(columns: Column[]): Stage {
  return function* (rows, execution) {
    for (const row of rows) {
      for (const { slot, evaluate } of columns) row[slot] = evaluate(row, execution);
      yield row;
    }
  };
}

/** Gives the first row of each group of equal `keys`, with the group's aggregates filled in. */
export function grouping(keys: Column[], aggregations: Aggregation[]): Stage {
  return function* (rows, execution) {
    const groups = new Map<string, { row: Row; accumulators: Accumulator[] }>();
    const groupOf = (row: Row): Accumulator[] => {
      const key = rowKey(row, keys);
      const group = groups.get(key) ?? { row, accumulators: aggregations.map(({ start }) => start()) };
      checkSize(groups.set(key, group).size);
      return group.accumulators;
    };
    if (keys.length === 0) groupOf(execution.seed.slice());
    for (const row of rows) {
      const accumulators = groupOf(row);
      for (const [index, { argument }] of aggregations.entries())
        accumulators[index]?.add(argument(row, execution));
    }
    for (const { row, accumulators } of groups.values()) {
      for (const [index, { slot }] of aggregations.entries())
        row[slot] = accumulators[index]?.result() ?? null;
      yield row;
    }
  };
}

/** DISTINCT. */
export function deduplicating(columns: Column[]): Stage {
  return function* (rows) {
    const seen = new Set<string>();
    for (const row of rows) {
      const key = rowKey(row, columns);
      if (seen.has(key)) continue;
      checkSize(seen.add(key).size);
      yield row;
    }
  };
}

/** ORDER BY. Ties keep their order. */
export function sorting(keys: { evaluate: Evaluate; descending: boolean }[]): Stage {
  return (rows, execution) => {
    const keyed = gather(rows, (row) => ({
      row,
      values: keys.map(({ evaluate }) => evaluate(row, execution)),
    }));
    keyed.sort((a, b) => {
      for (const [index, { descending }] of keys.entries()) {
        const sign = order(a.values[index] ?? null, b.values[index] ?? null);
        if (sign !== 0) return descending ? -sign : sign;
      }
      return 0;
    });
    return keyed.map(({ row }) => row);
  };
}

/** SKIP and LIMIT. No row is asked for once the limit is reached. */
export function paging(skip: Evaluate | undefined, limit: Evaluate | undefined): Stage {
  return function* (rows, execution) {
    let toSkip = skip ? countOf(skip, execution) : 0;
    let toGive = limit ? countOf(limit, execution) : Number.POSITIVE_INFINITY;
    if (toGive === 0) return;
    for (const row of rows) {
      if (toSkip-- > 0) continue;
      yield row;
      if (--toGive === 0) return;
    }
  };
}

/** The WHERE of a WITH. */
export function filtering(test: Evaluate): Stage {
  return function* (rows, execution) {
    for (const row of rows) if (asTruth(test(row, execution))) yield row;
  };
}

/** Something of each row, as a list. Throws if there are too many. */
export function gather<Item>(rows: Iterable<Row>, toItem: (row: Row) => Item): Item[] {
  const items: Item[] = [];
  for (const row of rows) checkSize(items.push(toItem(row)));
  return items;
}

function rowKey(row: Row, columns: Column[]): string {
  return groupKey(columns.map(({ slot }) => row[slot] ?? null));
}

function countOf(evaluate: Evaluate, execution: Execution): number {
  const count = asWhole(evaluate(execution.seed.slice(), execution));
  if (count < 0) throw mismatch('a number from 0 for SKIP and LIMIT', count);
  return count;
}
