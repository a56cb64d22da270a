import { createHmac, randomBytes } from 'node:crypto';
import { userWithPassword } from '../../accounts/passwords.ts';
import { passwordStamp, usersCalled } from '../../accounts/users.ts';
import type { Node } from '../../graph/entity.ts';
import { CorbelError } from '../../problems/error.ts';
import type { Exchange } from '../exchange.ts';
import { limitSignIn, refuseIfSpent, signInLimits } from './rate-limit.ts';

type Verdict = { user: Node; stamp: string } | undefined;

/** Clients that sign in by header send their password with every request, and should not wait for it each time. */
const REMEMBERED = { milliseconds: 5 * 60_000, count: 1000 };

const newMemory = (): { key: Buffer; checks: Map<string, { verdict: Promise<Verdict>; ends: number }> } => ({
  key: randomBytes(32),
  checks: new Map(),
});

/** The one refusal for an unknown name, a wrong password, and a blocked or unconfirmed account. */
export function loginFailed(): CorbelError {
  return new CorbelError('login-failed', 'wrong name or password, or the account is not active', {
    status: 401,
  });
}

/** Whether a sign-in was refused. That is the visitor's doing, even if a script of the site asked for it. */
export function isRefusedSignIn(thrown: unknown): thrown is CorbelError & { status: 401 | 429 } {
  return thrown instanceof CorbelError && ['login-failed', 'too-many-requests'].includes(thrown.code);
}

/** The user with this name or address and password. Throws 401, or 429 after too many failures. */
export async function authenticate(exchange: Exchange, identifier: string, password: string): Promise<Node> {
  const { engine } = exchange.site;
  for (const each of signInLimits(exchange, identifier)) refuseIfSpent(exchange, ...each);
  const { key, checks } = engine.shared(newMemory);
  const id = createHmac('sha256', key)
    .update(JSON.stringify([identifier, password]))
    .digest('base64');
  for (const [oldest, { ends }] of checks) {
    if (checks.size <= REMEMBERED.count && ends > Date.now()) break;
    checks.delete(oldest);
  }
  const known = checks.get(id);
  const current = known ?? {
    verdict: check(exchange, identifier, password),
    ends: Date.now() + REMEMBERED.milliseconds,
  };
  checks.set(id, current);
  const verdict = await current.verdict;
  const stillHolds = verdict && verdict.stamp === passwordStamp(verdict.user);
  if (stillHolds && usersCalled(engine.graph, identifier).includes(verdict.user)) return verdict.user;
  if (checks.get(id) === current) checks.delete(id);
  if (known && verdict) return authenticate(exchange, identifier, password);
  throw loginFailed();
}

async function check(exchange: Exchange, identifier: string, password: string): Promise<Verdict> {
  const refund = limitSignIn(exchange, identifier);
  const user = await userWithPassword(exchange.site.engine, identifier, password);
  if (user) refund();
  return user && { user, stamp: passwordStamp(user) };
}
