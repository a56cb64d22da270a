import type { Position } from './protocol.ts';

/** The layout of the tables that this version reads and writes. */
export const FORMAT = 1;

/** "corbel" in ASCII. An advisory lock counts within one database. */
const LOCK_KEY = 0x636f7262656c;

/** The database ends the session of a holder that falls silent for this long. It is less than a waiter's patience. */
const LONGEST_SILENCE = 8000;

/** How long a server may be away and still be sent only what has changed. */
const KEPT = "interval '1 day'";

export const LOCK = `SELECT pg_advisory_lock(${LOCK_KEY}); SET idle_session_timeout = ${LONGEST_SILENCE}`;
export const UNLOCK = `SELECT pg_advisory_unlock(${LOCK_KEY}); RESET idle_session_timeout`;

export const INSPECT = `SELECT current_setting('server_version_num')::int, current_setting('server_encoding'),
  EXISTS (SELECT FROM pg_tables WHERE schemaname = 'corbel' AND tablename = 'format')`;

/** Rows are text, as `jsonb` would reorder keys and refuse NUL and lone surrogates. */
export const CREATE = `
  DO $$ BEGIN IF to_regnamespace('corbel') IS NULL THEN CREATE SCHEMA corbel; END IF; END $$;
  CREATE TABLE corbel.format (version integer NOT NULL);
  INSERT INTO corbel.format VALUES (${FORMAT});
  CREATE TABLE corbel.commits (
    version bigint PRIMARY KEY, id uuid NOT NULL, time timestamptz NOT NULL DEFAULT now());
  CREATE TABLE corbel.rows (
    id bytea PRIMARY KEY, name text NOT NULL, key text NOT NULL, json text, blob text,
    version bigint NOT NULL, born bigint NOT NULL, place integer NOT NULL);
  CREATE INDEX ON corbel.rows (version);
  CREATE INDEX ON corbel.rows (version) WHERE json IS NULL;
  CREATE INDEX ON corbel.rows (blob) WHERE blob IS NOT NULL;
  CREATE TABLE corbel.blobs (
    digest text PRIMARY KEY, size bigint NOT NULL, time timestamptz NOT NULL DEFAULT now());
  CREATE TABLE corbel.blob_parts (
    digest text REFERENCES corbel.blobs ON DELETE CASCADE, place integer, bytes bytea NOT NULL,
    PRIMARY KEY (digest, place))`;

export const HEAD = 'SELECT version::float8, id FROM corbel.commits ORDER BY commits.version DESC LIMIT 1';

/** Whether the database has a commit. Positions come from the database or from `randomUUID`, so they are safe in SQL. */
export function knows({ version, id }: Position): string {
  return `SELECT EXISTS (SELECT FROM corbel.commits WHERE version = ${version} AND id::text = '${id}')`;
}

/** Five statements, of which the middle three see one moment: the head, `knows`, and the rows since then or else all. */
export function newsSince(seen: Position | undefined): string {
  return `BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; ${HEAD}; ${seen ? knows(seen) : 'SELECT true'};
    SELECT name, key, json, born::float8, size::float8 FROM corbel.rows LEFT JOIN corbel.blobs ON digest = blob
    WHERE ${seen ? `version > ${seen.version}` : 'json IS NOT NULL'} ORDER BY rows.born, place; COMMIT`;
}

/**
 * Writes rows that follow `$3` others of the same commit. A second commit with the same version breaks the primary
 * key, so not even a lost lock can lose an update.
 */
export const COMMIT = `
  WITH added AS (INSERT INTO corbel.commits (version, id) SELECT $1::bigint, $2::uuid WHERE $3::int = 0)
  INSERT INTO corbel.rows AS known (id, name, key, json, blob, version, born, place)
  SELECT sha256(convert_to(name || E'\\n' || key, 'UTF8')), name, key, json, blob, $1, $1, $3 + place
  FROM unnest($4::text[], $5::text[], $6::text[], $7::text[]) WITH ORDINALITY AS given (name, key, json, blob, place)
  ON CONFLICT (id) DO UPDATE SET json = excluded.json, blob = excluded.blob, version = excluded.version,
    born = CASE WHEN known.json IS NULL THEN excluded.born ELSE known.born END,
    place = CASE WHEN known.json IS NULL THEN excluded.place ELSE known.place END`;

/** Forgets old commits, and the deletions that every server which knows a remaining one has seen. */
export const PRUNE = `
  DELETE FROM corbel.commits WHERE version <
    (SELECT version FROM corbel.commits WHERE time > now() - ${KEPT} ORDER BY version LIMIT 1);
  DELETE FROM corbel.rows WHERE json IS NULL AND version <= (SELECT min(version) FROM corbel.commits)`;

export const ADD_BLOB =
  'INSERT INTO corbel.blobs (digest, size) VALUES ($1, $2) ON CONFLICT DO NOTHING RETURNING 1';
export const ADD_PART = 'INSERT INTO corbel.blob_parts VALUES ($1, $2, $3)';
export const READ_BLOB = `SELECT floor(extract(epoch FROM time) * 1000)::float8, bytes
  FROM corbel.blobs LEFT JOIN corbel.blob_parts USING (digest) WHERE digest = $1 ORDER BY place`;
export const LIST_BLOBS = 'SELECT digest FROM corbel.blobs ORDER BY digest';
export const DROP_BLOBS = `DELETE FROM corbel.blobs WHERE ($1::text[] IS NULL OR digest = ANY ($1))
  AND NOT EXISTS (SELECT FROM corbel.rows WHERE blob = digest)`;
