import type { Entity } from '../../graph/entity.ts';
import { isId } from '../../graph/ids.ts';
import { CorbelError } from '../../problems/error.ts';
import type { Scope } from '../../script/scope.ts';
import type { Value } from '../../values/value.ts';
import type { Exchange } from '../exchange.ts';
import { checkIfMatch } from './etag.ts';
import { chooseApiLocale } from './locale.ts';
import type { Resource, Subject } from './resource.ts';

/** One request to the API that has passed the first gate. */
export interface Call {
  exchange: Exchange;
  scope: Scope;
  /** HEAD counts as GET. */
  verb: string;
  resource: Resource;
  body: Value;
}

/** Starts the run of a request to the API. Its time limit counts from here, so the body is read first. */
export function apiScope(exchange: Exchange): Scope {
  return exchange.scope('api', chooseApiLocale(exchange));
}

/** The entity that a path names. An unreadable one is not found, and a write needs its `If-Match` to hold. */
export function findSubject({ exchange, scope, verb }: Call, subject: Subject): Entity {
  const entity = subject.key === undefined ? ownUser(scope) : byKey(scope, subject, subject.key);
  if (verb !== 'GET') checkIfMatch(exchange.request, scope, entity);
  return entity;
}

/** The error for a path with nothing at it. */
export function notFound(message: string, hint?: string): CorbelError {
  return new CorbelError('not-found', message, { status: 404, hint });
}

/** The readable entity with an id, which may be written with dashes or capitals. */
export function byAnyId({ data }: Scope, id: string): Entity | null {
  return data.byId(id) ?? (isId(id) ? data.byId(id.replaceAll('-', '').toLowerCase()) : null);
}

function ownUser({ data }: Scope): Entity {
  if (data.user) return data.user;
  throw new CorbelError('not-signed-in', 'nobody is signed in', { status: 403 });
}

function byKey(scope: Scope, { type }: Subject, key: string): Entity {
  const entity = byAnyId(scope, key);
  if (entity && type.subtypes.has(entity.type)) return entity;
  const where = [{ op: 'equals', key: 'slug', value: key } as const];
  const named = type.properties.has('slug') ? scope.data.find({ type, where }) : [];
  // A slug is unique only within one type, so several subtypes may share it.
  const found = named.length === 1 ? named[0] : named.find((node) => node.type === type);
  if (found) return found;
  throw notFound(`no ${type.name} "${key}"`);
}
