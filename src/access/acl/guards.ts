import type { Entity, Node } from '../../graph/entity.ts';
import { invalidData } from '../../problems/error.ts';
import { chooseFrom } from '../../problems/suggest.ts';
import { pathOf } from '../../schema/paths.ts';
import { quote } from '../../schema/property-types/property-type.ts';
import type { Property } from '../../schema/schema.ts';
import { Translations } from '../../schema/translations.ts';
import { isSameInZone } from '../../values/order.ts';
import { toList, type Value } from '../../values/value.ts';
import type { Handle } from '../handle.ts';
import { policyOf } from '../policy.ts';
import { forbidden, whoIs } from '../refusal.ts';
import { stepOf } from '../workflow/workflow.ts';
import type { Acl } from './acl.ts';
import { aclsOn, protectionOf } from './protection.ts';

/** `initial`: a value of a new entity. `addition`: more items in a list. `edit`: any other change. */
export type ChangeKind = 'initial' | 'addition' | 'edit';

/** Throws unless the ACL of a property, if it has one, lets the viewer make this kind of change. */
export function demandPropertyRight(
  handle: Handle,
  entity: Entity,
  property: Property,
  kind: ChangeKind,
): void {
  const key = property.kind === 'value' ? pathOf(property) : property.name;
  const may = (right: 'create' | 'write'): boolean => handle.rights.allowsProperty(entity, key, right);
  if ((kind !== 'edit' && may('create')) || (kind !== 'initial' && may('write'))) return;
  const label = `${entity.type.name}.${key}`;
  const isList = property.kind === 'link' ? property.many : property.isList;
  const what = kind === 'initial' ? 'set' : isList && may('create') ? 'do more than add to' : 'change';
  throw forbidden(`${whoIs(handle)} may not ${what} ${label}`);
}

/** Whether a list keeps all its items in their order, in each of its languages. */
export function onlyAdds(before: Value, after: Value): boolean {
  if (before instanceof Translations) {
    const kept = after instanceof Translations ? after.byLocale : undefined;
    return [...before.byLocale].every(([locale, items]) => onlyAdds(items, kept?.get(locale) ?? null));
  }
  const old = toList(before);
  let found = 0;
  for (const item of toList(after)) if (found < old.length && isSameInZone(item, old[found] ?? null)) found++;
  return found === old.length;
}

/** Throws unless the ACLs of its type, of its step and of the new node itself let the viewer create it. */
export function demandCreateRight(handle: Handle, node: Node): void {
  const { graph, rights, user } = handle;
  if (rights.isAdmin) return;
  const { type } = node;
  const { typeAcl, stepAcls, layers } = protectionOf(graph, type);
  const gives = (acl: Acl | undefined): boolean => !acl || rights.isGivenBy(acl, 'create');
  const attached = layers.has('instance') ? aclsOn(graph, node) : [];
  const isInvited =
    rights.hasTypeGrant(type, 'create') ||
    [type.api.public, user ? type.api.authenticated : []].flat().includes('POST');
  const passesInstance = attached.length === 0 || attached.some(gives) || isInvited;
  if (!gives(typeAcl) || !gives(stepAcls.get(stepOf(node))) || !passesInstance)
    throw forbidden(`${whoIs(handle)} may not create this ${type.name}`);
}

/** What is wrong with the ACLs that an instance is to name, if anything. */
export function faultOfAcls(
  { graph }: Pick<Handle, 'graph'>,
  { type }: Entity,
  names: Value,
): { message: string; hint: string } | undefined {
  const declared = [...policyOf(graph).acls.keys()];
  const given = toList(names).map(String);
  const unknown = given.find((name) => !declared.includes(name));
  if (unknown !== undefined) return { message: `no ACL ${quote(unknown)}`, hint: aclHint(unknown, declared) };
  if (given.length <= 1 || protectionOf(graph, type).multipleAcls) return undefined;
  return {
    message: `a ${type.name} has one ACL, but ${given.length} are given`,
    hint: `Keep one, or set multipleAcls: true in schema/${type.name}.yaml.`,
  };
}

/** The likely fix for the name of an ACL that is not declared. */
export function aclHint(name: string, declared: string[]): string {
  return declared.length > 0 ? chooseFrom(name, declared) : 'Declare it in security/acls.yaml.';
}

/** Throws unless an instance can have these ACLs. */
export function demandKnownAcls(handle: Handle, entity: Entity, names: Value): void {
  const fault = faultOfAcls(handle, entity, names);
  if (fault)
    throw invalidData([{ type: entity.type.name, property: 'acls', token: 'invalid_acl', ...fault }]);
}
