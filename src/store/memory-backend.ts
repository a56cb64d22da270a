import type { Backend, Batch, Json } from './backend.ts';
import { Tables } from './tables.ts';

/** A backend whose rows last as long as the process. */
export class MemoryBackend implements Backend {
  readonly #tables = new Tables();

  table(name: string): ReadonlyMap<string, Json> {
    return this.#tables.table(name);
  }

  commit({ rows }: Batch): void {
    this.#tables.apply(rows);
  }

  blob(): undefined {
    return undefined;
  }

  dropBlobs(): void {}

  close(): void {}
}
