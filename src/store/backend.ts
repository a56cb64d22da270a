import type { FileEdit } from '../deployment/write/index.ts';
import type { CorbelError } from '../problems/error.ts';
import type { Problem } from '../problems/problem.ts';

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json | undefined };

/** How a site uses its store. `SiteOptions.store` explains the modes. */
export type StoreMode = 'read' | 'write' | 'on-write';

/** The new content of one row. Null deletes it. */
export type RowWrite = [table: string, key: string, row: Json];

/** What is kept all or nothing. */
export interface Batch {
  rows: RowWrite[];
  /** The bytes of files that the rows refer to, by their SHA-256. */
  blobs?: ReadonlyMap<string, Buffer>;
  edits?: FileEdit[];
  /** False lets a crash lose the batch, for data that is cheap to lose. */
  durable?: boolean;
}

/** Keeps tables of JSON rows, and blobs. It knows nothing of the graph. */
export interface Backend {
  /** Whether opening it has completed the file edits of a write that a crash had cut short. */
  readonly hasRecovered?: boolean;
  /** Why it cannot save just now, as far as that is known without trying. */
  readonly outage?: CorbelError | undefined;
  /** Set if other servers write to it too. */
  readonly sharing?: Sharing | undefined;
  /** The committed rows of a table, oldest first. Rows are never changed in place. */
  table(name: string): ReadonlyMap<string, Json>;
  /** Returns once the batch is safe, or throws and keeps nothing of it. */
  commit(batch: Batch): void;
  /** The bytes of a blob, or the path of a file that holds them. Undefined if it is missing. */
  blob(digest: string): string | Buffer | undefined;
  /** The size of a blob that is known to be there, where `blob` would have to fetch it. */
  blobSize?(digest: string): number | undefined;
  /** The error if the site's files lack a migration that the rows have had since it was opened. */
  misfit?(): Problem | undefined;
  /** Frees the blobs that are not used: of these candidates, or else of all. */
  dropBlobs(isUsed: (digest: string) => boolean, candidates?: Iterable<string>): void;
  close(): void;
}

/** A row that another server has written. The backend's table has its new content. */
export interface RowChange {
  table: string;
  key: string;
  before: Json | undefined;
}

export interface RowListener {
  /** May be called in the middle of any work that takes the lock. */
  hear(changes: RowChange[]): void;
  /** Called after each look for news, when no other work is under way. */
  settle?(): void;
}

/** What a backend offers that several servers write to. */
export interface Sharing {
  /** Set while the others are out of reach, so that the tables may be out of date. */
  readonly outage: CorbelError | undefined;
  /** Keeps all others from writing and brings the tables up to date, or throws. Locks nest. Gives the release. */
  lock(): () => void;
  /** Resolves once the tables have all that was committed before the call, or there is an `outage`. */
  refresh(): Promise<void>;
  /** Gives what ends the listening. */
  listen(listener: RowListener): () => void;
}

/** Runs synchronous work on the newest rows, while nobody else writes. */
export function exclusively<Result>({ sharing }: Backend, work: () => Result): Result {
  const release = sharing?.lock();
  try {
    return work();
  } finally {
    release?.();
  }
}
