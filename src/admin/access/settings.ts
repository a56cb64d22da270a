import { aclStateOf } from '../../access/acl/state.ts';
import { changeGrant } from '../../access/grants.ts';
import { demand } from '../../access/guards.ts';
import { policyOf } from '../../access/policy.ts';
import { mayChangeInPlace } from '../../access/workflow/routes.ts';
import { updateEntity } from '../../access/write.ts';
import { formatDate } from '../../formats/dates.ts';
import { Node } from '../../graph/entity.ts';
import { notFound } from '../../http/api/call.ts';
import { asObject } from '../../http/api/input.ts';
import { CorbelError } from '../../problems/error.ts';
import { chooseFrom } from '../../problems/suggest.ts';
import { PERMISSIONS } from '../../schema/definitions.ts';
import { requireEnd } from '../../schema/lookup.ts';
import { isA } from '../../schema/schema.ts';
import type { Scope } from '../../script/scope.ts';
import { inTransaction } from '../../script/transaction.ts';
import { CalendarDay, toList, type ValueMap } from '../../values/value.ts';
import { titleOf } from '../summary.ts';
import { rightsOn } from '../type-rights.ts';
import type { NodeAccess } from '../wire/access.ts';
import { refOf } from './principals.ts';

const OPENING = ['visibleToPublicUsers', 'visibleToAuthenticatedUsers', 'publicFrom', 'publicUntil'];
/** These can cost the viewer their own rights, so they are written last. */
const CLOSING = ['acls', 'owner'];
const KEYS = [...OPENING, 'grants', ...CLOSING];

/** Who has access to a node, as far as the viewer may know. */
export function describeAccess(scope: Scope, node: Node): NodeAccess {
  const { data } = scope;
  const owner = data.read(node, 'owner');
  const { acls, multipleAcls, layers } = aclStateOf(data, node);
  const mayWrite = rightsOn(data, node.type).write && data.allows(node, 'write');
  const takesAcls = layers.includes('instance') && node.type.properties.get('acls')?.isBuiltIn;
  return {
    title: titleOf(scope, node),
    owner: owner instanceof Node ? refOf(scope, owner) : null,
    hasHiddenOwner: !owner && node.related('owner').length > 0,
    visibleToPublicUsers: data.read(node, 'visibleToPublicUsers') === true,
    visibleToAuthenticatedUsers: data.read(node, 'visibleToAuthenticatedUsers') === true,
    grants: data.links(node, requireEnd(node.type, 'grantees')).map((link) => ({
      principal: refOf(scope, link.source),
      allowed: PERMISSIONS.filter((permission) => toList(link.stored('allowed')).includes(permission)),
    })),
    typeGrants: [...node.type.grants]
      .filter(([group]) => data.rights.isAdmin || data.rights.isInGroup(group))
      .map(([group, allowed]) => ({ group, allowed: [...allowed] })),
    acls,
    knownAcls: takesAcls ? [...policyOf(data.graph).acls.keys()] : [],
    multipleAcls,
    publicFrom: dateOf(scope, node, 'publicFrom'),
    publicUntil: dateOf(scope, node, 'publicUntil'),
    may: {
      share: mayWrite && data.allows(node, 'accessControl'),
      setDates: mayWrite && mayChangeInPlace(data, node),
    },
  };
}

/** Writes the given settings, all or none. `grants` lists the principals whose rights are to change. */
export function changeAccess(scope: Scope, node: Node, changes: ValueMap): void {
  const stray = [...changes.keys()].find((key) => !KEYS.includes(key));
  if (stray !== undefined)
    throw new CorbelError('unknown-key', `"${stray}" is no access setting`, {
      hint: chooseFrom(stray, KEYS),
    });
  const write = (keys: string[]): void => {
    const input = new Map([...changes].filter(([key]) => keys.includes(key)));
    if (input.size > 0) updateEntity(scope.data, node, input);
  };
  const grants = toList(changes.get('grants') ?? null).map(asObject);
  inTransaction(scope, () => {
    write(OPENING);
    for (const grant of grants) writeGrant(scope, node, grant);
    write(CLOSING);
  });
}

function writeGrant({ data }: Scope, node: Node, grant: ValueMap): void {
  demand(data, node, 'accessControl');
  const principal = data.byId(String(grant.get('id')));
  if (!(principal instanceof Node) || !isA(principal.type, 'Principal'))
    throw notFound(`there is no user or group "${grant.get('id')}"`);
  const allowed = toList(grant.get('allowed') ?? null).map(String);
  const stray = allowed.find((word) => !PERMISSIONS.some((permission) => permission === word));
  if (stray !== undefined)
    throw new CorbelError('unknown-right', `"${stray}" is no right`, {
      hint: chooseFrom(stray, [...PERMISSIONS]),
    });
  changeGrant(data, principal, node, () => allowed);
}

function dateOf({ data, timeZone }: Scope, node: Node, key: string): string | null {
  const date = data.read(node, key);
  if (!(date instanceof Date)) return null;
  const pattern = date instanceof CalendarDay ? 'yyyy-MM-dd' : "yyyy-MM-dd'T'HH:mm";
  return formatDate(date, pattern, { timeZone, locale: 'en_US' });
}
