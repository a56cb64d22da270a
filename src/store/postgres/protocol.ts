import type { MessagePort } from 'node:worker_threads';

/** A commit. Its id tells it from one with the same number in a database that was set back. */
export interface Position {
  version: number;
  id: string;
}

/** The position of a database without commits. */
export const START: Position = { version: 0, id: '' };

/** A row as text that PostgreSQL can hold. `row` is null once it is deleted. */
export type TextRow = [table: string, key: string, row: string | null, blob: string | null];

/** The same as it is read: with the version that created it, and the size of its blob if that is there. */
export type ReadRow = [table: string, key: string, row: string | null, born: number, size: number | null];

/** What has been committed since a position, oldest row first. */
export interface News {
  position: Position;
  /** Whether these are all rows, because the database does not know that position. */
  isWhole: boolean;
  rows: ReadRow[];
}

/** What the thread does for the site. Those that give `News` give undefined if there is none. */
export interface Operations {
  open(mayCreate: boolean): News | undefined;
  poll(seen: Position): News | undefined;
  lock(seen: Position): News | undefined;
  unlock(): void;
  /** Each slice is a `TextRow[]` in JSON. A thread that took in millions at once would fall silent, and lose the lock. */
  commit(position: Position, slices: string[], blobs: [digest: string, bytes: Uint8Array][]): void;
  readBlob(digest: string): { parts: Uint8Array[]; time: number } | undefined;
  listBlobs(): string[];
  /** Of these, or else of all, it deletes those that no row refers to. */
  dropBlobs(candidates: string[] | null): void;
  close(): void;
}

/** `lost`: no connection. `unsure`: none either, and a commit may have gone through. `refused`: any other cause. */
export interface Failure {
  kind: 'lost' | 'unsure' | 'busy' | 'newer' | 'refused';
  reason: string;
}

/** `blocking` is answered to a thread that sleeps, `awaited` to its event loop, and `none` not at all. */
export interface Order {
  name: keyof Operations;
  args: unknown[];
  answer: 'blocking' | 'awaited' | 'none';
}

export type Answer = { result: unknown } | { failure: Failure };

/** The places in `signal`: set once a blocking order is answered, and counted up for as long as the thread lives. */
export const [ANSWERED, PULSE] = [0, 1];

/** What the thread is started with. */
export interface Wiring {
  url: string;
  /** For the answers to blocking orders. All else goes through the worker's own port. */
  port: MessagePort;
  signal: Int32Array;
}
