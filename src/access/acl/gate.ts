import type { Right } from '../../schema/definitions.ts';
import { type EntityType, isA } from '../../schema/schema.ts';
import type { Handle } from '../handle.ts';
import { policyOf } from '../policy.ts';
import type { Acl } from './acl.ts';
import { protectionOf } from './protection.ts';

const RIGHT_FOR = new Map<string, Right>([
  ['GET', 'read'],
  ['PUT', 'write'],
  ['PATCH', 'write'],
  ['POST', 'create'],
  ['DELETE', 'delete'],
]);

/** Whether an ACL of a type, of a step or of some instance gives the viewer the right that a verb stands for. */
export function isOpenByAcl(handle: Handle, type: EntityType, verb: string): boolean {
  const { graph, rights, user } = handle;
  const right = RIGHT_FOR.get(verb);
  const { acls } = policyOf(graph);
  if (!right || acls.size === 0) return false;
  const gives = (acl: Acl | undefined): boolean =>
    !!acl &&
    (rights.isGivenBy(acl, right) || (!!user && right !== 'create' && !!acl.rights.get('Owner')?.has(right)));
  const { typeAcl, defaultAcl, stepAcls, layers } = protectionOf(graph, type);
  if (typeAcl) return gives(typeAcl);
  if ([defaultAcl, ...stepAcls.values()].some(gives)) return true;
  // Every user may change their own account, and must not open the list of all accounts that way.
  if (right === 'create' || !layers.has('instance') || isA(type, 'Principal')) return false;
  if (!type.properties.get('acls')?.isBuiltIn || type.isAbstract) return false;
  return [...acls.values()].some(
    (acl) => gives(acl) && graph.indexes.items(type, 'acls').get(acl.name).size > 0,
  );
}

/** Whether ACLs give that right on the instances in general. Only this opens methods, which may do anything. */
export function isTypeWide({ graph, rights }: Handle, type: EntityType, verb: string): boolean {
  const right = RIGHT_FOR.get(verb);
  const { typeAcl, defaultAcl, layers } = protectionOf(graph, type);
  const deciding = layers.has('instance') ? defaultAcl : typeAcl;
  if (!right || !deciding) return false;
  return [deciding, typeAcl].every((acl) => !acl || rights.isGivenBy(acl, right));
}
