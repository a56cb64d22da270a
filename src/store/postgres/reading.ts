import { type News, type Position, type ReadRow, START } from './protocol.ts';
import { KnownFailure, QUICK, type Session, SLOW } from './session.ts';
import * as sql from './sql.ts';

/** The row of `sql.HEAD`, if there is one. */
export type Head = [version: number, id: string];

/** Checks the database and says whether it has Corbel's tables. */
export async function inspect(session: Session): Promise<boolean> {
  const [[found] = []] = await session.query<[number, string, boolean]>(sql.INSPECT, QUICK);
  const [release = 0, encoding = '', hasTables = false] = found ?? [];
  if (release < 140_000)
    throw new KnownFailure(
      'refused',
      `it is PostgreSQL ${Math.floor(release / 10_000)}, and 14 is the oldest that works`,
    );
  if (encoding !== 'UTF8')
    throw new KnownFailure('refused', `its encoding is ${encoding}, and has to be UTF8`);
  if (!hasTables) return false;
  const [[[format] = []] = []] = await session.query<[number]>('SELECT version FROM corbel.format', QUICK);
  if (format === sql.FORMAT) return true;
  if (format === undefined) throw new KnownFailure('refused', 'the table corbel.format is empty');
  const reason = `the store has format ${format}, but this version of Corbel reads only format ${sql.FORMAT}`;
  throw new KnownFailure('newer', reason);
}

/** What lies between a position and the head. */
export async function newsUpTo(
  session: Session,
  seen: Position,
  head: Head | undefined,
): Promise<News | undefined> {
  if ((head?.[1] ?? START.id) === seen.id) return undefined;
  return (seen.version > 0 ? await readSince(session, seen) : undefined) ?? readAll(session);
}

/** Every row. A release that changes the format forgets the commits, so that running servers get here and stop. */
export async function readAll(session: Session): Promise<News | undefined> {
  await inspect(session);
  return readSince(session, undefined);
}

async function readSince(session: Session, seen: Position | undefined): Promise<News | undefined> {
  const results = await session.query(sql.newsSince(seen), SLOW);
  const [, [head], [[isKnown]], rows] = results as [unknown, Head[], [[boolean]], ReadRow[]];
  const position = head ? { version: head[0], id: head[1] } : START;
  return isKnown ? { position, isWhole: !seen, rows } : undefined;
}

/** The bytes of a blob, and when it was stored. */
export async function readBlob(
  session: Session,
  digest: string,
): Promise<{ parts: Buffer[]; time: number } | undefined> {
  const [rows = []] = await session.query<[number, Buffer | null]>(sql.READ_BLOB, SLOW, [digest]);
  return rows[0] && { time: rows[0][0], parts: rows.flatMap(([, bytes]) => (bytes ? [bytes] : [])) };
}
