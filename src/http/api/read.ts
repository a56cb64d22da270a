import { Entity, type Link, type Node } from '../../graph/entity.ts';
import type { Query } from '../../graph/query.ts';
import { LINK } from '../../schema/built-in/core.ts';
import { requireType } from '../../schema/lookup.ts';
import type { EntityType, Property } from '../../schema/schema.ts';
import { findAmong } from '../../script/rest-query/index.ts';
import { toList, type Value, type ValueMap } from '../../values/value.ts';
import { type Call, findSubject, notFound } from './call.ts';
import type { ResultOptions } from './envelope.ts';
import { queryOf } from './query.ts';
import { isSecret, type ResourceOf } from './resource.ts';

/** How many results an answer without a page size holds. */
const SOFT_LIMIT = 10_000;

/** What a GET finds. */
export type Found = { value: Value } & Pick<ResultOptions, 'count' | 'page' | 'pageSize' | 'info'>;

/** One page of a type's instances, or of some of them, with the count over all pages. */
export function findPage(call: Call, type: EntityType, among?: Entity[]): Found {
  const data = call.scope.data.forClient();
  const find = (query: Query): Entity[] => (among ? findAmong(data, among, query) : data.find(query));
  const { query, page, pageSize, controls } = queryOf(call, type);
  const isLifted = controls.get('disableSoftLimit')?.some(({ syntax }) => !/^(false|0)$/.test(syntax));
  const limit = pageSize ?? (isLifted ? undefined : SOFT_LIMIT);
  const value = find({ ...query, limit });
  const { offset = 0, where = [] } = query;
  const isLastPage = value.length !== limit && (value.length > 0 || offset === 0);
  const count = isLastPage ? offset + value.length : find({ type, where }).length;
  const isCut = pageSize === undefined && count > value.length;
  return { value, count, page, pageSize, info: isCut ? softLimitInfo(count) : undefined };
}

/** The nodes behind a link, or another property's value under its name. */
export function findProperty(call: Call, resource: ResourceOf<'property'>): Found {
  const { entity, property } = findMember(call, resource);
  const value = call.scope.data.forClient().output(entity, property.name);
  if (property.kind === 'value') {
    const isEntities = toList(value)[0] instanceof Entity;
    return { value: isEntities ? value : new Map([[property.name, value]]) };
  }
  const found = findPage(call, property.related, toList(value) as Entity[]);
  return property.many ? found : { value: toList(found.value)[0] ?? null, count: found.count };
}

/** The links into or out of a node. */
export function findLinks(call: Call, { subject, direction }: ResourceOf<'links'>): Found {
  const { data } = call.scope;
  const node = findSubject(call, subject) as Node;
  const isDomainOnly = call.exchange.url.searchParams.get('domainOnly') === 'true';
  const isWanted = (link: Link): boolean =>
    (direction === 'out' ? link.source : link.target) === node && !(isDomainOnly && link.type.isBuiltIn);
  return findPage(call, requireType(data.schema, LINK), data.links(node).filter(isWanted));
}

/** The entity of a path, and the property as that entity's own type has it. */
export function findMember(
  call: Call,
  { subject, property: { name, kind } }: ResourceOf<'property'>,
): { entity: Entity; property: Property } {
  const entity = findSubject(call, subject);
  const property = entity.type.properties.get(name);
  if (property?.kind === kind && !isSecret(property)) return { entity, property };
  throw notFound(`${entity.type.name} has no property "${name}"`);
}

function softLimitInfo(count: number): ValueMap {
  return new Map<string, Value>([
    ['message', `Only the first ${SOFT_LIMIT} results are shown.`],
    ['limit', SOFT_LIMIT],
    ['result_size', count],
    ['hint', 'Use _pageSize and _page, or add _disableSoftLimit=true.'],
  ]);
}
