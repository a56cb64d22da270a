import { GROUPS, ITEMS } from './random-worlds.ts';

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

  function allows(at, right) {
    const { isDraft, isAnonymous, owner, isPublic, isAuthenticated } = world.nodes[at];
    if (isAdmin) return true;
    if (right === 'read' && isDraft && ways(at, 'write').length === 0) return false;
    if (right === 'read' && byFlag(at)) return true;
    const isOwnerless = ITEMS.includes(at) && isAnonymous && owner === null && !isDraft;
    if (isOwnerless && world.ownerless.includes(right) && (user === null ? isPublic : isAuthenticated))
      return true;
    return ways(at, right).length > 0;
  }

  function hides(at, key) {
    const all = isAdmin || byFlag(at) ? [] : ways(at, 'read');
    return all.length > 0 && all.every((hidden) => hidden.includes(key));
  }

  return { allows, hides };
}
