import type { Json, RowWrite } from './backend.ts';

const NO_ROWS: ReadonlyMap<string, Json> = new Map();

/** Rows in memory, by table and key. */
export class Tables {
  readonly byName = new Map<string, Map<string, Json>>();

  table(name: string): ReadonlyMap<string, Json> {
    return this.byName.get(name) ?? NO_ROWS;
  }

  apply(writes: Iterable<RowWrite>): void {
    for (const [name, key, row] of writes) {
      const rows = this.byName.get(name) ?? new Map<string, Json>();
      if (row === null) rows.delete(key);
      else rows.set(key, row);
      if (rows.size > 0) this.byName.set(name, rows);
      else this.byName.delete(name);
    }
  }
}
