import type { Position, TextRow } from './protocol.ts';
import { type Head, inspect } from './reading.ts';
import { failureOf, KnownFailure, LOCK_WAIT, QUICK, type Session, SLOW } from './session.ts';
import * as sql from './sql.ts';

/** A value of PostgreSQL has at most 1 GB, and arrives as a string of twice its size. */
const PART_BYTES = 4 * 1024 * 1024;
/** A commit whose version is a multiple of this also prunes. */
const PRUNE_EVERY = 1000;
/** How long the database may take for one slice of rows, in milliseconds. */
const SLICE_TIME = 30_000;

/** Waits for the write lock, and gives the last commit. */
export async function lock(session: Session): Promise<Head | undefined> {
  const results = await session.query<Head>(`${sql.LOCK}; ${sql.HEAD}`, LOCK_WAIT + QUICK);
  session.hasLock = true;
  return results.at(-1)?.[0];
}

export async function unlock(session: Session): Promise<void> {
  if (!session.hasLock) return;
  session.hasLock = false;
  await session.query(sql.UNLOCK, QUICK);
}

/** Makes the tables, unless a server that started at the same time has done so. */
export async function createTables(session: Session): Promise<void> {
  await session.query(sql.LOCK, LOCK_WAIT + QUICK);
  session.hasLock = true;
  if (!(await inspect(session))) await session.query(sql.CREATE, SLOW);
  await unlock(session);
}

/** Commits under the lock. If the answer is lost, it connects again and looks whether the commit is there. */
export async function commit(
  session: Session,
  position: Position,
  slices: string[],
  blobs: [digest: string, bytes: Uint8Array][],
): Promise<void> {
  demandLock(session);
  const isOneStatement = slices.length === 1 && blobs.length === 0;
  if (!isOneStatement) await session.query('BEGIN', QUICK);
  for (const [digest, bytes] of blobs) await addBlob(session, digest, bytes);
  try {
    await addRows(session, position, slices);
    if (!isOneStatement) await session.query('COMMIT', SLOW);
  } catch (error) {
    if (failureOf(error).kind !== 'lost') throw error;
    if (!(await isCommitted(session, position))) throw new KnownFailure('refused', failureOf(error).reason);
  }
  if (position.version % PRUNE_EVERY === 0) await session.query(sql.PRUNE, SLOW).catch(() => {});
}

export async function dropBlobs(session: Session, candidates: string[] | null): Promise<void> {
  demandLock(session);
  await session.query(sql.DROP_BLOBS, SLOW, [candidates]);
}

function demandLock(session: Session): void {
  if (!session.hasLock) throw new KnownFailure('refused', 'the connection ended while it had the write lock');
}

async function addRows(session: Session, { version, id }: Position, slices: string[]): Promise<void> {
  let before = 0;
  for (const slice of slices) {
    const rows: TextRow[] = JSON.parse(slice);
    const columns = [0, 1, 2, 3].map((column) => rows.map((row) => row[column]));
    await session.query(sql.COMMIT, SLICE_TIME, [version, id, before, ...columns]);
    before += rows.length;
  }
}

async function addBlob(session: Session, digest: string, bytes: Uint8Array): Promise<void> {
  const [added = []] = await session.query(sql.ADD_BLOB, SLOW, [digest, bytes.length]);
  if (added.length === 0) return;
  for (let start = 0; start < bytes.length; start += PART_BYTES)
    await session.query(sql.ADD_PART, SLOW, [
      digest,
      start / PART_BYTES,
      bytes.subarray(start, start + PART_BYTES),
    ]);
}

/** Once the lock is free, the session that was cut off has ended, and so has its commit. */
async function isCommitted(session: Session, position: Position): Promise<boolean> {
  try {
    await lock(session);
    const [[[isThere] = []] = []] = await session.query<[boolean]>(sql.knows(position), QUICK);
    return isThere === true;
  } catch (error) {
    throw new KnownFailure('unsure', failureOf(error).reason);
  }
}
