import pg from 'pg';
import type { Failure } from './protocol.ts';

/** How long a database may take to accept a connection, or to answer a trivial query. In milliseconds. */
export const QUICK = 5000;
/** The same for work that grows with the data. */
export const SLOW = 300_000;
/** How long a write waits for those of other servers. */
export const LOCK_WAIT = 10_000;

const SETTINGS = `SET lock_timeout = ${LOCK_WAIT}; SET idle_in_transaction_session_timeout = 30000;
  SET default_transaction_isolation = 'read committed'; SET client_min_messages = error`;

/** A failure whose kind is known. */
export class KnownFailure extends Error {
  readonly kind: Failure['kind'];

  constructor(kind: Failure['kind'], reason: string) {
    super(reason);
    this.kind = kind;
  }
}

/** Says what an error means for the site. */
export function failureOf(error: unknown): Failure {
  const { message, code } = error as NodeJS.ErrnoException;
  const reason = message || code || 'no cause is known';
  if (error instanceof KnownFailure) return { kind: error.kind, reason };
  // The severity is in the server's language. These classes are those of connections, sign-ins and shutdowns.
  if (!(error instanceof pg.DatabaseError) || /^(08|28|3D|57P|53300|25P03)/.test(code ?? ''))
    return { kind: 'lost', reason };
  return { kind: code === '55P03' ? 'busy' : 'refused', reason };
}

/** One connection, which is made when it is needed and given up at any error, and with it its locks. */
export class Session {
  /** Whether this very connection has the write lock. */
  hasLock = false;
  readonly #url: string;
  #client: pg.Client | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(url: string) {
    this.#url = url;
  }

  /** Runs tasks one after the other. */
  enqueue<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(task);
    this.#queue = result.catch(() => {});
    return result;
  }

  /** For work that may be done twice: a connection that has been idle may be dead while the database is not. */
  async withRetry<Result>(task: () => Promise<Result>): Promise<Result> {
    const wasConnected = this.#client !== undefined;
    try {
      return await task();
    } catch (error) {
      if (wasConnected && failureOf(error).kind === 'lost') return task();
      throw error;
    }
  }

  /** The rows of each statement, as arrays. Several statements can have no `values`. */
  async query<Row extends unknown[]>(text: string, within: number, values?: unknown[]): Promise<Row[][]> {
    const client = this.#client ?? (await this.#connect());
    let timer: NodeJS.Timeout | undefined;
    const silence = new Promise<never>((_, reject) => {
      timer = setTimeout(() => reject(new Error(`no answer within ${within / 1000} s`)), within);
    });
    try {
      const result = await Promise.race([client.query<Row>({ text, values, rowMode: 'array' }), silence]);
      return [result].flat().map(({ rows }) => rows);
    } catch (error) {
      this.#drop(client);
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  close(): void {
    if (this.#client) this.#drop(this.#client);
  }

  async #connect(): Promise<pg.Client> {
    const client = new pg.Client({
      connectionString: this.#url,
      connectionTimeoutMillis: QUICK,
      keepAlive: true,
      fallback_application_name: 'corbel',
    });
    client.on('error', () => this.#drop(client));
    await client.connect();
    this.#client = client;
    await this.query(SETTINGS, QUICK);
    return client;
  }

  #drop(client: pg.Client): void {
    if (this.#client === client) [this.#client, this.hasLock] = [undefined, false];
    client.end().catch(() => {});
  }
}
