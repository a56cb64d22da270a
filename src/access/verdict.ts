import type { Link, Node } from '../graph/entity.ts';

/** A right that the viewer holds in person or through a group, which is then the `principal`. */
export interface Holding {
  kind: 'typeGrant' | 'self' | 'owner' | 'grant' | 'member';
  principal: Node;
}

/** A right that travelled along `path`, from a node on which it is held to the one asked about. */
export interface Travelled {
  kind: 'resolution';
  from: Node;
  holding: Holding;
  path: Link[];
}

/** The first rule that gives a right. */
export type Ground =
  | Holding
  | Travelled
  | { kind: 'admin'; principal: Node | null }
  | { kind: 'publicFlag' | 'authenticatedFlag' | 'ownerless' | 'ownCreation' | 'linkEnds' };

/** Why a right is missing. `narrowerGrant`: a grant on the node lacks it, so that none travels there. */
export interface Obstacle {
  kind: 'noRight' | 'narrowerGrant' | 'draft' | 'hidden' | 'adminOnly' | 'linkEnds' | 'hiddenProperty';
}

/** A decision with its reason. */
export type Verdict = { allowed: true; reason: Ground } | { allowed: false; reason: Obstacle };

/** A yes. */
export function allow(reason: Ground): Verdict {
  return { allowed: true, reason };
}

/** A no. */
export function deny(kind: Obstacle['kind']): Verdict {
  return { allowed: false, reason: { kind } };
}
