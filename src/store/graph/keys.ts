import { type Entity, type Home, Link, type Node } from '../../graph/entity.ts';
import type { EntityType, LinkProperty } from '../../schema/schema.ts';
import type { History } from '../../script/changelog.ts';
import type { Backend } from '../backend.ts';
import type { GraphRows } from '../rows.ts';

/** The home of an entity that the store holds as a whole. */
export const STORED: Home = { kind: 'store', locate: () => undefined };
/** The home of what deploy scripts make anew on each load. The store holds only the changes to it. */
export const DEPLOYED: Home = { kind: 'store', locate: () => undefined };

/** What restoring a graph leaves for those who save its changes. */
export interface Ledger {
  /** Added to a rank, this gives a serial above all that were stored before. */
  lastSerial: number;
  /** The row of each stored part of a changelog. */
  historyKeys: WeakMap<History, string>;
  /** The keys of stored links that could not be placed, by the id of either node. They go with that node. */
  unplacedLinks: Map<string, string[]>;
}

export function rowsOf<Name extends keyof GraphRows>(
  backend: Backend,
  name: Name,
): ReadonlyMap<string, GraphRows[Name]> {
  return backend.table(name) as ReadonlyMap<string, GraphRows[Name]>;
}

export function tableOf(entity: Entity): 'nodes' | 'links' {
  return entity instanceof Link ? 'links' : 'nodes';
}

/** A link goes by its ends, as one that a content file states has no id of its own to keep. */
export function keyOf(entity: Entity): string {
  return entity instanceof Link ? `${entity.type.name}/${entity.source.id}/${entity.target.id}` : entity.id;
}

export function orderKeyOf(node: Node, end: LinkProperty): string {
  return `${node.id}/${end.relationship.type.name}/${end.outgoing ? 'out' : 'in'}`;
}

/** The key under which a value is stored. */
export function storedName(type: EntityType, key: string): string {
  const property = type.properties.get(key);
  return (property?.kind === 'value' && property.definition.dbName) || key;
}
