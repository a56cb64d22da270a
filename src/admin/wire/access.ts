export type Permission = 'read' | 'write' | 'delete' | 'accessControl';

/** A user or group. */
export interface PrincipalRef {
  id: string;
  name: string;
  isGroup: boolean;
}

/** The rights that one user or group is granted on a node. */
export interface Grant {
  principal: PrincipalRef;
  allowed: Permission[];
}

/** The answer to `GET /admin/api/access/:id`. It names only users and groups that the viewer may read. */
export interface NodeAccess {
  title: string;
  owner: PrincipalRef | null;
  hasHiddenOwner: boolean;
  visibleToPublicUsers: boolean;
  visibleToAuthenticatedUsers: boolean;
  grants: Grant[];
  /** What the type's `grants` give on all its instances. */
  typeGrants: { group: string; allowed: string[] }[];
  /** Those in effect. */
  acls: string[];
  knownAcls: string[];
  multipleAcls: boolean;
  /** A day, or a time in ISO form. */
  publicFrom: string | null;
  publicUntil: string | null;
  may: { share: boolean; setDates: boolean };
}

/** Whether someone has a right on a node, and the rule that decides it in words. */
export interface Explanation {
  permission: Permission;
  allowed: boolean;
  reason: string;
}

/** A user or group in the admins' lists. */
export interface Person extends PrincipalRef {
  eMail: string | null;
  /** In person. */
  isAdmin: boolean;
  /** In person or through a group. */
  actsAsAdmin: boolean;
  blocked: boolean;
  isConfirmed: boolean;
  /** Whether the schema, an ACL or a workflow names this group. */
  isNamed: boolean;
  groups: PrincipalRef[];
  memberCount: number;
}

/** The answer to `GET /admin/api/people`. */
export interface PeoplePage {
  rows: Person[];
  total: number;
  page: number;
  size: number;
}
