import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { Backend, RowWrite } from '../backend.ts';
import { codeOf } from '../disk/durable.ts';
import { blobOf } from '../graph/blob-uses.ts';

/** A backend of which a whole copy can be made. */
export type Listable = Backend & { tableNames(): string[] };

/** All that a store holds at one moment, whatever its kind. */
export interface Contents {
  /** Within a table, the oldest first. */
  rows: RowWrite[];
  /** Undefined if the bytes are missing, or are not those of the digest. */
  blob(digest: string): Promise<Buffer | undefined>;
}

/** What has been copied. */
export interface Tally {
  nodes: number;
  links: number;
  records: number;
  uploads: number;
  /** The names of the files whose bytes the store had lost. */
  missing: string[];
}

export function contentsOf(backend: Listable): Contents {
  const rows = backend
    .tableNames()
    .flatMap((name) => Array.from(backend.table(name), ([key, row]): RowWrite => [name, key, row]));
  return { rows, blob: async (digest) => soundBlob(backend, digest) };
}

/** The bytes of a blob, unless they are missing or damaged. */
export function soundBlob(backend: Backend, digest: string): Buffer | undefined {
  try {
    const source = backend.blob(digest);
    const bytes = typeof source === 'string' ? readFileSync(source) : source;
    return bytes && hash('sha256', bytes) === digest ? bytes : undefined;
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw error;
  }
}

/** The blobs that rows refer to. */
export function digestsIn(rows: RowWrite[]): Set<string> {
  return new Set(rows.flatMap(([table, , row]) => (table === 'nodes' && blobOf(row)) || []));
}

/** Counts rows. `lacking` are the digests of the blobs that could not be had. */
export function tallyOf(rows: RowWrite[], lacking: string[]): Tally {
  const within = (prefix: string): RowWrite[] => rows.filter(([table]) => table.startsWith(prefix));
  const nodes = within('nodes');
  const missing = nodes
    .filter(([, , row]) => lacking.includes(blobOf(row) ?? ''))
    .map(([, id, row]) => String((row as { values: { name?: string } }).values.name ?? id));
  const uploads = digestsIn(nodes).size - lacking.length;
  return {
    nodes: nodes.length,
    links: within('links').length,
    records: within('records/').length,
    uploads,
    missing,
  };
}
