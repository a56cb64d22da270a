import { type Link, Node } from '../../graph/entity.ts';
import { isA } from '../../schema/schema.ts';
import { isSame } from '../../values/order.ts';
import type { Value } from '../../values/value.ts';
import type { Evaluate, Execution, Row } from './context.ts';
import { asTruth } from './operands.ts';
import type { Start } from './start.ts';
import type { LinkPattern, NodePattern } from './syntax.ts';
import { type Route, walk } from './walk.ts';

/** One move in matching a pattern. It fills in the row, and yields once for each way of doing so. */
export type Step = (row: Row, execution: Execution, taken: Set<Link>) => Iterable<unknown>;

/** Puts a value in a variable's slot, or compares it with what is there. Says whether it fits. */
export type Binder = (row: Row, value: Value) => boolean;

const OPPOSITE = { in: 'out', out: 'in', both: 'both' } as const;

/** The binder of a variable that has no value yet, or of one that has. */
export function binder(slot: number, isOpen: boolean): Binder {
  if (!isOpen) return (row, value) => isSame(row[slot] ?? null, value);
  return (row, value) => {
    row[slot] = value;
    return true;
  };
}

/** Finds the first node of a path. */
export function startStep(start: Start, node: NodePattern, bind: Binder): Step {
  return function* (row, execution) {
    for (const candidate of start.candidates(row, execution)) {
      execution.tick();
      if (fits(candidate, node) && bind(row, candidate)) yield;
    }
  };
}

/** Goes from the node in slot `from` along a link pattern, or against it if `isBackward`. */
export function expandStep(
  from: number,
  { types, direction, hops }: LinkPattern,
  node: NodePattern,
  { isBackward, bindLink, bindNode }: { isBackward: boolean; bindLink: Binder; bindNode: Binder },
): Step {
  const route: Route = {
    relTypes: new Set(types.map(({ name }) => name)),
    direction: isBackward ? OPPOSITE[direction] : direction,
    ...(hops ?? { min: 1, max: 1 }),
  };
  return function* (row, execution, taken) {
    for (const [far, trail] of walk(row[from] as Node, route, taken, execution)) {
      const links = hops ? (isBackward ? trail.toReversed() : trail) : (trail[0] ?? null);
      if (fits(far, node) && bindNode(row, far) && bindLink(row, links)) yield;
    }
  };
}

/** Goes on only if all conditions are true. */
export function filterStep(tests: Evaluate[]): Step {
  return (row, execution) => (tests.every((test) => asTruth(test(row, execution))) ? [row] : []);
}

/** All ways to take the steps one after another, each as a row of its own. */
export function* takeSteps(
  steps: Step[],
  row: Row,
  execution: Execution,
  taken: Set<Link>,
  index = 0,
): Iterable<Row> {
  const step = steps[index];
  if (!step) yield row.slice();
  else
    for (const _way of step(row, execution, taken)) yield* takeSteps(steps, row, execution, taken, index + 1);
}

function fits(value: Value, { labels }: NodePattern): boolean {
  return value instanceof Node && labels.every(({ name }) => isA(value.type, name));
}
