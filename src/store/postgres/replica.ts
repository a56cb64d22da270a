import { randomUUID } from 'node:crypto';
import { CorbelError, messageOf } from '../../problems/error.ts';
import type { Problem } from '../../problems/problem.ts';
import type { RowListener, RowWrite, Sharing } from '../backend.ts';
import { unavailable } from '../errors.ts';
import { EDITS } from '../rows.ts';
import { Address } from './address.ts';
import { Line } from './line.ts';
import { lastOfEach, Mirror, toSlices } from './mirror.ts';
import type { Answer, Failure, News, Operations } from './protocol.ts';

/** How often a server without requests looks for news, and one without its database for that. In milliseconds. */
const POLL_EVERY = 1000;

/** Keeps a mirror of the database current, and writes to both. */
export class Replica implements Sharing {
  readonly mirror = new Mirror();
  /** Whether the database had Corbel's tables, or was given them. */
  readonly hasTables: boolean;
  readonly #address: Address;
  readonly #line: Line;
  readonly #report: (problem: Problem) => void;
  readonly #listeners = new Set<RowListener>();
  readonly #timer: NodeJS.Timeout | undefined;
  #failure: Failure | undefined;
  #holds = 0;
  #poll: Promise<void> | undefined;
  #nextPoll: Promise<void> | undefined;
  #isClosed = false;

  /** One that is not `isLive` keeps the rows of this moment, and creates nothing. */
  constructor(url: string, isLive: boolean, report: (problem: Problem) => void) {
    this.#address = new Address(url);
    this.#line = new Line(url);
    this.#report = report;
    try {
      const answer = this.#line.call('open', isLive);
      if ('failure' in answer) throw this.#address.notOpened(answer.failure);
      this.hasTables = answer.result !== undefined;
      if (answer.result) this.mirror.advance(answer.result as News);
    } catch (error) {
      this.close();
      throw error;
    }
    if (isLive) this.#timer = setInterval(() => this.#poll ?? this.#startPoll(), POLL_EVERY).unref();
  }

  get outage(): CorbelError | undefined {
    return this.#failure && this.#address.outage(this.#failure);
  }

  listen(listener: RowListener): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** A poll that is under way may have been answered before the caller's reason to ask, so it waits for the next. */
  refresh(): Promise<void> {
    if (this.#isClosed) return Promise.resolve();
    this.#line.hold();
    if (!this.#poll) return this.#startPoll();
    this.#nextPoll ??= this.#poll.then(() => {
      this.#nextPoll = undefined;
      if (!this.#isClosed) this.#line.hold();
      return this.#poll ?? this.#startPoll();
    });
    return this.#nextPoll;
  }

  lock(): () => void {
    const release = (): void => {
      if (--this.#holds === 0) this.#line.tell('unlock');
    };
    if (this.#holds++ > 0) return release;
    try {
      this.#take(this.#write('lock', this.mirror.position));
    } catch (error) {
      release();
      throw error;
    }
    return release;
  }

  /** Only for the holder of the lock. */
  commit(writes: RowWrite[], blobs: ReadonlyMap<string, Buffer>): void {
    const { mirror } = this;
    const rows = lastOfEach(writes);
    const position = { version: mirror.position.version + 1, id: randomUUID() };
    this.#write('commit', position, toSlices(rows), [...blobs]);
    mirror.position = position;
    mirror.tables.apply(rows);
    for (const [digest, bytes] of blobs) mirror.blobSizes.set(digest, bytes.length);
  }

  /** Only for the holder of the lock. */
  dropBlobs(candidates: string[] | null): void {
    this.#write('dropBlobs', candidates);
  }

  read<Name extends 'readBlob' | 'listBlobs'>(
    name: Name,
    ...args: Parameters<Operations[Name]>
  ): ReturnType<Operations[Name]> {
    return this.#call(name, args, (failure) => this.#address.outage(failure));
  }

  close(): void {
    this.#isClosed = true;
    clearInterval(this.#timer);
    this.#line.tell('close');
  }

  #write<Name extends keyof Operations>(
    name: Name,
    ...args: Parameters<Operations[Name]>
  ): ReturnType<Operations[Name]> {
    return this.#call(name, args, (failure) => this.#address.notSaved(failure));
  }

  /** Without the database it fails at once, as each try could stop the whole server for seconds. */
  #call<Name extends keyof Operations>(
    name: Name,
    args: Parameters<Operations[Name]>,
    toError: (failure: Failure) => CorbelError,
  ): ReturnType<Operations[Name]> {
    if (this.#isClosed)
      throw unavailable('store-closed', 'nothing was saved, because the site is closed', 'Open it again.');
    if (this.#failure) throw toError(this.#failure);
    const answer = this.#line.call(name, ...args);
    if ('result' in answer) return answer.result as ReturnType<Operations[Name]>;
    const { kind, reason } = answer.failure;
    if (this.#timer && (kind === 'lost' || kind === 'unsure')) this.#setFailure({ kind: 'lost', reason });
    throw toError(answer.failure);
  }

  #startPoll(): Promise<void> {
    if (this.#isClosed) return Promise.resolve();
    const seen = this.mirror.position;
    this.#poll = this.#line.ask('poll', seen).then((answer) => {
      this.#poll = undefined;
      // A write has meanwhile taken the lock, and with it newer news than these.
      if (!this.#isClosed && this.mirror.position === seen) this.#hear(answer);
    });
    return this.#poll;
  }

  #hear(answer: Answer): void {
    try {
      const news = 'result' in answer ? (answer.result as News | undefined) : undefined;
      // Servers may share a folder, so its files are only written under the lock.
      const hasEdits = news?.rows.some(([table]) => table === EDITS);
      if (!hasEdits) this.#take(news);
      this.#setFailure('failure' in answer ? answer.failure : undefined);
      if (hasEdits) this.lock()();
      for (const listener of this.#listeners) listener.settle?.();
    } catch (error) {
      const hint = error instanceof CorbelError && error.hint ? `. ${error.hint.replace(/\.$/, '')}` : '';
      this.#setFailure({ kind: 'refused', reason: messageOf(error) + hint });
    }
  }

  #take(news: News | undefined): void {
    const changes = news ? this.mirror.advance(news) : [];
    if (changes.length > 0) for (const listener of this.#listeners) listener.hear(changes);
  }

  #setFailure(failure: Failure | undefined): void {
    const was = this.#failure;
    this.#failure = failure;
    if (failure && !was) this.#report(this.#address.outage(failure).toProblem());
    if (was && !failure)
      this.#report({
        level: 'warning',
        code: 'database-back',
        message: 'the database is back, and this server has caught up',
      });
  }
}
