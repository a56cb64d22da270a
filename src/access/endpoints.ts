import type { MethodDefinition, OpenVerbs } from '../schema/definitions.ts';
import type { EntityType } from '../schema/schema.ts';
import { isOpenByAcl, isTypeWide } from './acl/gate.ts';
import type { Handle } from './handle.ts';
import { policyOf } from './policy.ts';
import { grantsFor, isGrantedTo } from './resource-grants.ts';
import { type Endpoint, signaturesOf } from './signatures.ts';
import { isAdminOnly } from './site-types.ts';

export { type CorsSetting, corsSettingsOf } from './cors.ts';
export { type Audience, isGranted } from './resource-grants.ts';
export type { Endpoint } from './signatures.ts';

/** The first gate: whether the viewer may send this verb to an endpoint. The rights on each node come after. */
export function mayCall(handle: Handle, endpoint: Endpoint, verb: string): boolean {
  if ('method' in endpoint && endpoint.method?.isPrivate) return false;
  if (handle.rights.viewer.isPrivileged || handle.user?.stored('isAdmin') === true) return true;
  return (
    isOpenBySchema(handle, endpoint, verb === 'HEAD' ? 'GET' : verb) ||
    isGrantedTo(handle.graph, handle.rights, signaturesOf(endpoint), verb)
  );
}

/** Whether a client, as opposed to the site's own scripts, may create a node of a type. */
export function mayCreate(handle: Handle, type: EntityType): boolean {
  if (isAdminOnly(type) && !handle.rights.isAdmin) return false;
  return mayCall(handle, { kind: 'collection', type }, 'POST');
}

function isOpenBySchema(handle: Handle, endpoint: Endpoint, verb: string): boolean {
  switch (endpoint.kind) {
    case 'collection':
    case 'node':
      return isOpenOnType(handle, endpoint.type, verb);
    case 'related':
      return (
        isOpenOnType(handle, endpoint.type, 'GET') && isOpenOnType(handle, endpoint.property.related, verb)
      );
    case 'method':
      return isMethodOpen(handle, endpoint.type, endpoint.method, endpoint.onInstance, verb);
    case 'id':
      // Without an entity there is nothing to guard, and the answer is that nothing was found.
      if (!endpoint.type) return !policyOf(handle.graph).accountsNeedGrants;
      return isOpenOnType(handle, endpoint.type, verb);
    case 'me':
      return isOwnAccountOpen(handle, endpoint.method, verb);
    case 'schema':
      return false;
    case 'account':
      return (
        !policyOf(handle.graph).accountsNeedGrants &&
        signaturesOf(endpoint).every((signature) => grantsFor(handle.graph, signature).length === 0)
      );
    case 'openapi':
      return verb === 'GET';
  }
}

function isOwnAccountOpen(handle: Handle, method: MethodDefinition | undefined, verb: string): boolean {
  if (!handle.user) return false;
  if (!method) return ['GET', 'PUT', 'PATCH'].includes(verb);
  return mayCall(handle, { kind: 'method', type: handle.user.type, method, onInstance: true }, verb);
}

function isMethodOpen(
  handle: Handle,
  type: EntityType | undefined,
  method: MethodDefinition,
  onInstance: boolean,
  verb: string,
): boolean {
  if (method.api) return lists(handle, method.api, verb);
  if (!type) return false;
  if (isDeclaredOpen(handle, type, verb) || isTypeWide(handle, type, verb)) return true;
  return onInstance && verb === 'POST' && (isImplied(handle, type, 'PUT') || isTypeWide(handle, type, 'PUT'));
}

function isOpenOnType(handle: Handle, type: EntityType, verb: string): boolean {
  return isDeclaredOpen(handle, type, verb) || isOpenByAcl(handle, type, verb);
}

function isDeclaredOpen(handle: Handle, type: EntityType, verb: string): boolean {
  const visible = type.visibleByDefault;
  if (verb === 'GET' && (visible.public || (visible.authenticated && handle.user))) return true;
  return lists(handle, type.api, verb) || isImplied(handle, type, verb);
}

function lists(handle: Handle, open: OpenVerbs, verb: string): boolean {
  return open.public.includes(verb) || (handle.user !== null && open.authenticated.includes(verb));
}

function isImplied(handle: Handle, type: EntityType, verb: string): boolean {
  return [...type.verbsByGroup].some(([group, verbs]) => verbs.has(verb) && handle.rights.isInGroup(group));
}
