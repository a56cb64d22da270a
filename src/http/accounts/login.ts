import { SUPERUSER } from '../../access/viewer.ts';
import { endRefreshTokens, endTokens } from '../../accounts/tokens.ts';
import type { Node } from '../../graph/entity.ts';
import { locateError } from '../../problems/error.ts';
import { callMethod } from '../../script/methods.ts';
import type { Scope } from '../../script/scope.ts';
import { inTransaction } from '../../script/transaction.ts';
import type { ValueMap } from '../../values/value.ts';
import type { Exchange } from '../exchange.ts';
import { authenticate, loginFailed } from './authenticate.ts';
import { cookieOf, writeCookie } from './cookies.ts';
import { isOffered } from './gate.ts';
import { textIn } from './input.ts';
import { sessionOf } from './session.ts';

/** Signs in with `name` or `eMail`, and `password`. */
export async function signIn(exchange: Exchange, input: ValueMap): Promise<Node> {
  const user = await admit(exchange, input, 'login');
  startSession(exchange, user);
  return user;
}

/** Ends the login that the request came with, and its user's refresh tokens. */
export function signOut(exchange: Exchange): void {
  const { engine } = exchange.site;
  const session = sessionOf(exchange);
  const { user } = exchange.identity.viewer;
  if (user) callHook(exchange, 'onStructrLogout', user);
  if (user) endRefreshTokens(engine, user);
  if (session.token) endTokens(engine, session.token);
  session.signOut();
  for (const kind of ['session', 'access', 'refresh'] as const)
    if (cookieOf(exchange, kind))
      exchange.finishers.push((headers) => writeCookie(exchange, headers, kind, ''));
}

/** The user whose credentials these are. An admin gets in even where the site has closed the endpoint. */
export async function admit(exchange: Exchange, input: ValueMap, endpoint: 'login' | 'token'): Promise<Node> {
  const identifier = textIn(input, 'eMail') || textIn(input, 'name');
  const user = await authenticate(exchange, identifier.trim(), textIn(input, 'password'));
  if (user.stored('isAdmin') === true || isOffered(exchange, endpoint)) return user;
  throw loginFailed();
}

/** Gives a user who has proven who they are a new session. */
export function startSession(exchange: Exchange, user: Node): void {
  sessionOf(exchange).signIn(user.id);
  noteLogin(exchange, user);
}

/** Sets `lastLoginDate` and calls `onStructrLogin`. */
export function noteLogin(exchange: Exchange, user: Node): void {
  reportingFailure(exchange, (scope) =>
    inTransaction(scope, () => scope.engine.graph.set(user, 'lastLoginDate', new Date())),
  );
  callHook(exchange, 'onStructrLogin', user);
}

/** A run of this request with all rights and no user. */
export function systemScope(exchange: Exchange, locale?: string): Scope {
  const scope = exchange.scope('api', locale);
  return scope.with({ data: scope.data.as(SUPERUSER) });
}

function callHook(exchange: Exchange, name: string, user: Node): void {
  const method = exchange.site.engine.graph.schema.functions.get(name);
  if (!method) return;
  reportingFailure(exchange, (scope) =>
    callMethod(
      scope.with({ data: scope.data.as({ user, isPrivileged: true }) }),
      method,
      null,
      new Map([['user', user]]),
    ),
  );
}

/** A broken script must not lock everyone out, least of all the admin who could mend it. */
function reportingFailure(exchange: Exchange, work: (scope: Scope) => unknown): void {
  const scope = systemScope(exchange);
  try {
    work(scope);
  } catch (thrown) {
    scope.run.report(locateError(thrown, undefined).toProblem());
  }
}
