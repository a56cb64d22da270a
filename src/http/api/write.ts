import { deleteEntity } from '../../access/delete.ts';
import { createLink, createNode } from '../../access/write.ts';
import { type Entity, Node } from '../../graph/entity.ts';
import type { Query } from '../../graph/query.ts';
import type { EntityType, LinkProperty } from '../../schema/schema.ts';
import { findAmong } from '../../script/rest-query/index.ts';
import { inTransaction } from '../../script/transaction.ts';
import { toList, type Value, type ValueMap } from '../../values/value.ts';
import { type Call, findSubject } from './call.ts';
import { apiRoot, resultResponse } from './envelope.ts';
import { checkIfMatch, etagOf } from './etag.ts';
import { guardFilePaths } from './file-paths.ts';
import { demandCreatable } from './gate.ts';
import { asObject, chosenType, prepareInput } from './input.ts';
import { queryOf } from './query.ts';
import { findMember } from './read.ts';
import type { ResourceOf } from './resource.ts';
import { createFromInput, entryTarget, updateFromInput } from './save.ts';

/** Answers POST, PATCH and DELETE on a collection. */
export function writeCollection(call: Call, { type }: ResourceOf<'collection'>): Response {
  const { scope, verb, body } = call;
  checkIfMatch(call.exchange.request, scope, undefined);
  if (verb === 'POST') return create(call, (input) => createFromInput(scope, type, input));
  if (verb === 'DELETE')
    return change(call, () => remove(call, scope.data.forClient().find(filterOf(call, type))));
  return change(call, () => {
    for (const input of toList(body).map(asObject)) {
      const id = input.get('id') ?? null;
      if (id === null) createFromInput(scope, type, input);
      else updateFromInput(scope, entryTarget(scope, type, id), input);
    }
  });
}

/** Answers PUT, PATCH and DELETE on one entity. */
export function writeEntity(call: Call, { subject }: ResourceOf<'node'>): Response {
  const entity = findSubject(call, subject);
  if (call.verb === 'DELETE') return change(call, () => remove(call, [entity]));
  return change(call, () => updateFromInput(call.scope, entity, asObject(call.body)), entity);
}

/** Answers PUT on a property, and POST and DELETE on the nodes behind a link. */
export function writeProperty(call: Call, resource: ResourceOf<'property'>): Response {
  const { scope, verb, body } = call;
  const { entity, property } = findMember(call, resource);
  const { name } = property;
  if (verb === 'PUT' || property.kind === 'value') {
    const given = property.kind === 'link' ? linksIn(body) : body instanceof Map ? body.get(name) : body;
    const input: ValueMap = given === undefined ? asObject(body) : new Map([[name, given]]);
    return change(call, () => updateFromInput(scope, entity, input), entity);
  }
  if (verb === 'POST') return create(call, (input) => createRelated(call, entity as Node, property, input));
  const client = scope.data.forClient();
  const related = toList(client.read(entity, name)) as Entity[];
  return change(call, () => remove(call, findAmong(client, related, filterOf(call, property.related))));
}

/** A list is taken as it is. An object's values are the ids, whatever their keys. */
function linksIn(body: Value): Value[] {
  return body instanceof Map ? [...body.values()].flatMap(toList) : toList(body);
}

/** The gate of the path stands for the link's own type. */
function createRelated({ scope }: Call, near: Node, end: LinkProperty, given: ValueMap): Node {
  const type = chosenType(scope, end.related, given);
  if (type !== end.related || type.isBuiltIn) demandCreatable(scope.data, type);
  const input = [...prepareInput(scope, given, { type, end })];
  const far = createNode(scope.data, type, new Map(input.filter(([key]) => type.properties.has(key))));
  createLink(scope.data, near, end, far, new Map(input.filter(([key]) => !type.properties.has(key))));
  return far;
}

/** Paging does not narrow what is deleted. */
function filterOf(call: Call, type: EntityType): Query {
  return { type, where: queryOf(call, type).query.where ?? [] };
}

function remove({ scope, exchange }: Call, entities: Entity[]): void {
  const cascade = exchange.request.headers.get('Structr-Cascading-Delete') !== 'disabled';
  for (const entity of entities) deleteEntity(scope.data, entity, { cascade });
}

function change({ scope }: Call, work: () => void, entity?: Entity): Response {
  inTransaction(scope, () => {
    work();
    guardFilePaths(scope);
  });
  const isStillThere = entity?.exists && scope.data.canRead(entity);
  return resultResponse(scope, [], { headers: isStillThere ? { ETag: etagOf(scope, entity) } : {} });
}

function create({ scope, body, exchange }: Call, make: (input: ValueMap) => Entity): Response {
  const { graph } = scope.engine;
  const { made, changes } = inTransaction(scope, () => {
    const made = (Array.isArray(body) ? body : [body]).map((entry) => make(asObject(entry)));
    guardFilePaths(scope);
    return { made, changes: [...(graph.journal ?? [])] };
  });
  const wantsDetails = exchange.request.headers.get('Structr-Return-Details-For-Created-Objects') === 'true';
  const nested = changes.flatMap(({ kind, entity }) =>
    kind === 'add' && entity instanceof Node && entity.exists && scope.data.canRead(entity) ? entity : [],
  );
  const result = wantsDetails
    ? [...new Set([...made, ...nested])].map(
        ({ id, type }) => new Map(Object.entries({ type: type.name, id })),
      )
    : made.map(({ id }) => id);
  const [only] = Array.isArray(body) ? [] : made;
  const headers = only && { Location: `${apiRoot(exchange)}/${only.type.name}/${only.id}` };
  return resultResponse(scope, result, { status: 201, headers });
}
