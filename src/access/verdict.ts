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

/** A right that an ACL of the node gives to one of the viewer's groups. */
export interface ByAcl {
  kind: 'acl';
  acl: string;
  group: string;
}

/** The first rule that gives a right. */
export type Ground =
  | Holding
  | Travelled
  | ByAcl
  | { kind: 'admin'; principal: Node | null }
  | {
      kind: 'publicFlag' | 'authenticatedFlag' | 'ownerless' | 'ownCreation' | 'linkEnds' | 'noInstanceLayer';
    };

/** Why a right is missing. `narrowerGrant`: a grant on the node lacks it, so that none travels there. */
export interface Obstacle {
  kind:
    | 'noRight'
    | 'narrowerGrant'
    | 'draft'
    | 'hidden'
    | 'adminOnly'
    | 'linkEnds'
    | 'hiddenProperty'
    | 'typeAcl'
    | 'stepAcl'
    | 'notYetPublic'
    | 'noLongerPublic';
  /** The name of the ACL that lacks the right. */
  acl?: string;
}

/** A decision with its reason. */
export type Verdict = { allowed: true; reason: Ground } | { allowed: false; reason: Obstacle };

/** A yes. */
export function allow(reason: Ground): Verdict {
  return { allowed: true, reason };
}

/** A no. */
export function deny(kind: Obstacle['kind'], acl?: string): Verdict {
  return { allowed: false, reason: acl === undefined ? { kind } : { kind, acl } };
}
