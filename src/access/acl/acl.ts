import type { Entity } from '../../graph/entity.ts';
import { PERMISSIONS } from '../../schema/definitions.ts';
import type { Standing } from '../standing.ts';

/** What an ACL can give. `relate` and `export` are reported to callers, and nothing needs them. */
export const ACL_RIGHTS = ['create', ...PERMISSIONS, 'relate', 'export'] as const;
export type AclRight = (typeof ACL_RIGHTS)[number];

/** The groups that need no declaration. They outrank real groups of these names. */
export const SPECIAL_GROUPS = ['Everyone', 'Authenticated', 'Owner'];

/** A named list of rights by group. */
export interface Acl {
  name: string;
  rights: ReadonlyMap<string, ReadonlySet<AclRight>>;
}

/** Whether a viewer, who has no standing if anonymous, is in a group. Without an entity nobody is the `Owner`. */
export function isMember(standing: Standing | undefined, group: string, entity?: Entity): boolean {
  if (group === 'Everyone') return true;
  if (!standing) return false;
  if (group === 'Owner') return !!entity && standing.owns(entity);
  return group === 'Authenticated' || standing.groupsByName.has(group);
}

/** The first of the viewer's groups to which an ACL gives a right. */
export function groupWith(
  acl: Acl,
  right: AclRight,
  standing: Standing | undefined,
  entity?: Entity,
): string | undefined {
  for (const [group, rights] of acl.rights) {
    if (rights.has(right) && isMember(standing, group, entity)) return group;
  }
  return undefined;
}
