import { isDeepStrictEqual } from 'node:util';
import type { Backend, Batch, Json, RowWrite } from '../store/backend.ts';

/** Unsaved rows that lie over those of a store. */
export class TrialBackend implements Backend {
  readonly #base: Pick<Backend, 'table' | 'blob' | 'blobSize'>;
  readonly #tables = new Map<string, Map<string, Json>>();

  constructor(base: Pick<Backend, 'table' | 'blob' | 'blobSize'>) {
    this.#base = base;
  }

  table(name: string): ReadonlyMap<string, Json> {
    return this.#tables.get(name) ?? this.#base.table(name);
  }

  commit({ rows }: Batch): void {
    for (const [name, key, row] of rows) {
      const table = this.#tables.get(name) ?? new Map(this.#base.table(name));
      this.#tables.set(name, table);
      if (row === null) table.delete(key);
      else table.set(key, row);
    }
  }

  /** What differs from the store in these tables. */
  changes(names: string[]): RowWrite[] {
    return names.flatMap((name) => {
      const [before, after] = [this.#base.table(name), this.table(name)];
      return [...(before === after ? [] : new Set([...before.keys(), ...after.keys()]))]
        .filter((key) => !isDeepStrictEqual(before.get(key), after.get(key)))
        .map((key): RowWrite => [name, key, after.get(key) ?? null]);
    });
  }

  blob(digest: string): string | Buffer | undefined {
    return this.#base.blob(digest);
  }

  blobSize(digest: string): number | undefined {
    return this.#base.blobSize?.(digest);
  }

  dropBlobs(): void {}

  close(): void {}
}
