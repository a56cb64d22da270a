import { explain } from '../../access/explain.ts';
import { demand, forbidden } from '../../access/guards.ts';
import { ANONYMOUS, signedIn, type Viewer } from '../../access/viewer.ts';
import { isActive } from '../../accounts/users.ts';
import { Node } from '../../graph/entity.ts';
import { notFound } from '../../http/api/call.ts';
import { PERMISSIONS } from '../../schema/definitions.ts';
import { isA } from '../../schema/schema.ts';
import { refOf, searchPrincipals } from '../access/principals.ts';
import { inWords } from '../access/reasons.ts';
import { changeAccess, describeAccess } from '../access/settings.ts';
import { isReachable, reach } from '../reach.ts';
import type { Explanation, PrincipalRef } from '../wire/access.ts';
import type { Call, Endpoint } from './endpoint.ts';

const MOST_PRINCIPALS = 30;

export const endpoints: Endpoint[] = [
  { verb: 'GET', path: 'access', guard: 'user', answer: principals },
  {
    verb: 'GET',
    path: 'access/:id',
    guard: 'user',
    answer: (call) => describeAccess(call.scope, nodeOf(call)),
  },
  { verb: 'PATCH', path: 'access/:id', guard: 'user', answer: change },
  { verb: 'GET', path: 'access/:id/why', guard: 'user', answer: why },
];

/** Everyone knows themselves and their own groups. */
function principals({ scope, query }: Call): PrincipalRef[] {
  const { data } = scope;
  const type = (['User', 'Group'] as const).find((name) => name === query.get('type')) ?? 'Principal';
  const isOwn = (node: Node): boolean =>
    node === data.user || (isA(node.type, 'Group') && data.rights.isInGroup(String(node.stored('name'))));
  return searchPrincipals(scope, type, query.get('q') ?? '')
    .filter((node) => data.rights.isAdmin || isOwn(node) || isReachable(data, node))
    .slice(0, MOST_PRINCIPALS)
    .map((node) => refOf(scope, node));
}

async function change(call: Call): Promise<void> {
  const changes = await call.body();
  call.exclusively(() => changeAccess(call.scope, nodeOf(call), changes));
}

function why(call: Call): Explanation[] {
  const { scope } = call;
  const node = nodeOf(call);
  const viewer = viewerOf(call);
  const isShutOut = viewer.user && !isActive(viewer.user);
  return PERMISSIONS.map((permission) => {
    const verdict = explain(scope.data.as(isShutOut ? ANONYMOUS : viewer), node, permission);
    const note = isShutOut ? 'They cannot sign in, and so count as a visitor. ' : '';
    return { permission, allowed: verdict.allowed, reason: note + inWords(scope, verdict) };
  });
}

/** A reason tells of a user's groups, which are not for other users to know. */
function viewerOf({ scope: { data }, query }: Call): Viewer {
  const id = query.get('user');
  if (!id) return ANONYMOUS;
  if (id !== data.user?.id && !data.rights.isAdmin)
    throw forbidden('only an admin may ask about other users');
  const user = data.byId(id);
  if (user instanceof Node && isA(user.type, 'User')) return signedIn(user);
  throw notFound(`there is no user "${id}"`);
}

function nodeOf(call: Call): Node {
  const { data } = call.scope;
  const found = reach(data, call.param('id'), 'PUT');
  const node = found.live ?? found;
  if (!data.allows(node, 'accessControl')) demand(data, node, 'write');
  return node;
}
