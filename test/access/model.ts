import { GROUPS, ITEMS, STEPS } from './random-worlds.ts';

/** The rules of docs/permissions.md over plain data: it lists every path, remembers nothing, and shares no code. */
export function modelOf(world, user) {
  const selves = user === null ? [] : [user];
  for (const self of selves)
    for (const [group, member] of world.memberships)
      if (member === self && !selves.includes(group)) selves.push(group);
  const isAdmin = selves.includes(world.admin);
  const grantsOn = (at) =>
    selves.flatMap((self) => {
      const last = world.grants.findLast(([to, on]) => to === self && on === at);
      return last ? [last[2]] : [];
    });

  function direct(at, right) {
    const [group, granted] = world.memoGrant;
    if (ITEMS.includes(at) && world.nodes[at].isMemo && selves.includes(group) && granted.includes(right))
      return true;
    if (at === user || selves.includes(world.nodes[at].owner)) return true;
    if (right === 'read' && GROUPS.includes(at) && selves.includes(at)) return true;
    return grantsOn(at).some((allowed) => allowed.includes(right));
  }

  /** What each way to a right hides. */
  function ways(at, right, left = world.resolutionDepth) {
    if (direct(at, right)) return [[]];
    if (left === 0 || grantsOn(at).length > 0) return [];
    return world.links.flatMap(([kind, source, target]) => {
      const { direction, hiddenProperties, [right]: mode } = world.relationships[kind];
      const origins = [];
      if (target === at && ['sourceToTarget', 'always'].includes(direction)) origins.push(source);
      if (source === at && ['targetToSource', 'always'].includes(direction)) origins.push(target);
      const needed = mode === 'add' ? 'read' : right;
      return origins
        .filter((origin) => mode !== 'remove' && (origin !== user || needed === 'read'))
        .flatMap((origin) => ways(origin, needed, left - 1))
        .map((hidden) => [...hidden, ...hiddenProperties]);
    });
  }

  const byFlag = (at) => world.nodes[at].isPublic || (user !== null && world.nodes[at].isAuthenticated);

  const { protection } = world;
  const isOn = (at, layer) =>
    ITEMS.includes(at) ? (protection.permissions?.includes(layer) ?? true) : layer === 'instance';
  const isIn = (at, group) =>
    group === 'Everyone' ||
    (group === 'Authenticated' && user !== null) ||
    selves.includes(group === 'Owner' ? world.nodes[at].owner : Number(group.slice(1)));
  const gives = (name, at, right) =>
    [...new Map(world.acls[name])].some(([group, allowed]) => isIn(at, group) && allowed.includes(right));
  const passes = (layer, name, at, right) => !isOn(at, layer) || !name || gives(name, at, right);
  const stepOf = (at) => (world.nodes[at].isInReview ? 'Review' : world.nodes[at].isDraft ? 'Edit' : 'Live');
  const stepAclOf = (at) => protection.stepAcls[STEPS.indexOf(stepOf(at))];
  const isReleased = (at) =>
    stepOf(at) === 'Live' && world.nodes[at].from !== 1 && world.nodes[at].until !== -1;

  function byAcl(at, right) {
    const usual = ITEMS.includes(at) && protection.defaultAcl ? [protection.defaultAcl] : [];
    return !isOn(at, 'instance') || (world.nodes[at].acls ?? usual).some((name) => gives(name, at, right));
  }

  function byInstance(at, right) {
    const { isAnonymous, owner, isPublic, isAuthenticated } = world.nodes[at];
    if (byAcl(at, right) || (right === 'read' && byFlag(at))) return true;
    const isOwnerless = ITEMS.includes(at) && isAnonymous && owner === null && isReleased(at);
    if (isOwnerless && world.ownerless.includes(right) && (user === null ? isPublic : isAuthenticated))
      return true;
    return ways(at, right).length > 0;
  }

  function allows(at, right) {
    if (isAdmin) return true;
    if (!passes('type', protection.acl, at, right) || !passes('step', stepAclOf(at), at, right)) return false;
    if (!byInstance(at, right)) return false;
    if (right !== 'read' || isReleased(at)) return true;
    const isReviewer = stepOf(at) !== 'Live' && isOn(at, 'step') && !!stepAclOf(at);
    return user !== null && (isReviewer || allows(at, 'write'));
  }

  function hides(at, key) {
    if (!isAdmin && key === 'price' && !passes('property', protection.priceAcl, at, 'read')) return true;
    const all = isAdmin || byFlag(at) || byAcl(at, 'read') ? [] : ways(at, 'read');
    return all.length > 0 && all.every((hidden) => hidden.includes(key));
  }

  /** Whether a right could travel on from a node, whatever else keeps the user from the node itself. */
  const relays = (at, right) => ways(at, right).length > 0;

  return { allows, hides, relays };
}
