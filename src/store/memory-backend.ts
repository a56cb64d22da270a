import type { Backend, Batch, Json } from './backend.ts';
import { Tables } from './tables.ts';

/** A backend whose rows last as long as the process. Given an error, it refuses every write with that. */
export class MemoryBackend implements Backend {
  readonly #tables = new Tables();
  readonly #refusal: Error | undefined;

  constructor(refusal?: Error) {
    this.#refusal = refusal;
  }

  table(name: string): ReadonlyMap<string, Json> {
    return this.#tables.table(name);
  }

  commit({ rows }: Batch): void {
    if (this.#refusal) throw this.#refusal;
    this.#tables.apply(rows);
  }

  blob(): undefined {
    return undefined;
  }

  dropBlobs(): void {}

  close(): void {}
}
