import type { LinkProperty } from '../schema/schema.ts';
import type { Value } from '../values/value.ts';
import { type Entity, Link, type Node } from './entity.ts';
import { isListedBy } from './versions.ts';

/** One step of a transaction, with what it takes to undo it. */
export type Change =
  | { kind: 'add'; entity: Entity }
  | { kind: 'remove'; entity: Entity }
  | { kind: 'set'; entity: Entity; key: string; before: Value; after: Value; version: number }
  | { kind: 'order'; entity: Node; end: LinkProperty; before: Map<Link, number> };

/** What a run of changes comes to for one entity. */
export interface Modification {
  created: boolean;
  deleted: boolean;
  /** The links at one of its ends were put into another order. */
  reordered: boolean;
  /** The value that each written key had at first. Null stands for unset. */
  before: Map<string, Value>;
  /** Links that were made or removed at each end of a node. */
  added: Map<LinkProperty, Set<Link>>;
  removed: Map<LinkProperty, Set<Link>>;
}

/** Sums changes up by entity, in the order in which they were first touched. A link touches both its nodes. */
export function summarize(changes: Iterable<Change>, into = new Map<Entity, Modification>()): typeof into {
  const of = (entity: Entity): Modification => {
    let modification = into.get(entity);
    if (!modification) {
      modification = {
        created: false,
        deleted: false,
        reordered: false,
        before: new Map(),
        added: new Map(),
        removed: new Map(),
      };
      into.set(entity, modification);
    }
    return modification;
  };
  for (const change of changes) {
    const { entity } = change;
    const modification = of(entity);
    if (change.kind === 'add') modification.created = true;
    if (change.kind === 'remove') modification.deleted = true;
    if (change.kind === 'order') modification.reordered = true;
    if (change.kind === 'set' && !modification.before.has(change.key)) {
      modification.before.set(change.key, change.before);
    }
    if (entity instanceof Link && change.kind !== 'set') {
      if (isListedBy(entity, entity.source))
        noteLink(of(entity.source), entity.relationship.forward, entity, change.kind === 'add');
      if (isListedBy(entity, entity.target))
        noteLink(of(entity.target), entity.relationship.backward, entity, change.kind === 'add');
    }
  }
  return into;
}

function noteLink({ added, removed }: Modification, end: LinkProperty, link: Link, isAdded: boolean): void {
  if (!isAdded && added.get(end)?.delete(link)) return;
  const links = isAdded ? added : removed;
  links.set(end, (links.get(end) ?? new Set<Link>()).add(link));
}
