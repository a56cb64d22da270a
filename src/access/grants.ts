import type { Node } from '../graph/entity.ts';
import { findLink } from '../graph/graph.ts';
import { PERMISSIONS } from '../schema/definitions.ts';
import { requireEnd } from '../schema/lookup.ts';
import { toList, type Value } from '../values/value.ts';
import { deleteEntity } from './delete.ts';
import { demand } from './guards.ts';
import type { Handle } from './handle.ts';
import { demandMembership } from './link-guards.ts';
import { createLink } from './write.ts';

/** Changes the rights that a user or group is granted on a node. A grant of none is removed. */
export function changeGrant(
  handle: Handle,
  principal: Node,
  node: Node,
  change: (held: Value[]) => Value[],
): void {
  demand(handle, node, 'accessControl');
  const end = requireEnd(node.type, 'grantees');
  const grant = findLink(node, end, principal);
  const wanted = change(toList(grant?.stored('allowed') ?? null));
  const allowed = PERMISSIONS.filter((permission) => wanted.includes(permission));
  if (allowed.length > 0) createLink(handle, node, end, principal, new Map([['allowed', allowed]]));
  else if (grant) deleteEntity(handle, grant);
}

/** Gives each holder of a grant on one node the same rights on another, besides or in place of their own. */
export function copyGrants(handle: Handle, from: Node, to: Node, overwrite: boolean): void {
  for (const grant of [...from.linksAt(requireEnd(from.type, 'grantees'))]) {
    const copied = toList(grant.stored('allowed'));
    changeGrant(handle, grant.source, to, (held) => (overwrite ? copied : [...held, ...copied]));
  }
}

/** Adds a user or group to a group, or takes it out. */
export function setMembership(handle: Handle, group: Node, member: Node, isMember: boolean): void {
  demandMembership(handle, group, member, isMember);
  const end = requireEnd(group.type, 'members');
  const link = findLink(group, end, member);
  if (isMember) createLink(handle, group, end, member);
  else if (link) deleteEntity(handle, link);
}
