import type { Engine } from '../script/engine.ts';
import { type Json, recordsOf } from '../store/records.ts';
import { digest } from './secrets.ts';
import { activeUser, passwordStamp } from './users.ts';

/** A session as the store has it, under the hash of its id. Times are in epoch milliseconds. */
export type SessionRecord = {
  created: number;
  accessed: number;
  attributes: Json;
  /** Who is signed in, and the stamp of the password that they had then. */
  login: { user: string; stamp: string } | null;
};

/** Anyone can start sessions without signing in, so those are let go of sooner. */
const LONGEST_ANONYMOUS_IDLE = 86_400_000;

/** The session with an id, unless it has expired or its user may no longer come in with it. */
export function findSession(engine: Engine, id: string): SessionRecord | undefined {
  const record = storedSession(engine, id);
  if (!record || endOf(engine, record) <= Date.now()) return undefined;
  if (!record.login) return record;
  const user = activeUser(engine.graph, record.login.user);
  return user && passwordStamp(user) === record.login.stamp ? record : undefined;
}

/** The session with an id, whatever has become of its user. */
function storedSession(engine: Engine, id: string): SessionRecord | undefined {
  return recordsOf(engine, 'sessions').get(digest(id)) as SessionRecord | undefined;
}

/** Keeps a session until it expires. */
export function saveSession(engine: Engine, id: string, record: SessionRecord, durable: boolean): void {
  recordsOf(engine, 'sessions').put(digest(id), record, { expires: endOf(engine, record), durable });
}

/** Changes a session, unless it has ended: on any server, so that no request under way can bring it back. */
export function changeSession(
  engine: Engine,
  id: string,
  change: (record: SessionRecord) => SessionRecord,
  durable: boolean,
): void {
  recordsOf(engine, 'sessions').exclusively(() => {
    const record = storedSession(engine, id);
    if (record) saveSession(engine, id, change(record), durable);
  });
}

/** Makes a session's id worthless. */
export function endSession(engine: Engine, id: string): void {
  recordsOf(engine, 'sessions').delete(digest(id));
}

function endOf({ settings }: Engine, { created, accessed, login }: SessionRecord): number {
  const { session, idleSession } = settings.accounts.lifetimes;
  return Math.min(
    created + session,
    accessed + (login ? idleSession : Math.min(idleSession, LONGEST_ANONYMOUS_IDLE)),
  );
}
