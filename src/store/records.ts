import { randomBytes } from 'node:crypto';
import type { Engine } from '../script/engine.ts';
import { type Backend, exclusively, type Json, type RowWrite } from './backend.ts';
import { MemoryBackend } from './memory-backend.ts';

export type { Json };

type Row = { value: Json; expires?: number };
type PutOptions = { expires?: number; durable?: boolean };

/** The fewest puts between two searches for expired rows. */
const SWEEP_EVERY = 100;

/** A small durable table outside the graph. Its writes are no part of a transaction, and outlast a rollback. */
export class Records {
  readonly #backend: Backend;
  readonly #table: string;
  #putsUntilSweep = 0;

  constructor(backend: Backend, name: string) {
    this.#backend = backend;
    this.#table = `records/${name}`;
  }

  get(key: string): Json | undefined {
    const row = this.#rows.get(key);
    return row && !hasExpired(row) ? structuredClone(row.value) : undefined;
  }

  /** `expires` is in epoch milliseconds. With `durable: false`, a power cut may lose the write. */
  put(key: string, value: Json, options: PutOptions = {}): void {
    const { expires, durable = true } = options;
    const row = JSON.parse(
      JSON.stringify({ value, expires: Number.isFinite(expires) ? expires : undefined }),
    );
    // Another server may have renewed a row that has expired here.
    this.exclusively(() =>
      this.#backend.commit({ rows: [...this.#sweep(), [this.#table, key, row]], durable }),
    );
  }

  delete(key: string): void {
    exclusively(this.#backend, () => {
      if (this.#rows.has(key)) this.#backend.commit({ rows: [[this.#table, key, null]] });
    });
  }

  /**
   * Puts what `change` makes of the newest value, while no other server writes, and gives that. If `change` gives
   * undefined, nothing is written.
   */
  update(
    key: string,
    change: (value: Json | undefined) => Json | undefined,
    options: PutOptions = {},
  ): Json | undefined {
    return this.exclusively(() => {
      const value = change(this.get(key));
      if (value !== undefined) this.put(key, value, options);
      return value;
    });
  }

  /** Runs reads and writes of any records on their newest values, while no other server writes. */
  exclusively<Result>(work: () => Result): Result {
    return exclusively(this.#backend, work);
  }

  /** Gets and deletes, for keys that work once. */
  take(key: string): Json | undefined {
    return this.exclusively(() => {
      const value = this.get(key);
      this.delete(key);
      return value;
    });
  }

  entries(): [string, Json][] {
    return [...this.#rows]
      .filter(([, row]) => !hasExpired(row))
      .map(([key, row]) => [key, structuredClone(row.value)]);
  }

  get #rows(): ReadonlyMap<string, Row> {
    return this.#backend.table(this.#table) as ReadonlyMap<string, Row>;
  }

  /** Searches after as many puts as there are rows, so that a put has a constant cost on average. */
  #sweep(): RowWrite[] {
    if (this.#putsUntilSweep-- > 0) return [];
    const expired = [...this.#rows].filter(([, row]) => hasExpired(row));
    this.#putsUntilSweep = Math.max(SWEEP_EVERY, this.#rows.size - expired.length);
    return expired.map(([key]) => [this.#table, key, null]);
  }
}

function hasExpired({ expires }: Row): boolean {
  return expires !== undefined && expires <= Date.now();
}

const shelfOf = (): { backend: Backend; byName: Map<string, Records> } => ({
  backend: new MemoryBackend(),
  byName: new Map(),
});

/** Says where a site's records are kept. Until then they are in memory. */
export function provideBackend(engine: Engine, backend: Backend): void {
  Object.assign(engine.shared(shelfOf), { backend, byName: new Map() });
}

/** The site's table of that name. */
export function recordsOf(engine: Engine, name: string): Records {
  const { backend, byName } = engine.shared(shelfOf);
  const records = byName.get(name) ?? new Records(backend, name);
  byName.set(name, records);
  return records;
}

/** `CORBEL_SECRET`, or else a random secret that is made on first use and kept in the store. */
export function siteSecret(engine: Engine): string {
  if (engine.env.CORBEL_SECRET) return engine.env.CORBEL_SECRET;
  const records = recordsOf(engine, 'site');
  const known = records.get('secret');
  if (typeof known === 'string') return known;
  records.update('secret', (first) =>
    typeof first === 'string' ? undefined : randomBytes(32).toString('base64url'),
  );
  return records.get('secret') as string;
}

/** The backend of a site's store, for tools that write its rows themselves. */
export function backendOf(engine: Engine): Backend {
  return engine.shared(shelfOf).backend;
}
