import { hash } from 'node:crypto';
import type { Handle } from '../../access/handle.ts';
import { hidesPath } from '../../access/read-group.ts';
import { VisitorMemo } from '../../access/visitor-memo.ts';
import { stringifyJson } from '../../formats/json.ts';
import { type Entity, Node } from '../../graph/entity.ts';
import { CONTENT, contentOf } from '../../graph/files.ts';
import { CorbelError } from '../../problems/error.ts';
import { withDescendants } from '../../schema/paths.ts';
import type { Property } from '../../schema/schema.ts';
import { Translations } from '../../schema/translations.ts';
import type { Scope } from '../../script/scope.ts';
import { toList, type Value } from '../../values/value.ts';

/** An entity's version: a digest of the stored values and links that the viewer sees, in any view or locale. */
export function etagOf({ data, engine }: Scope, entity: Entity): string {
  if (entity.values.has(CONTENT)) return digestOf(data, entity, contentOf(entity).digest);
  return engine.shared(newMemo).recall(data, entity.id, () => digestOf(data, entity, null));
}

const newMemo = (): VisitorMemo<string> => new VisitorMemo();

function digestOf(data: Handle, entity: Entity, content: string | null): string {
  const text = stringifyJson([stateOf(data.forClient(), entity), content], { timeZone: 'UTC', strict: true });
  return `"${hash('sha256', text).slice(0, 32)}"`;
}

/** Throws 412 if the request has an `If-Match` that is not the entity's version. */
export function checkIfMatch({ headers }: Request, scope: Scope, entity: Entity | undefined): void {
  const header = headers.get('If-Match');
  if (header === null || listsTag(header, entity && etagOf(scope, entity))) return;
  const message = entity ? `the ${entity.type.name} has changed since it was read` : 'this has no ETag';
  throw new CorbelError('stale', message, { status: 412 });
}

/** Whether an `If-Match` or `If-None-Match` header names a tag. Proxies that compress mark a tag as weak. */
export function listsTag(header: string | null, tag: string | undefined): boolean {
  const listed = header?.split(',').map((entry) => entry.trim().replace(/^W\//, '')) ?? [];
  return listed.some((entry) => entry === '*' || entry === tag);
}

function stateOf(data: Handle, entity: Entity): Value[] {
  const state: Value[] = [entity.id];
  for (const property of entity.type.properties.values()) {
    if (property.kind === 'value' && property.type.isComputed) continue;
    // What a user owns is a matter of those nodes, and would make every new one a change of the account.
    if (property.isBuiltIn && ['ownedNodes', 'grantedNodes'].includes(property.name)) continue;
    state.push(property.name, propertyState(data, entity, property));
  }
  return state;
}

function propertyState(data: Handle, entity: Entity, property: Property): Value {
  const visible = toList(data.comparable(entity, property));
  if (visible.length === 0) return null;
  if (property.kind === 'link' && entity instanceof Node)
    return data.links(entity, property).map((link) => [link.far(property), ...link.values].map(exact));
  // A digest of a hidden value could be guessed.
  const hasHidden = withDescendants(property).some((child) => hidesPath(data, entity, child));
  const stored = hasHidden ? visible : entity.stored(property.name);
  return exact(stored instanceof Translations ? [...stored.byLocale] : stored);
}

/** The text of a date may lack its milliseconds. */
function exact(value: Value): Value {
  if (Array.isArray(value) || value instanceof Map) return [...value].map(exact);
  return value instanceof Date ? [value, value.getTime()] : value;
}
