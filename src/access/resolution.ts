import type { Link, Node } from '../graph/entity.ts';
import type { Permission } from '../schema/definitions.ts';
import { arrivingAt, type Flows } from './propagation.ts';
import type { Standing } from './standing.ts';
import type { Travelled } from './verdict.ts';

/** A right that would do if it were held on this node, with the way from there to the node asked about. */
interface Step {
  node: Node;
  needed: Permission;
  path: Link[];
}

class ByStep<Item> {
  readonly #items = new Map<Permission, Map<Node, Item>>();

  get({ node, needed }: Step): Item | undefined {
    return this.#items.get(needed)?.get(node);
  }

  set({ node, needed }: Step, item: Item): void {
    this.#items.set(needed, (this.#items.get(needed) ?? new Map<Node, Item>()).set(node, item));
  }
}

/** Finds the rights that travel to a user along links. It remembers its answers, so it lasts one graph version. */
export class Resolution {
  readonly #standing: Standing;
  readonly #flows: Flows;
  readonly #depth: number;
  readonly #shownKey: string | undefined;
  readonly #found = new ByStep<Travelled>();
  /** Within how many links of a step there is known to be nothing. Without it, lists would take square time. */
  readonly #barren = new ByStep<number>();

  /** With `shownKey`, only links that do not hide that property are followed. */
  constructor(standing: Standing, flows: Flows, depth: number, shownKey?: string) {
    this.#standing = standing;
    this.#flows = flows;
    this.#depth = depth;
    this.#shownKey = shownKey;
  }

  /** The shortest way by which a right reaches a node, searched against the direction of travel. */
  find(node: Node, permission: Permission): Travelled | undefined {
    const start: Step = { node, needed: permission, path: [] };
    const known = this.#found.get(start);
    if (known) return known;
    const queue = [start];
    const seen = new ByStep<boolean>();
    seen.set(start, true);
    for (const step of queue) {
      for (const next of this.#stepsBefore(step)) {
        if (seen.get(next)) continue;
        seen.set(next, true);
        const holding = this.#standing.holding(next.node, next.needed);
        if (holding) {
          this.#found.set(start, { kind: 'resolution', from: next.node, holding, path: next.path });
          return this.#found.get(start);
        }
        queue.push(next);
      }
    }
    for (const step of queue) {
      this.#barren.set(step, Math.max(this.#barren.get(step) ?? 0, this.#depth - step.path.length));
    }
    return undefined;
  }

  *#stepsBefore(step: Step): Iterable<Step> {
    const { node, path } = step;
    if (this.#depth - path.length <= (this.#barren.get(step) ?? 0)) return;
    // A grant says exactly what its holder may do with the node.
    if (this.#standing.hasGrantOn(node)) return;
    for (const end of this.#flows.arrivals.get(node.type) ?? []) {
      const propagation = arrivingAt(end);
      if (!propagation || propagation[step.needed] === 'remove') continue;
      if (this.#shownKey !== undefined && propagation.hiddenProperties.includes(this.#shownKey)) continue;
      const needed = propagation[step.needed] === 'add' ? 'read' : step.needed;
      for (const link of node.linksAt(end)) {
        const before = link.far(end);
        if (before !== this.#standing.user || needed === 'read')
          yield { node: before, needed, path: [link, ...path] };
      }
    }
  }
}
