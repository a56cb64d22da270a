import type { FileEdit } from '../deployment/write/index.ts';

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
  /** The committed rows of a table, oldest first. Rows are never changed in place. */
  table(name: string): ReadonlyMap<string, Json>;
  /** Returns once the batch is safe, or throws and keeps nothing of it. */
  commit(batch: Batch): void;
  /** The bytes of a blob, or the path of a file that holds them. Undefined if it is missing. */
  blob(digest: string): string | Buffer | undefined;
  /** Frees the blobs that are not used: of these candidates, or else of all. */
  dropBlobs(isUsed: (digest: string) => boolean, candidates?: Iterable<string>): void;
  close(): void;
}
