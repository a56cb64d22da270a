import { type CorbelError, messageOf } from '../problems/error.ts';
import type { Problem } from '../problems/problem.ts';
import type { Engine } from '../script/engine.ts';
import { LimitError } from '../script/limits.ts';
import type { Run } from '../script/run.ts';
import type { RowChange, Sharing } from './backend.ts';
import { unavailable } from './errors.ts';
import type { Backlog } from './graph/follow.ts';
import { EDITS, GRAPH_TABLES, MIGRATIONS } from './rows.ts';

/** A transaction that runs without the lock for as long as it writes nothing. */
interface Venture {
  release?: () => void;
  isOvertaken?: boolean;
}

/** Keeps one site's graph in step with a store that other servers write to, and orders its writes among theirs. */
export class Follower {
  /** Why the graph follows no more, so that the site has to be loaded again. */
  stall: CorbelError | undefined;
  readonly close: () => void;
  readonly #engine: Engine;
  readonly #sharing: Sharing;
  readonly #report: (problem: Problem) => void;
  #backlog: Backlog = new Map();
  #apply: ((backlog: Backlog) => boolean) | undefined;
  #venture: Venture | undefined;

  constructor(engine: Engine, sharing: Sharing, report: (problem: Problem) => void) {
    this.#engine = engine;
    this.#sharing = sharing;
    this.#report = report;
    this.close = sharing.listen({ hear: (changes) => this.#hear(changes), settle: () => this.#catchUp() });
  }

  /** Called once the graph is loaded. `apply` says whether it could bring the graph up to date. */
  start(apply: (backlog: Backlog) => boolean): void {
    // Only users and groups were read before the backlog, and a changelog would get its entries twice.
    this.#backlog.delete('history');
    this.#apply = apply;
  }

  /** For a site that has migrated the store itself. */
  stop(): void {
    const message = 'nothing was saved, because the schema has changed since this site was opened';
    this.stall ??= unavailable('schema-changed', message, 'Load the site again, and repeat the change.');
    this.#backlog.clear();
  }

  /** Runs `work` on the newest data, while no other server writes. */
  exclusively<Result>(work: () => Result): Result {
    if (!this.#apply) return work();
    const release = this.#sharing.lock();
    try {
      this.#catchUp();
      return work();
    } finally {
      release();
    }
  }

  /** Runs an outermost transaction. One that may be repeated, such as a page, seldom writes, and so begins unlocked. */
  isolate<Result>(run: Run, transaction: () => Result): Result {
    if (this.#engine.graph.journal || run.purpose === 'build' || run.purpose === 'load') return transaction();
    if (run.mayRepeat) {
      const [venture, rewind]: [Venture, () => void] = [{}, run.mark()];
      this.#venture = venture;
      try {
        const result = transaction();
        if (!venture.isOvertaken) return result;
      } catch (thrown) {
        if (!venture.isOvertaken) throw thrown;
      } finally {
        this.#venture = undefined;
        venture.release?.();
      }
      rewind();
    }
    const start = performance.now();
    return this.exclusively(() => {
      run.deadline += performance.now() - start;
      return transaction();
    });
  }

  /** Throws unless the open transaction has seen all that others wrote. From here on it has the lock. */
  beforeCommit(): void {
    const venture = this.#venture;
    if (venture) venture.release ??= this.#sharing.lock();
    if (this.stall) throw this.stall;
    if (this.#backlog.size === 0) return;
    if (venture) venture.isOvertaken = true;
    // No script can catch this kind.
    throw new LimitError('overtaken', 'another server has written meanwhile', 'Try again.');
  }

  #hear(changes: RowChange[]): void {
    if (this.stall) return;
    for (const { table, key, before } of changes) {
      if (!GRAPH_TABLES.includes(table)) continue;
      const rows = this.#backlog.get(table) ?? new Map();
      if (!rows.has(key)) this.#backlog.set(table, rows.set(key, before));
    }
    if (changes.some(({ table }) => table === MIGRATIONS))
      this.#giveUp('another server has changed the schema');
    else if (changes.some(({ table }) => table === EDITS))
      this.#askForReload('another server has edited files');
  }

  #catchUp(): void {
    const backlog = this.#backlog;
    if (backlog.size === 0 || !this.#apply || this.#engine.graph.journal) return;
    this.#backlog = new Map();
    try {
      if (!this.#apply(backlog)) this.#giveUp('the store has been set back');
    } catch (error) {
      this.#giveUp(`the writes of another server cannot be followed (${messageOf(error)})`);
    }
  }

  #giveUp(reason: string): void {
    const message = 'nothing was saved, because this server has to load the site again';
    this.stall = unavailable('reloading', message, 'Try again in a moment.');
    this.#backlog.clear();
    this.#askForReload(reason);
  }

  /** A host loads the site again when it hears of this code. */
  #askForReload(reason: string): void {
    this.#report({
      level: 'warning',
      code: 'file-changed',
      message: `${reason}, so the site has to be loaded again`,
    });
  }
}
