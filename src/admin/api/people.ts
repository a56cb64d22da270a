import { isNamedInGrants } from '../../access/guards.ts';
import { isConfirmed } from '../../accounts/users.ts';
import { registeredType } from '../../deployment/account-settings.ts';
import { Node } from '../../graph/entity.ts';
import { notFound } from '../../http/api/call.ts';
import { requireType } from '../../schema/lookup.ts';
import { isA } from '../../schema/schema.ts';
import type { Scope } from '../../script/scope.ts';
import { refOf, searchPrincipals } from '../access/principals.ts';
import { actsAsAdmin, addPrincipal, changePrincipal, removePrincipal } from '../people/change.ts';
import type { PeoplePage, Person } from '../wire/access.ts';
import type { Call, Endpoint } from './endpoint.ts';

const PAGE_SIZE = 50;

export const endpoints: Endpoint[] = [
  { verb: 'GET', path: 'people', guard: 'admin', answer: list },
  { verb: 'POST', path: 'people/users', guard: 'admin', answer: (call) => add(call, 'User') },
  { verb: 'POST', path: 'people/groups', guard: 'admin', answer: (call) => add(call, 'Group') },
  {
    verb: 'GET',
    path: 'people/:id',
    guard: 'admin',
    answer: (call) => describe(call.scope, principalOf(call)),
  },
  { verb: 'PATCH', path: 'people/:id', guard: 'admin', answer: change },
  {
    verb: 'DELETE',
    path: 'people/:id',
    guard: 'admin',
    answer: (call) => removePrincipal(call.scope, principalOf(call)),
  },
  {
    verb: 'PUT',
    path: 'people/:id/members/:member',
    guard: 'admin',
    answer: (call) => setMember(call, true),
  },
  {
    verb: 'DELETE',
    path: 'people/:id/members/:member',
    guard: 'admin',
    answer: (call) => setMember(call, false),
  },
];

/** `type` is User or Group. `in` names a group, of whose members both kinds are listed. */
function list({ scope, query }: Call): PeoplePage {
  const groupId = query.get('in');
  const type = groupId ? 'Principal' : query.get('type') === 'Group' ? 'Group' : 'User';
  const all = searchPrincipals(scope, type, query.get('q') ?? '').filter(
    (node) => !groupId || node.related('groups').some(({ id }) => id === groupId),
  );
  const page = Math.max(
    Math.min(Math.floor(Number(query.get('page'))) || 1, Math.ceil(all.length / PAGE_SIZE)),
    1,
  );
  const rows = all.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE).map((node) => describe(scope, node));
  return { rows, total: all.length, page, size: PAGE_SIZE };
}

async function add(call: Call, kind: 'User' | 'Group'): Promise<Person> {
  const { scope } = call;
  const { graph, settings } = scope.engine;
  const type =
    kind === 'User'
      ? registeredType(graph.schema, settings.accounts.registration)
      : requireType(graph.schema, kind);
  return describe(scope, addPrincipal(scope, type, await call.body()));
}

async function change(call: Call): Promise<void> {
  const input = await call.body();
  call.exclusively(() => changePrincipal(call.scope, principalOf(call), input));
}

function setMember(call: Call, isMember: boolean): void {
  const [group, member] = [principalOf(call), principalOf(call, 'member')];
  const others = member.related('groups').filter((each) => each !== group);
  changePrincipal(call.scope, member, new Map([['groups', isMember ? [...others, group] : others]]));
}

function principalOf(call: Call, placeholder = 'id'): Node {
  const node = call.scope.data.byId(call.param(placeholder));
  if (node instanceof Node && isA(node.type, 'Principal')) return node;
  throw notFound('this user or group no longer exists');
}

function describe(scope: Scope, node: Node): Person {
  const ref = refOf(scope, node);
  return {
    ...ref,
    eMail: node.stored('eMail') as string | null,
    isAdmin: node.stored('isAdmin') === true,
    actsAsAdmin: actsAsAdmin(node),
    blocked: node.stored('blocked') === true,
    isConfirmed: isConfirmed(node),
    isNamed: ref.isGroup && isNamedInGrants(scope.data.graph, node.stored('name')),
    groups: node.related('groups').map((group) => refOf(scope, group)),
    memberCount: node.related('members').length,
  };
}
