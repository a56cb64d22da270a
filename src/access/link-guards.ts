import type { Node } from '../graph/entity.ts';
import { isVersioned } from '../graph/versions.ts';
import { CorbelError } from '../problems/error.ts';
import { PERMISSIONS, type Permission } from '../schema/definitions.ts';
import type { LinkProperty } from '../schema/schema.ts';
import { demandPropertyRight } from './acl/guards.ts';
import { isUnderConstruction } from './construction.ts';
import { isEnrolment } from './enrolment.ts';
import {
  demand,
  demandEndChange,
  demandOwnProperty,
  demandShown,
  forbidden,
  isNamedInGrants,
} from './guards.ts';
import type { Handle } from './handle.ts';
import { arrivingAt, flowsOf } from './propagation.ts';
import { principalsOf } from './viewer.ts';
import { demandInPlace } from './workflow/routes.ts';

type Side = [node: Node, end: LinkProperty, other: Node];

/** Throws unless the viewer may link two nodes, and may remove the links that have to make room. */
export function demandLink(handle: Handle, near: Node, end: LinkProperty, far: Node): void {
  if (near.live && far.live) throw linkToDraft(far);
  for (const [node, at] of sidesOf([near, end, far])) demandOwnProperty(node, at);
  if (handle.rights.isAdmin) return;
  demandEnds(handle, [near, end, far], true);
  for (const [node, at, other] of sidesOf([near, end, far])) {
    // A draft takes no link away from anyone until it is published.
    const [old] = at.many || other.live ? [] : node.linksAt(at);
    if (old && old.far(at) !== other) demandDisplacement(handle, node, at, old.far(at));
    if (!isEnrolment(handle, node, other)) demandNoGain(handle, node, at);
  }
}

/** The error for a link that is to lead to a draft beside a live node. */
export function linkToDraft({ type }: Node): CorbelError {
  const details = { status: 422, hint: `Link to the live ${type.name}.` };
  return new CorbelError('link-to-draft', `nothing can link to the draft of a ${type.name}`, details);
}

/** Throws unless the viewer may remove the link between two nodes. */
export function demandUnlink(handle: Handle, near: Node, end: LinkProperty, far: Node): void {
  if (!handle.rights.isAdmin) demandEnds(handle, [near, end, far], false);
}

/** Throws unless the viewer may add a member to a group, or take one out. */
export function demandMembership(handle: Handle, group: Node, member: Node, isJoining: boolean): void {
  if (handle.rights.isAdmin) return;
  const above = [...principalsOf(group)];
  if (above.some((each) => each.stored('isAdmin') === true))
    throw forbidden('only an admin may change the members of this group');
  const givesTypeGrants = above.some((each) => isNamedInGrants(handle.graph, each.stored('name')));
  if (!isEnrolment(handle, group, member) || (isJoining && givesTypeGrants)) demand(handle, group, 'write');
}

function sidesOf([near, end, far]: Side): Side[] {
  return [
    [near, end, far],
    [far, end.opposite, near],
  ];
}

function demandEnds(handle: Handle, side: Side, isLinking: boolean): void {
  const [near, end, far] = side;
  const [source, target] = end.outgoing ? [near, far] : [far, near];
  const { name, isBuiltIn } = end.relationship.type;
  for (const [node, at, other] of sidesOf(side)) {
    demandShown(handle, node, at.name);
    const kind = isUnderConstruction(node) ? 'initial' : isLinking && at.many ? 'addition' : 'edit';
    if (other.live) demandPropertyRight(handle, node, at, kind);
    else demandEndChange(handle, node, at, kind);
    if (node.live) demand(handle, node, 'write');
  }
  if (name === 'PrincipalOwnsNode' || name === 'Security') demand(handle, target, 'accessControl');
  else if (name === 'GroupCONTAINSPrincipal') demandMembership(handle, source, target, isLinking);
  else {
    if (!handle.allows(far, 'write')) {
      demand(handle, near, 'write');
      if (isVersioned(end)) demandInPlace(handle, near);
    }
    // A file's folder and a user's picture are theirs, and must not be set from the other end.
    for (const [node, at] of isBuiltIn && isLinking ? sidesOf(side) : [])
      if (!at.many) demand(handle, node, 'write');
  }
}

/** Who cannot see a link cannot mean to remove it, so that is left to those in charge of the node. */
function demandDisplacement(handle: Handle, node: Node, end: LinkProperty, old: Node): void {
  demandUnlink(handle, node, end, old);
  if (!handle.allows(old, 'read')) demand(handle, node, 'accessControl');
}

/** A link that carries rights to a node shares it, and nobody may share what they do not have. */
function demandNoGain(handle: Handle, node: Node, end: LinkProperty): void {
  const propagation = arrivingAt(end);
  if (!propagation) return;
  const { rights, schema } = handle;
  const carried = PERMISSIONS.filter((permission) => propagation[permission] !== 'remove');
  // A right that a flag gives goes no further, but one that has travelled does.
  const passesOn = node.type.ends.some((onward) => arrivingAt(onward.opposite));
  const has = (permission: Permission): boolean =>
    passesOn ? rights.holds(node, permission) : rights.allows(node, permission);
  const uncovers = (key: string): boolean =>
    !propagation.hiddenProperties.includes(key) &&
    (['read', 'write'] as const).some((right) => carried.includes(right) && rights.hides(node, key, right));
  if (!carried.every(has) || [...flowsOf(schema).hideable].some(uncovers))
    demand(handle, node, 'accessControl');
}
