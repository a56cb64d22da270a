import type { Node } from '../graph/entity.ts';

/** On whose behalf the graph is read or written. */
export interface Viewer {
  readonly user: Node | null;
  /** Passes every check, with or without a user. */
  readonly isPrivileged: boolean;
}

export const ANONYMOUS: Viewer = { user: null, isPrivileged: false };
export const SUPERUSER: Viewer = { user: null, isPrivileged: true };

export function signedIn(user: Node): Viewer {
  return { user, isPrivileged: false };
}

/** A user with all the groups above them, at any depth. */
export function principalsOf(user: Node): Set<Node> {
  const principals = new Set([user]);
  for (const principal of principals) for (const group of principal.related('groups')) principals.add(group);
  return principals;
}
