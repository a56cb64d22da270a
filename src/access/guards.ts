import type { Entity, Node } from '../graph/entity.ts';
import { CorbelError, invalidData } from '../problems/error.ts';
import type { Permission } from '../schema/definitions.ts';
import { isA, type LinkProperty, type ValueProperty } from '../schema/schema.ts';
import type { Handle } from './handle.ts';

/** Throws unless the viewer may do this with an entity that still exists. */
export function demand(handle: Handle, entity: Entity, permission: Permission): void {
  if (!entity.exists)
    throw new CorbelError('deleted', `this ${entity.type.name} no longer exists`, { status: 404 });
  if (handle.allows(entity, permission)) return;
  const who = handle.user ? 'this user' : 'an anonymous visitor';
  const what = permission === 'accessControl' ? 'change who has access to' : permission;
  throw forbidden(`${who} may not ${what} the ${entity.type.name} ${entity.id}`);
}

const ACCESS_FLAGS = ['visibleToPublicUsers', 'visibleToAuthenticatedUsers'];
const ADMIN_FLAGS = ['isAdmin', 'blocked'];

/** Throws unless the viewer, who may write the entity, may also change this property of it. */
export function demandChange(handle: Handle, entity: Entity, property: ValueProperty, isNew: boolean): void {
  const { name, definition, type } = property;
  const refuse = (token: string, why: string): CorbelError =>
    invalidData([
      { type: entity.type.name, property: name, token, message: `${entity.type.name}.${name} ${why}` },
    ]);
  if (definition.system) throw refuse('is_system_property', 'is set by Corbel alone');
  const isLocked = definition.readOnly && !isNew && !handle.behaviour.unlocked.has(entity);
  if (type.isComputed ? !definition.write : isLocked) {
    throw refuse('is_read_only_property', 'is read-only');
  }
  if (ACCESS_FLAGS.includes(name) && !isNew) demand(handle, entity, 'accessControl');
  if (handle.rights.isAdmin) return;
  if (ADMIN_FLAGS.includes(name) && isA(entity.type, 'Principal')) {
    throw forbidden(`only an admin may change ${name}`);
  }
  // The texts of dynamic files and mail templates are run as scripts, and data must never be.
  if (name === 'isTemplate' && isA(entity.type, 'File'))
    throw forbidden('only an admin may make a file dynamic');
  if (name === 'text' && isA(entity.type, 'MailTemplate')) {
    throw forbidden('only an admin may change the text of a mail template');
  }
  if (entity.type.name === 'Security')
    demand(handle, handle.read(entity, 'targetNode') as Node, 'accessControl');
}

/** Throws unless the viewer may make or remove a link between two nodes. */
export function demandLink(handle: Handle, near: Node, end: LinkProperty, far: Node): void {
  const [source, target] = end.outgoing ? [near, far] : [far, near];
  const { name } = end.relationship.type;
  if (name === 'PrincipalOwnsNode' || name === 'Security') demand(handle, target, 'accessControl');
  else if (name === 'GroupCONTAINSPrincipal') demand(handle, source, 'write');
  else if (!handle.allows(far, 'write')) demand(handle, near, 'write');
}

function forbidden(message: string): CorbelError {
  const hint = 'Grant the right, or wrap the call in $.doPrivileged(() => …).';
  return new CorbelError('forbidden', message, { status: 403, hint });
}
