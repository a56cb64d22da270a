import type { Engine } from '../script/engine.ts';
import type { Backend } from '../store/backend.ts';
import { backendOf, type Records, recordsOf } from '../store/records.ts';

/** The attempts under one key, until a time in epoch milliseconds. */
export type Tally = { count: number; ends: number };

/** The counts behind one rate limit. */
export interface Tallies {
  /** Undefined once it has ended. */
  get(key: string): Tally | undefined;
  /** Counts an attempt, and gives what takes it back. `ends` is for a tally that starts with it. */
  count(key: string, ends: number): () => void;
}

/** For each bucket in memory. When it is full, the tally that started first goes. */
const MAX_TALLIES = 20_000;

/** For a store with one server, whose disk a flood of attempts should not reach. */
class OwnTallies implements Tallies {
  readonly #byKey = new Map<string, Tally>();

  get(key: string): Tally | undefined {
    const tally = this.#byKey.get(key);
    if (!tally || tally.ends > Date.now()) return tally;
    this.#byKey.delete(key);
    return undefined;
  }

  count(key: string, ends: number): () => void {
    const tally = this.get(key) ?? { count: 0, ends };
    tally.count++;
    this.#byKey.set(key, tally);
    for (const [oldest, { ends }] of this.#byKey) {
      if (this.#byKey.size <= MAX_TALLIES && ends > Date.now()) break;
      this.#byKey.delete(oldest);
    }
    return () => {
      if (--tally.count === 0 && this.#byKey.get(key) === tally) this.#byKey.delete(key);
    };
  }
}

/** For a store that servers share, so that a limit holds for all of them together. */
class SharedTallies implements Tallies {
  readonly #records: Records;

  constructor(records: Records) {
    this.#records = records;
  }

  get(key: string): Tally | undefined {
    return this.#records.get(key) as Tally | undefined;
  }

  count(key: string, ends: number): () => void {
    const counted = this.#records.exclusively(() => this.#add(key, this.get(key) ?? { count: 0, ends }, 1));
    return () =>
      this.#records.exclusively(() => {
        const tally = this.get(key);
        if (tally?.ends === counted.ends) this.#add(key, tally, -1);
      });
  }

  #add(key: string, { count, ends }: Tally, step: number): Tally {
    const tally = { count: count + step, ends };
    if (tally.count > 0) this.#records.put(key, tally, { expires: ends, durable: false });
    else this.#records.delete(key);
    return tally;
  }
}

/** By the store's backend, which a site hands on when it is loaded again. */
const BUCKETS = new WeakMap<Backend, Map<string, OwnTallies>>();

/** The tallies of a site under a name. */
export function talliesOf(engine: Engine, bucket: string): Tallies {
  const backend = backendOf(engine);
  if (backend.sharing) return new SharedTallies(recordsOf(engine, `limits/${bucket}`));
  const buckets = BUCKETS.get(backend) ?? new Map<string, OwnTallies>();
  const tallies = buckets.get(bucket) ?? new OwnTallies();
  BUCKETS.set(backend, buckets.set(bucket, tallies));
  return tallies;
}
