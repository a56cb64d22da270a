import type { EntityType } from '../schema/schema.ts';
import type { Change } from './change.ts';
import { type Entity, Link, type Node } from './entity.ts';
import { ANY_KEY, type Reads } from './reads.ts';

/** Corbel reads these from `values` without naming them to the record, also where a schema declares them. */
const READ_UNNAMED = new Set(['slug', 'step', 'acls', 'publicFrom', 'publicUntil']);

/** What has changed in a graph, in the terms in which `Reads` are kept. */
export class Changes {
  readonly #byId = new Map<string, Set<string>>();
  readonly #byType = new Map<string, Set<string>>();

  /** The ids of the nodes that have changed in any way. */
  get ids(): Iterable<string> {
    return this.#byId.keys();
  }

  /** Adds the steps of a transaction. */
  add(changes: Iterable<Change>): this {
    for (const change of changes) {
      const { entity } = change;
      if (change.kind === 'order') this.#note(entity, change.end.name || ANY_KEY);
      else if (entity instanceof Link) this.#addLink(entity);
      else if (change.kind === 'set') this.#addValue(entity, change.key);
      else this.addNode(entity.id, entity.type);
      const { live } = entity as Node;
      if (live) this.#note(live, ANY_KEY);
    }
    return this;
  }

  /** Adds a node that has come, gone, or changed in some unknown way. */
  addNode(id: string, type: EntityType): void {
    put(this.#byId, id, ANY_KEY);
    this.addType(type);
  }

  /** Adds a type of which any instance may have changed. */
  addType(type: EntityType, key = ANY_KEY): void {
    for (const { name } of type.lineage) put(this.#byType, name, key);
  }

  /** Whether work that read these might now come to another result. Time and volatility are left to the caller. */
  affect({ ids, keys, types, indexKeys }: Reads): boolean {
    return (
      ids.some((id) => overlap(this.#byId.get(id), keys)) ||
      types.some((type) => overlap(this.#byType.get(type), indexKeys))
    );
  }

  #addValue(entity: Entity, key: string): void {
    const isNamed = entity.type.properties.has(key) && !READ_UNNAMED.has(key);
    this.#note(entity, isNamed ? key : ANY_KEY);
    this.addType(entity.type, key);
  }

  #addLink(link: Link): void {
    put(this.#byId, link.id, ANY_KEY);
    this.addType(link.type);
    this.#note(link.source, ANY_KEY);
    this.#note(link.target, link.relationship.backward.name || ANY_KEY);
  }

  #note({ id }: Entity, key: string): void {
    put(this.#byId, id, key);
  }
}

/** Whether the result of some work may be used again, if no `Changes` affect it. */
export function isLasting({ isVolatile, until }: Reads, now = Date.now()): boolean {
  return !isVolatile && now < until;
}

function put(map: Map<string, Set<string>>, name: string, key: string): void {
  map.set(name, (map.get(name) ?? new Set<string>()).add(key));
}

function overlap(changed: Set<string> | undefined, read: readonly string[]): boolean {
  return !!changed && (changed.has(ANY_KEY) || read.some((key) => key === ANY_KEY || changed.has(key)));
}
