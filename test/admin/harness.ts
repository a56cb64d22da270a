import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { setMembership } from '../../src/access/grants.ts';
import { createNode } from '../../src/access/write.ts';
import { groupNamed } from '../../src/accounts/registration.ts';
import { hashPassword } from '../../src/formats/password-hash.ts';
import { LiveSite } from '../../src/host/live-site.ts';
import { send, toRequest } from '../../src/http/node.ts';
import { formatProblem } from '../../src/problems/problem.ts';
import { inTransaction } from '../../src/script/transaction.ts';
import { folderWith } from '../sites.ts';
import { BUNDLE_DIR } from './bundle.ts';

export { axe, openAdmin, shot } from './browser.ts';
export { bundle } from './bundle.ts';

export const PASSWORD = 'correct horse battery';
/** Hashing is slow on purpose, so all users share one hash. */
const HASH = hashPassword(PASSWORD);

/**
 * Serves a site of these files on loopback until the test ends. `users` gives each user's groups, besides the
 * user `admin`, whom `admin: false` leaves out. `dir` names a folder that exists. The rest are site options.
 */
export async function adminSite(
  files = {},
  { users = {}, admin = true, dir = folderWith(files), env = {}, ...options } = {},
) {
  const problems = [];
  const own = {
    state: join(dir, '.corbel'),
    store: 'write',
    log() {},
    env: { CORBEL_ADMIN_DIR: BUNDLE_DIR, ...env },
  };
  const live = await LiveSite.open(dir, { ...own, ...options }, { onProblem: (each) => problems.push(each) });
  const server = createServer(async (incoming, outgoing) => {
    const connection = { remoteAddress: incoming.socket.remoteAddress };
    await send(await live.use((site) => site.fetch(toRequest(incoming), connection)), outgoing);
  });
  onTestFinished(async () => {
    server.close().closeAllConnections();
    await live.close();
  });
  if (!live.isSound) throw new Error(live.problems.map(formatProblem).join('\n'));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;
  live.listensAt(origin);
  if (admin) addUser(live.site, 'admin', [], true);
  for (const [name, groups] of Object.entries(users)) addUser(live.site, name, groups, false);
  const url = origin + live.site.engine.settings.base;
  const clients = new Map();
  /** A client that is signed in as a user, or without a name an anonymous one. */
  const as = (name) => clients.get(name) ?? clients.set(name, clientFor(url, name)).get(name);
  return { dir, url, live, problems, as, password: PASSWORD };
}

/** Adds a user with the password `PASSWORD`. */
export function addUser(site, name, groups, isAdmin) {
  const { graph } = site.engine;
  const scope = site.scope({ as: 'superadmin' });
  const values = new Map(Object.entries({ name, isAdmin, eMail: `${name}@example.com` }));
  inTransaction(scope, () => {
    const user = createNode(scope.data, graph.schema.types.get('User'), values);
    graph.set(user, 'password', HASH);
    for (const group of groups) setMembership(scope.data, groupNamed(graph, group), user, true);
  });
}

/** Paths are as in the app: `lists/Post` is below `/admin/api/`, and `/api/Post` below the site's base. */
function clientFor(url, name) {
  let cookie = name ? undefined : '';
  const request = async (method, path, body, headers = {}) => {
    cookie ??= signIn(url, name);
    const isRaw = body === undefined || body instanceof FormData || body instanceof URLSearchParams;
    const response = await fetch(path.startsWith('/') ? url + path : `${url}/admin/api/${path}`, {
      method,
      redirect: 'manual',
      headers: { Cookie: await cookie, ...headers },
      body: isRaw ? body : JSON.stringify(body),
    });
    const text = await response.text();
    const isJson = text && response.headers.get('Content-Type')?.includes('json');
    return { status: response.status, headers: response.headers, body: isJson ? JSON.parse(text) : text };
  };
  const verbs = ['get', 'post', 'put', 'patch', 'delete'];
  const byVerb = verbs.map((verb) => [verb, (...args) => request(verb.toUpperCase(), ...args)]);
  return { request, ...Object.fromEntries(byVerb) };
}

async function signIn(url, name) {
  const body = JSON.stringify({ name, password: PASSWORD });
  const response = await fetch(`${url}/structr/rest/login`, { method: 'POST', body });
  if (!response.ok) throw new Error(`${name} cannot sign in: ${await response.text()}`);
  return response.headers
    .getSetCookie()
    .map((line) => line.split(';')[0])
    .join('; ');
}
