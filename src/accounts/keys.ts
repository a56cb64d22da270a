import type { Node } from '../graph/entity.ts';
import type { Engine } from '../script/engine.ts';
import { type Json, recordsOf } from '../store/records.ts';
import { digest, newSecret } from './secrets.ts';
import { isActive, isConfirmed, passwordStamp, usersWith } from './users.ts';

/** What a mailed link is good for. */
export type Purpose = 'confirmation' | 'reset';

/** What a visitor asked for when registering. It takes effect only with the key of that very request. */
export type Application = { hash: string | null; values: Json };

/** A key that can still be used. */
export interface OpenKey {
  text: string;
  user: Node;
  application: Application | null;
}

type KeyRecord = { user: string; state: string; application: Application | null };

/** The form of the function `confirmationKey()`, with which a site's scripts invite people. */
const SCRIPTED_KEY = /^[\da-f-]{36}!(\d+)$/;

/** Makes the key for a link, and keeps only its hash. */
export function issueKey(
  engine: Engine,
  purpose: Purpose,
  user: Node,
  application: Application | null = null,
): string {
  const text = newSecret();
  const record: KeyRecord = { user: user.id, state: stateOf(user), application };
  const expires = Date.now() + engine.settings.accounts.lifetimes[`${purpose}Link`];
  recordsOf(engine, `${purpose}-keys`).put(digest(text), record, { expires });
  return text;
}

/** Looks a key up without using it. It is void once its user's address or password has changed. */
export function findKey(engine: Engine, purpose: Purpose, text: string): OpenKey | undefined {
  const record = recordsOf(engine, `${purpose}-keys`).get(digest(text)) as KeyRecord | undefined;
  const user = record ? (engine.graph.get(record.user) as Node | undefined) : scriptedKeyHolder(engine, text);
  if (!user || (record && record.state !== stateOf(user))) return undefined;
  const fits = purpose === 'reset' ? isActive(user) : !isConfirmed(user) && user.stored('blocked') !== true;
  return fits ? { text, user, application: record?.application ?? null } : undefined;
}

/** The passwords that were given with the open registrations of a user's address, as hashes; null for none. */
export function appliedHashes(engine: Engine, user: Node): (string | null)[] {
  return keysOf(engine, 'confirmation', user).map(([, { application }]) => application?.hash ?? null);
}

/** Uses up all of a user's keys for one purpose. */
export function endKeys(engine: Engine, purpose: Purpose, user: Node): void {
  for (const [hash] of keysOf(engine, purpose, user)) recordsOf(engine, `${purpose}-keys`).delete(hash);
}

function keysOf(engine: Engine, purpose: Purpose, user: Node): [string, KeyRecord][] {
  const entries = recordsOf(engine, `${purpose}-keys`).entries() as [string, KeyRecord][];
  return entries.filter(([, record]) => record.user === user.id);
}

/** Stands for a user's address and password. A key is void once it has changed. */
export function stateOf(user: Node): string {
  return digest(`${user.stored('eMail')} ${passwordStamp(user)}`);
}

function scriptedKeyHolder({ graph, settings }: Engine, text: string): Node | undefined {
  const isFresh =
    Number(SCRIPTED_KEY.exec(text)?.[1]) + settings.accounts.lifetimes.confirmationLink > Date.now();
  return isFresh ? usersWith(graph, 'confirmationKey', text)[0] : undefined;
}
