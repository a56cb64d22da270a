import type { EntityType, Property } from '../schema/schema.ts';
import type { Value } from '../values/value.ts';
import type { Entity } from './entity.ts';

/** A question to the graph. Its values are input: they are converted to their properties' types. */
export interface Query {
  type: EntityType;
  /** All of these must hold. */
  where?: Condition[];
  /** Without it, the oldest come first. */
  sort?: SortKey[];
  offset?: number;
  limit?: number | undefined;
}

export type Condition =
  | { op: 'and' | 'or'; conditions: Condition[] }
  | { op: 'not'; condition: Condition }
  | { op: 'empty'; key: string }
  | Comparison
  | Range;

/**
 * For a link, `value` is nodes, ids or slugs. `equals` on a list or to-many link needs exactly those items,
 * and `contains` at least those. `contains` on text ignores case; the others only with `ignoreCase`.
 */
export interface Comparison {
  op: 'equals' | 'contains' | 'startsWith' | 'endsWith';
  key: string;
  value: Value;
  ignoreCase?: boolean;
}

/** A null bound leaves that side open. */
export interface Range {
  op: 'range';
  key: string;
  low: Value;
  high: Value;
  withLow: boolean;
  withHigh: boolean;
}

export interface SortKey {
  /** With dots, it follows to-one links. */
  key: string;
  descending: boolean;
}

/** How a query sees the graph. */
export interface QueryReader {
  canRead(entity: Entity): boolean;
  /** The value to filter and sort by. */
  comparable(entity: Entity, property: Property): Value;
  /** Whether `comparable` gives the stored value for all instances, so that an index's order holds. */
  seesStored(property: Property): boolean;
}
