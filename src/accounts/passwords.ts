import { SUPERUSER } from '../access/viewer.ts';
import { hashPasswordAsync, isOutdatedHash, verifyPassword } from '../formats/password-hash.ts';
import type { Node } from '../graph/entity.ts';
import type { Graph } from '../graph/graph.ts';
import { locateError } from '../problems/error.ts';
import type { Engine } from '../script/engine.ts';
import { startRun } from '../script/start.ts';
import { inTransaction } from '../script/transaction.ts';
import { isActive, usersCalled } from './users.ts';

/** The active user with this name or address and this password. An unknown name takes as long as a known one. */
export async function userWithPassword(
  engine: Engine,
  identifier: string,
  password: string,
): Promise<Node | undefined> {
  const users = usersCalled(engine.graph, identifier);
  if (users.length === 0) await hashPasswordAsync(password);
  for (const user of users) if ((await hasPassword(engine, user, password)) && isActive(user)) return user;
  return undefined;
}

/** Stores the hash of a new password, or null for none. Needs an open transaction. */
export function setPasswordHash(graph: Graph, user: Node, hash: string | null): void {
  graph.set(user, 'salt', null);
  if (graph.set(user, 'password', hash)) graph.set(user, 'passwordChangeDate', new Date());
}

async function hasPassword(engine: Engine, user: Node, password: string): Promise<boolean> {
  const hash = String(user.stored('password') ?? '');
  // An old or missing hash is quick to test, so making its successor also evens out the time.
  const successor = isOutdatedHash(hash) ? await hashPasswordAsync(password) : undefined;
  const isRight = await verifyPassword(password, hash, String(user.stored('salt') ?? ''));
  if (hash !== (user.stored('password') ?? '')) return hasPassword(engine, user, password);
  if (!isRight || password === '') return false;
  if (successor && user.exists) upgrade(engine, user, successor);
  return true;
}

function upgrade(engine: Engine, user: Node, hash: string): void {
  try {
    inTransaction(startRun(engine, SUPERUSER, { purpose: 'script' }), () => {
      engine.graph.set(user, 'password', hash);
      engine.graph.set(user, 'salt', null);
    });
  } catch (thrown) {
    engine.report(locateError(thrown, undefined).toProblem('warning'));
  }
}
