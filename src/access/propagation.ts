import type { Propagation } from '../schema/definitions.ts';
import type { EntityType, LinkProperty, Schema } from '../schema/schema.ts';

/** What a schema says about rights that travel. */
export interface Flows {
  /** By type, the ends through which rights reach an instance. Types without any are absent. */
  arrivals: Map<EntityType, LinkProperty[]>;
  /** The names of all properties that some link hides. */
  hideable: Set<string>;
}

/** The settings of an end's relationship, if rights reach a node through that end. */
export function arrivingAt({ relationship, outgoing }: LinkProperty): Propagation | undefined {
  const { propagation } = relationship.definition;
  const inward = outgoing ? 'targetToSource' : 'sourceToTarget';
  return propagation?.direction === 'always' || propagation?.direction === inward ? propagation : undefined;
}

const FLOWS = new WeakMap<Schema, Flows>();

/** The flows of a schema, worked out once. */
export function flowsOf(schema: Schema): Flows {
  const known = FLOWS.get(schema);
  if (known) return known;
  const flows: Flows = { arrivals: new Map(), hideable: new Set() };
  for (const type of schema.types.values()) {
    const ends = type.ends.filter(arrivingAt);
    if (ends.length > 0) flows.arrivals.set(type, ends);
    for (const key of ends.flatMap((end) => arrivingAt(end)?.hiddenProperties ?? [])) flows.hideable.add(key);
  }
  for (const key of ['id', 'type', '']) flows.hideable.delete(key);
  FLOWS.set(schema, flows);
  return flows;
}
