import { double, type Value } from '../../values/value.ts';
import { groupKey, order } from './compare.ts';
import { asNumber, checkSize } from './operands.ts';
import { addNumbers } from './operators.ts';

/** Takes the values of one group, one at a time. */
export interface Accumulator {
  add(value: Value): void;
  result(): Value;
}

/** The aggregating functions, by name. */
export const AGGREGATES = new Map<string, () => Accumulator>(
  Object.entries({
    count: () => folding(0, (count) => Number(count) + 1),
    sum: () => folding(0, (sum, value) => addNumbers(sum, value, 'UTC')),
    min: () => folding(null, (least, value) => (least === null || order(value, least) < 0 ? value : least)),
    max: () => folding(null, (most, value) => (most === null || order(value, most) > 0 ? value : most)),
    avg: averaging,
    collect: collecting,
  }),
);

/** An accumulator that passes over nulls and, if `distinct`, over values that it has seen. */
export function screened(inner: Accumulator, distinct: boolean): Accumulator {
  const seen = distinct ? new Set<string>() : undefined;
  return {
    add(value) {
      if (value === null || seen?.has(groupKey(value))) return;
      if (seen) checkSize(seen.add(groupKey(value)).size);
      inner.add(value);
    },
    result: inner.result,
  };
}

function folding(start: Value, step: (result: Value, value: Value) => Value): Accumulator {
  let result = start;
  return {
    add(value) {
      result = step(result, value);
    },
    result: () => result,
  };
}

function averaging(): Accumulator {
  let [sum, count] = [0, 0];
  return {
    add(value) {
      sum += asNumber(value);
      count++;
    },
    result: () => (count === 0 ? null : double(sum / count)),
  };
}

function collecting(): Accumulator {
  const items: Value[] = [];
  return { add: (value) => checkSize(items.push(value)), result: () => items };
}
