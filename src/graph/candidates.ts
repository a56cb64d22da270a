import type { EntityType, Property, ValueProperty } from '../schema/schema.ts';
import { compareKeys, keyOf } from '../values/order.ts';
import { isEmpty, toList } from '../values/value.ts';
import { type Entity, Node } from './entity.ts';
import type { Graph } from './graph.ts';
import { firstWhere, type SortedEntry } from './indexes.ts';
import { queryKey } from './match.ts';
import type { Comparison, Condition, Range } from './query.ts';

/** A set that holds at least all matches of a condition. Its members still have to be tested. */
export interface Candidates {
  size: number;
  list(): Iterable<Entity>;
}

/** The smallest set of candidates that an index or a link gives for conditions that must all hold. */
export function findCandidates(
  graph: Graph,
  type: EntityType,
  conditions: Condition[],
): Candidates | undefined {
  return conditions
    .flatMap((condition) => candidatesFor(graph, type, condition) ?? [])
    .sort((a, b) => a.size - b.size)[0];
}

/** Whether every instance of the type keeps a single stored value of one kind under this property. */
export function isIndexable(type: EntityType, property: Property | undefined): property is ValueProperty {
  return property?.kind === 'value' && !property.isList && isStoredAlike(type, property);
}

/** A subtype may give the name another meaning, which one index could not serve. */
function isStoredAlike(type: EntityType, property: ValueProperty): boolean {
  return [...type.subtypes].every((subtype) => {
    const own = subtype.properties.get(property.name);
    return (
      own?.kind === 'value' && !own.type.isComputed && !own.isMultilingual && own.isList === property.isList
    );
  });
}

function candidatesFor(graph: Graph, type: EntityType, condition: Condition): Candidates | undefined {
  if ('conditions' in condition) {
    if (condition.op === 'and') return findCandidates(graph, type, condition.conditions);
    const parts = condition.conditions.map((part) => candidatesFor(graph, type, part));
    return parts.every((part) => part !== undefined) ? union(parts) : undefined;
  }
  if (condition.op === 'not' || condition.op === 'empty') return undefined;
  const property = type.properties.get(condition.key);
  if (condition.op === 'range') {
    return isIndexed(type, property) && !property.isList
      ? inRange(graph, type, property, condition)
      : undefined;
  }
  if (isEmpty(condition.value)) return undefined;
  if (property?.kind === 'link') return linkedTo(graph, type, condition);
  if (condition.ignoreCase) return undefined;
  if (condition.key === 'id' && condition.op === 'equals')
    return listed([graph.get(String(keyOf(condition.value)))], type);
  return isIndexed(type, property) ? withValue(graph, type, property, condition) : undefined;
}

function isIndexed(type: EntityType, property: Property | undefined): property is ValueProperty {
  if (property?.kind !== 'value') return false;
  const { indexed, unique, compound } = property.definition;
  return !!(indexed || unique || compound) && isStoredAlike(type, property);
}

function withValue(
  { indexes }: Graph,
  type: EntityType,
  property: ValueProperty,
  { op, value }: Comparison,
): Candidates | undefined {
  const key = queryKey(type, property, toList(value)[0] ?? null);
  if (key === null) return undefined;
  if (property.isList) {
    const holders =
      op === 'equals' || op === 'contains' ? indexes.items(type, property.name).get(key) : undefined;
    return holders && { size: holders.size, list: () => holders };
  }
  if (op === 'equals') {
    const index = indexes.hashed(type, property.name);
    return { size: index.count(key), list: () => index.get(key) };
  }
  if (op !== 'startsWith' || typeof key !== 'string') return undefined;
  const { entries } = indexes.sorted(type, property.name);
  const start = firstWhere(entries, (entry) => compareKeys(entry.key, key) >= 0);
  const end = firstWhere(
    entries,
    (entry) =>
      compareKeys(entry.key, key) > 0 && !(typeof entry.key === 'string' && entry.key.startsWith(key)),
  );
  return stretch(entries, start, end);
}

function linkedTo(graph: Graph, type: EntityType, { key, value }: Comparison): Candidates | undefined {
  const end = type.properties.get(key);
  const name = keyOf(toList(value)[0] ?? null);
  if (end?.kind !== 'link' || typeof name !== 'string' || toList(value)[0] instanceof Map) return undefined;
  if ([...type.subtypes].some((subtype) => subtype.properties.get(key) !== end)) return undefined;
  const fars = [graph.get(name), ...graph.indexes.hashed(end.related, 'slug').get(name)];
  const links = fars.flatMap((far) => (far instanceof Node ? [far.linksAt(end.opposite)] : []));
  return {
    size: links.reduce((sum, set) => sum + set.size, 0),
    list: () =>
      listed(
        links.flatMap((set) => Array.from(set, (link) => link.far(end.opposite))),
        type,
      ).list(),
  };
}

function inRange(graph: Graph, type: EntityType, property: ValueProperty, range: Range): Candidates {
  const { entries } = graph.indexes.sorted(type, property.name);
  return stretch(entries, ...boundsOf(entries, type, property, range));
}

function stretch(entries: readonly SortedEntry[], start: number, end: number): Candidates {
  return { size: end - start, list: () => entries.slice(start, end).map((entry) => entry.entity) };
}

/** The stretch of a sorted index that a range covers, its bounds included. */
export function boundsOf(
  entries: readonly SortedEntry[],
  type: EntityType,
  property: ValueProperty,
  range: Range,
): [number, number] {
  const [low, high] = [queryKey(type, property, range.low), queryKey(type, property, range.high)];
  const start = low === null ? 0 : firstWhere(entries, ({ key }) => compareKeys(key, low) >= 0);
  const end = firstWhere(entries, ({ key }) => key === null || (high !== null && compareKeys(key, high) > 0));
  return [start, Math.max(start, end)];
}

function listed(entities: (Entity | undefined)[], type: EntityType): Candidates {
  const list = new Set(
    entities.filter((entity): entity is Entity => !!entity && type.subtypes.has(entity.type)),
  );
  return { size: list.size, list: () => list };
}

function union(parts: Candidates[]): Candidates {
  return {
    size: parts.reduce((sum, part) => sum + part.size, 0),
    list: () => new Set(parts.flatMap((part) => [...part.list()])),
  };
}
