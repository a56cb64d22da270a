import type { Change } from '../../graph/change.ts';
import { type Entity, Link } from '../../graph/entity.ts';
import type { Graph } from '../../graph/graph.ts';

/** Works out what a transaction makes final, given that an outer one may still be rolled back. */
export class Nesting {
  readonly #graph: Graph;
  readonly #firstRank: number;
  /** The entities since loading whose creation is final. */
  readonly #saved = new WeakSet<Entity>();
  /** Committed changes that hang on an entity of an open transaction, by that entity. They share its fate. */
  readonly #waiting = new WeakMap<Entity, Change[]>();
  /** Changes of an open transaction that an inner one has made final. */
  readonly #taken = new WeakSet<Change>();

  /** Made once the graph is loaded. */
  constructor(graph: Graph) {
    this.#graph = graph;
    this.#firstRank = graph.nextRank;
  }

  /** Notes what another server has made final. */
  adopt(changes: readonly Change[]): void {
    for (const { kind, entity } of changes) if (kind === 'add') this.#saved.add(entity);
  }

  /** The changes to save now, and what to call once they are saved. */
  resolve(own: readonly Change[]): { changes: Change[]; saved(): void } {
    const forced = this.#forcedRemovals(own);
    const due = own.flatMap((change) => {
      const waiting = change.kind === 'add' && this.#waiting.get(change.entity);
      return waiting ? [change, ...waiting] : change;
    });
    const added = new Set(due.filter(({ kind }) => kind === 'add').map(({ entity }) => entity));
    const isPending = (entity: Entity): boolean =>
      entity.rank >= this.#firstRank && !this.#saved.has(entity) && !added.has(entity);
    const changes: Change[] = [];
    const postponed: [Entity, Change][] = [];
    for (const change of [...forced, ...due]) {
      const { entity } = change;
      const blocker = (entity instanceof Link ? [entity.source, entity.target, entity] : [entity]).find(
        isPending,
      );
      if (blocker) postponed.push([blocker, change]);
      else if (!this.#taken.has(change)) changes.push(change);
    }
    const saved = (): void => {
      this.adopt(changes);
      for (const change of forced) this.#taken.add(change);
      for (const [blocker, change] of postponed) {
        if (!this.#waiting.get(blocker)?.push(change)) this.#waiting.set(blocker, [change]);
      }
    };
    return { changes, saved };
  }

  /** A link that an outer transaction removed cannot come back once its node is gone or its place is taken. */
  #forcedRemovals(own: readonly Change[]): Change[] {
    const removals = this.#graph.suspended.flatMap((journal) =>
      journal.filter((change) => change.kind === 'remove' && change.entity instanceof Link),
    );
    if (removals.length === 0) return [];
    const gone = new Set(own.filter(({ kind }) => kind === 'remove').map(({ entity }) => entity));
    const filled = new Set(
      own.flatMap(({ kind, entity }) =>
        kind === 'add' && entity instanceof Link && entity.exists ? placesOf(entity) : [],
      ),
    );
    return removals.filter(({ entity }) => {
      const link = entity as Link;
      return gone.has(link.source) || gone.has(link.target) || placesOf(link).some((at) => filled.has(at));
    });
  }
}

/** The places that have room for this link alone. */
function placesOf({ type, source, target, relationship: { forward, backward } }: Link): string[] {
  return [
    `${type.name}/${source.id}/${forward.many ? target.id : ''}`,
    `${type.name}/${backward.many ? source.id : ''}/${target.id}`,
  ];
}
