import { NODE } from '../../schema/built-in/core.ts';
import { requireType } from '../../schema/lookup.ts';
import type { EntityType } from '../../schema/schema.ts';
import type { Context, Evaluate, Execution, Row } from './context.ts';
import { labelType, linkTypes } from './names.ts';
import { chooseStart, type Start } from './start.ts';
import { type Binder, binder, expandStep, filterStep, type Step, startStep, takeSteps } from './steps.ts';
import type { Expression, LinkPattern, Name, NodePattern, Path, Pattern } from './syntax.ts';

/** Compiles a pattern to a function that gives its matches for a row. New variables go into the context. */
export function compilePattern(
  pattern: Pattern,
  context: Context,
): (row: Row, execution: Execution) => Iterable<Row> {
  const steps = new Planner(pattern, context).plan();
  return (row, execution) => takeSteps(steps, row.slice(), execution, new Set());
}

/** Takes each path from its cheapest node outwards, and tests each condition as soon as its variables are bound. */
class Planner {
  readonly #context: Context;
  readonly #paths: Set<Path>;
  readonly #conditions: Expression[];
  /** The slots that no step fills yet. */
  readonly #open = new Set<number>();
  readonly #steps: Step[] = [];
  readonly #waiting = new Map<Evaluate, number[]>();

  constructor({ paths, conditions }: Pattern, context: Context) {
    this.#context = context;
    this.#paths = new Set(paths);
    this.#conditions = conditions.flatMap(conjuncts);
    for (const { nodes, links } of paths) {
      for (const node of nodes)
        this.#declare(
          node,
          node.labels.flatMap((label) => labelType(context, label) ?? []),
        );
      for (const link of links) {
        const types = link.types.flatMap((type) => linkTypes(context, type));
        this.#declare(link, link.hops ? [] : types);
      }
    }
    for (const condition of this.#conditions) {
      const inner = context.inner();
      this.#waiting.set(inner.compile(condition), [...inner.used]);
    }
  }

  plan(): Step[] {
    while (this.#paths.size > 0) {
      const options = [...this.#paths].flatMap((path) =>
        path.nodes.map((node) => ({ path, node, start: this.#startAt(node) })),
      );
      const { path, node, start } = options.reduce((best, next) =>
        next.start.cost < best.start.cost ? next : best,
      );
      const first = path.nodes.indexOf(node);
      this.#add(startStep(start, node, this.#bind(node)));
      for (let index = first; index < path.links.length; index++) this.#expand(path, index, false);
      for (let index = first - 1; index >= 0; index--) this.#expand(path, index, true);
      this.#paths.delete(path);
    }
    return this.#steps;
  }

  #declare({ name }: Name, types: EntityType[]): void {
    const known = this.#context.find(name);
    if (known) this.#context.variables.set(name, { slot: known.slot, types: [...known.types, ...types] });
    else this.#open.add(this.#context.declare(name, types).slot);
  }

  #startAt(node: NodePattern): Start {
    const { slot } = this.#context.require(node);
    if (!this.#open.has(slot)) return { cost: 0, candidates: (row) => [row[slot] ?? null] };
    const { schema } = this.#context.compilation;
    const types = node.labels.map(({ name }) => schema.types.get(name));
    if (types.includes(undefined)) return { cost: 0, candidates: () => [] };
    const [narrowest] = (types as EntityType[]).sort((a, b) => a.subtypes.size - b.subtypes.size);
    return chooseStart(
      node.name,
      narrowest ?? requireType(schema, NODE),
      this.#conditions,
      this.#open,
      this.#context,
    );
  }

  #expand({ nodes, links }: Path, index: number, isBackward: boolean): void {
    const link = links[index] as LinkPattern;
    const pair = nodes.slice(index, index + 2);
    const [near, far] = (isBackward ? pair.reverse() : pair) as [NodePattern, NodePattern];
    const binders = { isBackward, bindNode: this.#bind(far), bindLink: this.#bind(link) };
    this.#add(expandStep(this.#context.require(near).slot, link, far, binders));
  }

  #bind(variable: Name): Binder {
    const { slot } = this.#context.require(variable);
    return binder(slot, this.#open.delete(slot));
  }

  #add(step: Step): void {
    const ready = [...this.#waiting].filter(([, slots]) => !slots.some((slot) => this.#open.has(slot)));
    for (const [test] of ready) this.#waiting.delete(test);
    this.#steps.push(step);
    if (ready.length > 0) this.#steps.push(filterStep(ready.map(([test]) => test)));
  }
}

function conjuncts(condition: Expression): Expression[] {
  const isAnd = condition.kind === 'binary' && condition.operator === 'AND';
  return isAnd ? [condition.left, condition.right].flatMap(conjuncts) : [condition];
}
