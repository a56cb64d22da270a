import type { Handle } from '../../access/handle.ts';
import { Entity, type Link, Node } from '../../graph/entity.ts';
import { isId } from '../../graph/ids.ts';
import { compileCondition, queryProperty } from '../../graph/match.ts';
import type { Condition, Query } from '../../graph/query.ts';
import { locateError } from '../../problems/error.ts';
import { requireType } from '../../schema/lookup.ts';
import type { LinkProperty } from '../../schema/schema.ts';
import { DataRecord, isEmpty, toList, type Value } from '../../values/value.ts';
import type { Scope } from '../scope.ts';
import { type QueryParameter, toRestQuery } from './parameters.ts';
import { isEmbedded, type RestRequest } from './parse.ts';
import type { Phrase } from './phrase.ts';

/** The items that a repeater's query gives. What is missing or unreadable gives none. */
export function runRequest(scope: Scope, { path, parameters }: RestRequest): Value[] {
  const { data } = scope;
  const given = withoutEmpty(parameters);
  const [first, ...rest] = path;
  const name = scope.text(first.value);
  const namesType = isEmbedded(first) ? data.schema.types.has(name) : name !== 'me' && !isId(name);
  if (!namesType)
    return follow(scope, first.syntax === 'me' ? data.user : byId(scope, first), rest[0], given);
  const type = located(first, () => requireType(data.schema, name));
  if (!rest[0]) return data.find(toRestQuery(type, given).query);
  const entity = byId(scope, rest[0]);
  return follow(scope, entity && type.subtypes.has(entity.type) ? entity : null, rest[1], given);
}

/** The entities of a list that match a query, in the list's own order unless the query sorts. */
export function findAmong(
  data: Handle,
  entities: Entity[],
  query: Query,
  narrowing: Condition[] = [],
): Entity[] {
  const { type, where = [], sort = [], offset = 0, limit = Number.POSITIVE_INFINITY } = query;
  const members = new Set(entities);
  const found =
    sort.length === 0
      ? entities.filter(compileCondition(type, { op: 'and', conditions: where }, data))
      : data.find({ type, where: [...where, ...narrowing], sort }).filter((entity) => members.has(entity));
  return found.slice(offset, offset + limit);
}

/** Drops parameters without a value. Those that pair up by position keep their place. */
function withoutEmpty(parameters: QueryParameter[]): QueryParameter[] {
  return parameters.filter(
    ({ name, phrase }) => name === '_sort' || name === '_order' || !isEmpty(phrase.value),
  );
}

function byId(scope: Scope, segment: Phrase): Entity | null {
  const id = scope.text(segment.value);
  return scope.data.byId(id) ?? (isId(id) ? scope.data.byId(id.replaceAll('-', '').toLowerCase()) : null);
}

function follow(
  scope: Scope,
  entity: Entity | null,
  segment: Phrase | undefined,
  parameters: QueryParameter[],
): Value[] {
  if (!entity || !segment) return toList(entity);
  const { data } = scope;
  const key = scope.text(segment.value);
  if (entity instanceof Node && (key === 'in' || key === 'out')) {
    const isDomainOnly = parameters.some(
      ({ name, phrase }) => name === 'domainOnly' && scope.text(phrase.value) === 'true',
    );
    const isWanted = (link: Link): boolean =>
      (key === 'out' ? link.source : link.target) === entity && !(isDomainOnly && link.type.isBuiltIn);
    return data.links(entity).filter(isWanted);
  }
  const property = located(segment, () => queryProperty(entity.type, key));
  const value = data.read(entity, key);
  if (property.kind === 'link') return related(data, entity, property, value, parameters);
  const items = toList(value);
  const areEntities = items.length > 0 && items.every((item) => item instanceof Entity);
  return areEntities ? items : [new DataRecord([[key, value]])];
}

function related(
  data: Handle,
  near: Entity,
  { related: type, opposite }: LinkProperty,
  nodes: Value,
  parameters: QueryParameter[],
): Entity[] {
  const isNamed = type.properties.get(opposite.name) === opposite;
  const narrowing: Condition[] =
    isNamed && data.canRead(near) ? [{ op: 'contains', key: opposite.name, value: near }] : [];
  return findAmong(data, toList(nodes) as Entity[], toRestQuery(type, parameters).query, narrowing);
}

function located<Result>(segment: Phrase, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw locateError(error, segment.location);
  }
}
