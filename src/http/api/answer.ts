import { byAnyId, type Call, findSubject, notFound } from './call.ts';
import { describeSchema } from './describe.ts';
import { resultResponse, scriptedResponse } from './envelope.ts';
import { etagOf, listsTag } from './etag.ts';
import { answerMethod } from './method.ts';
import { type Found, findLinks, findPage, findProperty } from './read.ts';
import type { ResourceOf } from './resource.ts';
import { answerWorkflow } from './workflow.ts';
import { writeCollection, writeEntity, writeProperty } from './write.ts';

/** Answers a request that has passed the first gate. It never waits, so no other request comes between. */
export function answerCall(call: Call): Response {
  const { scope, resource, verb } = call;
  const isRead = verb === 'GET';
  switch (resource.kind) {
    case 'collection':
      return isRead ? read(call, () => findPage(call, resource.type)) : writeCollection(call, resource);
    case 'node':
      return isRead ? readEntity(call, resource) : writeEntity(call, resource);
    case 'property':
      return isRead ? read(call, () => findProperty(call, resource)) : writeProperty(call, resource);
    case 'links':
      return read(call, () => findLinks(call, resource));
    case 'method':
      return answerMethod(call, resource);
    case 'workflow':
      return answerWorkflow(call, resource);
    case 'schema':
      return read(call, () => ({ value: describeSchema(scope.data.schema, resource) }));
    case 'id':
      return readOrWriteById(call, resource);
  }
}

/** The gate has seen the id, and from here on the entity is one like any other. */
function readOrWriteById(call: Call, { id, view }: ResourceOf<'id'>): Response {
  const entity = byAnyId(call.scope, id);
  if (!entity) throw notFound(`nothing has the id "${id}"`);
  return answerCall({ ...call, resource: { kind: 'node', subject: { type: entity.type, key: id }, view } });
}

function read({ scope, resource }: Call, find: () => Found, headers?: Record<string, string>): Response {
  const started = performance.now();
  const { value, ...paging } = find();
  const queryTime = performance.now() - started;
  return resultResponse(scope, value, { ...paging, view: resource.view, queryTime, headers });
}

function readEntity(call: Call, { subject }: ResourceOf<'node'>): Response {
  const value = findSubject(call, subject);
  const headers = { ETag: etagOf(call.scope, value) };
  if (!listsTag(call.exchange.request.headers.get('If-None-Match'), headers.ETag))
    return read(call, () => ({ value }), headers);
  return scriptedResponse(call.scope, null, 'application/json', { status: 304, headers });
}
