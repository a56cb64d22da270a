import { messageOf } from '../../problems/error.ts';
import { type Problem, startOf } from '../../problems/problem.ts';
import type { Batch } from '../backend.ts';
import { Blobs } from './blobs.ts';
import { applyEdits, completeEdits, confirmEdits, toLogged } from './content-edits.ts';
import type { Lock } from './lock.ts';
import { LogWriter } from './log.ts';
import { writeSnapshot } from './snapshot.ts';
import { type DiskState, pathsIn } from './state.ts';

/** Where a store is, and where its warnings go. */
export interface DiskPlace {
  storeDir: string;
  stateDir: string;
  projectDir: string;
  report(problem: Problem): void;
}

/** A smaller log is not worth folding. In bytes. */
const SMALLEST_FOLD = 1024 * 1024;

/** Writes a store's files, for as long as it has the lock. */
export class DiskWriter {
  readonly #place: DiskPlace;
  readonly #lock: Lock;
  readonly #state: DiskState;
  readonly #log: LogWriter;
  readonly #blobs: Blobs;
  #foldAt: number;

  /** Completes what a crash has cut short. */
  constructor(place: DiskPlace, lock: Lock, state: DiskState) {
    const paths = pathsIn(place.storeDir);
    this.#place = place;
    this.#lock = lock;
    this.#state = state;
    this.#log = new LogWriter(paths.log, state.logSize);
    this.#blobs = new Blobs(paths.blobs);
    this.#foldAt = Math.max(SMALLEST_FOLD, state.snapshotSize);
    if (!state.unfinished) return;
    for (const file of completeEdits(state.unfinished, place.projectDir)) {
      const message =
        'a write to this file was interrupted, and is dropped because the file has changed since';
      place.report({ level: 'warning', code: 'write-dropped', message, location: startOf(file) });
    }
    this.#markEditsDone();
  }

  get isHeld(): boolean {
    return this.#lock.isHeld;
  }

  commit({ rows, blobs, edits: planned = [], durable = true }: Batch): void {
    const { projectDir } = this.#place;
    const state = this.#state;
    this.#lock.confirm();
    const edits = confirmEdits(planned, projectDir);
    if (state.snapshotSize === 0) this.#fold();
    const logged = edits.length > 0 ? edits.map((edit) => toLogged(edit, projectDir)) : undefined;
    const added: string[] = [];
    const { size } = this.#log;
    try {
      for (const [digest, bytes] of blobs ?? []) if (this.#blobs.add(digest, bytes)) added.push(digest);
      this.#log.append({ sequence: state.sequence + 1, rows, edits: logged }, durable);
      applyEdits(edits);
    } catch (error) {
      if (this.#log.size > size) this.#log.cutTo(size);
      for (const digest of added) this.#blobs.remove(digest);
      throw error;
    }
    state.sequence++;
    state.tables.apply(rows);
    if (logged) this.#tidy(() => this.#markEditsDone());
    if (this.#log.size > this.#foldAt) this.#tidy(() => this.#fold());
  }

  close(): void {
    if (this.#log.size > 0 && this.isHeld) this.#tidy(() => this.#fold());
    this.#log.close();
    this.#lock.release();
  }

  /** Without this, a file that someone sets back after a crash would be edited again at the next start. */
  #markEditsDone(): void {
    this.#log.append({ sequence: this.#state.sequence + 1, rows: [] }, false);
    this.#state.sequence++;
  }

  #fold(): void {
    const state = this.#state;
    // If this fails, the next try waits until the log has doubled.
    this.#foldAt = Math.max(SMALLEST_FOLD, 2 * this.#log.size);
    state.snapshotSize = writeSnapshot(pathsIn(this.#place.storeDir).snapshot, state.sequence, state.tables);
    this.#log.remove();
    this.#foldAt = Math.max(SMALLEST_FOLD, state.snapshotSize);
  }

  /** Does work whose failure loses nothing, as the log holds every write. */
  #tidy(work: () => void): void {
    try {
      work();
    } catch (error) {
      const message = `all writes are saved, but the store's log cannot be tidied: ${messageOf(error)}`;
      const hint = 'Check the free space and the permissions of the state folder.';
      this.#place.report({ level: 'warning', code: 'store-not-tidied', message, hint });
    }
  }
}
