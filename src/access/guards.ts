import { type Entity, Link, type Node } from '../graph/entity.ts';
import type { Graph } from '../graph/graph.ts';
import { isShared, isVersioned } from '../graph/versions.ts';
import { CorbelError, invalidData } from '../problems/error.ts';
import type { Permission } from '../schema/definitions.ts';
import {
  type EntityType,
  isA,
  type LinkProperty,
  type Property,
  type ValueProperty,
} from '../schema/schema.ts';
import type { Value } from '../values/value.ts';
import { CREDENTIALS } from './account-fields.ts';
import { type ChangeKind, demandKnownAcls, demandPropertyRight, onlyAdds } from './acl/guards.ts';
import type { Handle } from './handle.ts';
import { policyOf } from './policy.ts';
import { forbidden, whoIs } from './refusal.ts';
import { isAdminOnly, isSitePart } from './site-types.ts';
import { demandInPlace } from './workflow/routes.ts';

export { forbidden };

/** Throws unless the viewer may do this with an entity that still exists. An unreadable one is not named. */
export function demand(handle: Handle, entity: Entity, permission: Permission): void {
  if (!entity.exists)
    throw new CorbelError('deleted', `this ${entity.type.name} no longer exists`, { status: 404 });
  if (handle.allows(entity, permission)) return;
  const what = permission === 'accessControl' ? 'change who has access to' : permission;
  const which = handle.canRead(entity) ? `the ${entity.type.name} ${entity.id}` : 'a node that this involves';
  throw forbidden(`${whoIs(handle)} may not ${what} ${which}`);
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
  demandOwnProperty(entity, property);
  const isAcls = name === 'acls' && property.isBuiltIn;
  if (isAcls) demandKnownAcls(handle, entity, value);
  if (handle.rights.isAdmin) return;
  const isAddition = property.isList && onlyAdds(entity.stored(name), value);
  demandPropertyRight(handle, entity, property, isNew ? 'initial' : isAddition ? 'addition' : 'edit');
  if (!isNew && !isShared(property)) demandContentChange(handle, entity);
  if (isAcls && !handle.user && !handle.behaviour.isInSchemaScript)
    throw forbidden('an anonymous visitor may not choose ACLs');
  const changesAudience =
    isAcls ||
    ACCESS_FLAGS.includes(name) ||
    (name === 'hidden' && !handle.rights.hasTypeGrant(entity.type, 'write'));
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

/** Throws unless the ACL of an end, and the node's workflow, let the viewer change the links there. */
export function demandEndChange(handle: Handle, node: Node, end: LinkProperty, kind: ChangeKind): void {
  demandPropertyRight(handle, node, end, kind);
  // Where each link belongs to its other node, as a comment does, that node is the one that changes.
  if (isVersioned(end) && (!end.many || end.opposite.many)) demandInPlace(handle, node);
}

/** Throws if a draft beside a live node is to get a value that the two have in common. */
export function demandOwnProperty(entity: Entity, property: Property): void {
  if (!(entity as Node).live || !isShared(property)) return;
  const [type, key] = [entity.type.name, property.name];
  const message = `a draft takes ${key ? `${type}.${key}` : 'this link'} from the live ${type}`;
  throw invalidData([{ type, property: key, token: 'not_in_draft', message, hint: 'Change it there.' }]);
}

/** Whether a type's `grants`, an ACL or a route mention a group of this name. */
export function isNamedInGrants(graph: Graph, name: Value): boolean {
  const { acls, workflows } = policyOf(graph);
  return (
    typeof name === 'string' &&
    ([...graph.schema.types.values()].some((type) => type.grants.has(name)) ||
      [...acls.values()].some((acl) => acl.rights.has(name)) ||
      [...workflows.values()].some(({ routes }) => routes.some(({ groups }) => groups.includes(name))))
  );
}

/** The values of a link are a part of both its nodes. */
function demandContentChange(handle: Handle, entity: Entity): void {
  if (!(entity instanceof Link)) demandInPlace(handle, entity as Node);
  else {
    const { source, target, relationship } = entity;
    if (!target.live) demandEndChange(handle, source, relationship.forward, 'edit');
    if (!source.live) demandEndChange(handle, target, relationship.backward, 'edit');
  }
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
    const reserved = names.find((name) => isNamedInGrants(handle.graph, name));
    if (reserved) throw forbidden(`only an admin may give or take the group name "${reserved}"`);
  } else if (CREDENTIALS.has(key) && !isNew) {
    if (account !== handle.user && !(handle.behaviour.ownCreations.has(account) && !handle.user))
      throw forbidden(`only an admin may change another user's ${key}`);
  }
}
