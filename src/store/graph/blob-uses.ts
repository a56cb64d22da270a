import { CONTENT } from '../../graph/files.ts';
import type { Backend, Json, RowWrite } from '../backend.ts';
import { type EntityRow, isObject } from '../rows.ts';

/** The digest of the blob that a node's row refers to. */
export function blobOf(row: Json | undefined): string | undefined {
  const content = (row as EntityRow | null | undefined)?.values[CONTENT];
  return isObject(content) && typeof content.blob === 'string' ? content.blob : undefined;
}

/** Counts the rows that refer to each blob, and frees a blob when none does. */
export class BlobUses {
  readonly #backend: Backend;
  readonly #counts = new Map<string, number>();
  readonly #released = new Set<string>();

  /** Also frees what a crash has left behind. */
  constructor(backend: Backend) {
    this.#backend = backend;
    for (const row of backend.table('nodes').values()) this.#count(blobOf(row), 1);
    backend.dropBlobs((digest) => this.#counts.has(digest));
  }

  /** Called before rows are committed. Gives what to call once they are. */
  prepare(rows: RowWrite[]): () => void {
    const nodes = this.#backend.table('nodes');
    const swaps = rows
      .filter(([table]) => table === 'nodes')
      .map(([, key, row]) => [blobOf(nodes.get(key)), blobOf(row)]);
    return () => this.#swap(swaps);
  }

  /** Takes the former rows of nodes that another server has written. */
  follow(former: ReadonlyMap<string, Json | undefined>): void {
    const nodes = this.#backend.table('nodes');
    this.#swap(Array.from(former, ([key, row]) => [blobOf(row), blobOf(nodes.get(key))]));
  }

  #swap(swaps: (string | undefined)[][]): void {
    for (const [before, after] of swaps) {
      this.#count(after, 1);
      this.#count(before, -1);
    }
    // The methods that follow a commit may still read a deleted file.
    if (this.#released.size > 0) queueMicrotask(() => this.#sweep());
  }

  #sweep(): void {
    try {
      this.#backend.dropBlobs((digest) => this.#counts.has(digest), this.#released);
      this.#released.clear();
    } catch {
      // They are tried again with the next ones, and at the next start.
    }
  }

  #count(digest: string | undefined, step: number): void {
    if (digest === undefined) return;
    const count = (this.#counts.get(digest) ?? 0) + step;
    if (count > 0) this.#counts.set(digest, count);
    else if (this.#counts.delete(digest)) this.#released.add(digest);
  }
}
