import type { Entity, Link, Node } from '../graph/entity.ts';
import { CorbelError, invalidData } from '../problems/error.ts';
import type { Permission } from '../schema/definitions.ts';
import { type EntityType, isA, type Schema, type ValueProperty } from '../schema/schema.ts';
import type { Value } from '../values/value.ts';
import { CREDENTIALS } from './account-fields.ts';
import type { Handle } from './handle.ts';
import { isAdminOnly, isSitePart } from './site-types.ts';

/** Throws unless the viewer may do this with an entity that still exists. An unreadable one is not named. */
export function demand(handle: Handle, entity: Entity, permission: Permission): void {
  if (!entity.exists)
    throw new CorbelError('deleted', `this ${entity.type.name} no longer exists`, { status: 404 });
  if (handle.allows(entity, permission)) return;
  const who = handle.user ? 'this user' : 'an anonymous visitor';
  const what = permission === 'accessControl' ? 'change who has access to' : permission;
  const which = handle.canRead(entity) ? `the ${entity.type.name} ${entity.id}` : 'a node that this involves';
  throw forbidden(`${who} may not ${what} ${which}`);
}

/** Throws unless the viewer may bring a node of this type into being. Most types leave that to the first gate. */
export function demandCreation({ rights }: Handle, type: EntityType): void {
  if (rights.isAdmin || !isSitePart(type)) return;
  if (isAdminOnly(type) || !rights.hasTypeGrant(type, 'create'))
    throw forbidden(`only an admin may create a ${type.name}`);
}

/** Throws if a property is hidden from the viewer. It comes before any comparison, which would be a way to guess. */
export function demandShown({ rights }: Handle, entity: Entity, key: string): void {
  if (rights.hides(entity, key) || rights.hides(entity, key, 'write'))
    throw forbidden(`this user may not write ${entity.type.name}.${key}`);
}

const ACCESS_FLAGS = ['visibleToPublicUsers', 'visibleToAuthenticatedUsers'];
const PUBLICATION_FLAGS = ['draft', 'hidden'];

/** Throws unless the viewer, who may write the entity, may also give this property of it that value. */
export function demandChange(
  handle: Handle,
  entity: Entity,
  property: ValueProperty,
  value: Value,
  isNew: boolean,
): void {
  const { name } = property;
  demandWritable(handle, entity, property, isNew);
  if (handle.rights.isAdmin) return;
  const changesAudience =
    ACCESS_FLAGS.includes(name) ||
    (PUBLICATION_FLAGS.includes(name) && !handle.rights.hasTypeGrant(entity.type, 'write'));
  if (changesAudience && !isNew) demand(handle, entity, 'accessControl');
  if (isA(entity.type, 'Principal')) demandAccountChange(handle, entity as Node, name, value, isNew);
  // The texts of dynamic files and mail templates are run as scripts, and data must never be.
  if (name === 'isTemplate' && isA(entity.type, 'File'))
    throw forbidden('only an admin may make a file dynamic');
  if (name === 'text' && isA(entity.type, 'MailTemplate')) {
    throw forbidden('only an admin may change the text of a mail template');
  }
  if (entity.type.name === 'Security') demand(handle, (entity as Link).target, 'accessControl');
}

/** Whether any type's `grants` mention a group of this name. */
export function isNamedInGrants(schema: Schema, name: Value): boolean {
  return typeof name === 'string' && [...schema.types.values()].some((type) => type.grants.has(name));
}

/** The refusal of a write. */
export function forbidden(message: string): CorbelError {
  const hint = 'Grant the right, or wrap the call in $.doPrivileged(() => …).';
  return new CorbelError('forbidden', message, { status: 403, hint });
}

function demandWritable(handle: Handle, entity: Entity, property: ValueProperty, isNew: boolean): void {
  const { name, definition, type } = property;
  const refuse = (token: string, why: string): CorbelError =>
    invalidData([
      { type: entity.type.name, property: name, token, message: `${entity.type.name}.${name} ${why}` },
    ]);
  if (definition.system) throw refuse('is_system_property', 'is set by Corbel alone');
  const isLocked = definition.readOnly && !isNew && !handle.behaviour.unlocked.has(entity);
  if (type.isComputed ? !definition.write : isLocked) throw refuse('is_read_only_property', 'is read-only');
}

function demandAccountChange(handle: Handle, account: Node, key: string, value: Value, isNew: boolean): void {
  if (key === 'isAdmin' || key === 'blocked') throw forbidden(`only an admin may change ${key}`);
  if (isA(account.type, 'Group')) {
    const names = key === 'name' ? [value, account.stored('name')] : [];
    const reserved = names.find((name) => isNamedInGrants(handle.schema, name));
    if (reserved) throw forbidden(`only an admin may give or take the group name "${reserved}"`);
  } else if (CREDENTIALS.has(key) && !isNew) {
    if (account !== handle.user && !handle.behaviour.ownCreations.has(account))
      throw forbidden(`only an admin may change another user's ${key}`);
  }
}
