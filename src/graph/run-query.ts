import { CorbelError } from '../problems/error.ts';
import { childrenOf } from '../schema/paths.ts';
import type { EntityType, Property } from '../schema/schema.ts';
import { compareKeys, type Key, keyOf } from '../values/order.ts';
import type { Value } from '../values/value.ts';
import { boundsOf, findCandidates, isIndexable } from './candidates.ts';
import { Entity } from './entity.ts';
import type { Graph } from './graph.ts';
import { firstWhere, type SortedEntry } from './indexes.ts';
import { compileCondition, nestedValues, queryProperty } from './match.ts';
import type { Query, QueryReader, SortKey } from './query.ts';

/** The entities that match a query and that the reader may read. Stops at the limit where the order allows. */
export function runQuery(graph: Graph, query: Query, reader: QueryReader): Entity[] {
  const { type, where = [], sort = [], offset = 0, limit = Number.POSITIVE_INFINITY } = query;
  const matches = compileCondition(type, { op: 'and', conditions: where }, reader);
  const accepts = (entity: Entity): boolean => reader.canRead(entity) && matches(entity);
  const sorter = compileSort(type, sort, reader);
  const candidates = findCandidates(graph, type, where);

  // With few candidates, sorting them is cheaper than walking an index until enough of them turn up.
  const isWalkCheaper = !candidates || candidates.size ** 2 > (offset + limit) * graph.countOf(type);
  const inOrder = isWalkCheaper ? walkInOrder(graph, query, reader, sorter) : undefined;
  if (inOrder) return take(inOrder, accepts, offset, limit);
  const found = [...(candidates?.list() ?? graph.instancesOf(type))].filter(accepts);
  return sorter(found).slice(offset, offset + limit);
}

function take(
  entities: Iterable<Entity>,
  accepts: (entity: Entity) => boolean,
  offset: number,
  limit: number,
): Entity[] {
  const found: Entity[] = [];
  let skipped = 0;
  for (const entity of entities) {
    if (found.length >= limit) break;
    if (accepts(entity) && skipped++ >= offset) found.push(entity);
  }
  return found;
}

type Sorter = (entities: Entity[]) => Entity[];

function compileSort(type: EntityType, sort: SortKey[], reader: QueryReader): Sorter {
  const readers = sort.map(({ key }) => compilePath(type, key, reader));
  return (entities) => {
    const rows = entities.map((entity) => ({ entity, keys: readers.map((read) => read(entity)) }));
    rows.sort((a, b) => {
      for (const [index, { descending }] of sort.entries()) {
        const order = compareKeys(a.keys[index] as Key, b.keys[index] as Key);
        if (order !== 0) return descending ? -order : order;
      }
      return a.entity.rank - b.entity.rank;
    });
    return rows.map((row) => row.entity);
  };
}

function compilePath(type: EntityType, path: string, reader: QueryReader): (entity: Entity) => Key {
  let owner: EntityType | undefined = type;
  const keys = path.split('.');
  const steps: Property[] = [];
  while (keys.length > 0) {
    if (!owner)
      throw new CorbelError('bad-sort', `cannot sort by "${path}": only to-one links can be followed`);
    const length = childrenOf(owner.properties.get(keys[0] ?? '')) ? keys.length : 1;
    const property = queryProperty(owner, keys.splice(0, length).join('.'));
    owner = property.kind === 'link' && !property.many ? property.related : undefined;
    steps.push(property);
  }
  return (entity) => {
    let value: Value = entity;
    for (const step of steps) {
      if (!(value instanceof Entity)) return null;
      value = step.name.includes('.')
        ? (nestedValues(value, step.name, reader).find((item) => item !== null) ?? null)
        : reader.comparable(value, value.type.properties.get(step.name) ?? step);
    }
    return keyOf(value);
  };
}

/** All instances in the query's order, if that can be had without sorting them. */
function walkInOrder(
  graph: Graph,
  query: Query,
  reader: QueryReader,
  sorter: Sorter,
): Iterable<Entity> | undefined {
  const { type, sort: [first, second] = [], where = [] } = query;
  if (!first) return graph.instancesOf(type);
  const property = type.properties.get(first.key);
  if (!isIndexable(type, property) || !reader.seesStored(property)) return undefined;
  const { entries } = graph.indexes.sorted(type, property.name);
  const range = where.find((condition) => condition.op === 'range' && condition.key === first.key);
  const [start, end] = range?.op === 'range' ? boundsOf(entries, type, property, range) : [0, entries.length];
  return walkRuns(entries, start, end, first.descending, second && sorter);
}

/** Walks an index one run of equal values at a time, as ties keep their order in either direction. */
function* walkRuns(
  entries: readonly SortedEntry[],
  start: number,
  end: number,
  descending: boolean,
  breakTies: Sorter | undefined,
): Iterable<Entity> {
  const entityAt = (index: number): Entity => (entries[index] as SortedEntry).entity;
  let [low, high] = [start, end];
  while (low < high) {
    const { key } = entries[descending ? high - 1 : low] as SortedEntry;
    const isAlone = high - low === 1 || entries[descending ? high - 2 : low + 1]?.key !== key;
    const edge = (steps: number): number =>
      firstWhere(entries, (entry) => compareKeys(entry.key, key) >= steps);
    const [from, to] = descending ? [isAlone ? high - 1 : edge(0), high] : [low, isAlone ? low + 1 : edge(1)];
    if (breakTies && !isAlone) yield* breakTies(entries.slice(from, to).map((entry) => entry.entity));
    else for (let index = from; index < to; index++) yield entityAt(index);
    [low, high] = descending ? [low, from] : [to, high];
  }
}
