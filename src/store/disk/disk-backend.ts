import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { CorbelError } from '../../problems/error.ts';
import type { Backend, Batch, Json, StoreMode } from '../backend.ts';
import { notSaved, unavailable } from '../errors.ts';
import { Blobs } from './blobs.ts';
import { makeFolderDurably, PRIVATE } from './durable.ts';
import { Lock, lockLost } from './lock.ts';
import { lackOfRoom } from './room.ts';
import { type DiskState, pathsIn, readState } from './state.ts';
import { readFinished } from './unfinished.ts';
import { type DiskPlace, DiskWriter } from './writer.ts';

/** The default backend: a lowdb snapshot, a write-ahead log and blobs in a folder, for one writer at a time. */
export class DiskBackend implements Backend {
  readonly hasRecovered: boolean;
  readonly #place: DiskPlace;
  readonly #mode: StoreMode | undefined;
  readonly #blobs: Blobs;
  #state: DiskState;
  #writer: DiskWriter | undefined;
  #isClosed = false;

  constructor(place: DiskPlace, mode: StoreMode | undefined) {
    const paths = pathsIn(place.storeDir);
    this.#place = place;
    this.#mode = mode;
    this.#blobs = new Blobs(paths.blobs);
    const locksNow = mode === 'write' || (mode === undefined && existsSync(paths.snapshot));
    if (locksNow) {
      this.#state = this.#lock(undefined);
      this.hasRecovered = !!this.#state.unfinished;
    } else {
      const { state, hasWaited } = readFinished(place, () => this.#recover());
      this.#state = state;
      this.hasRecovered = hasWaited;
    }
  }

  get outage(): CorbelError | undefined {
    if (this.#writer && !this.#writer.isHeld) return lockLost();
    return this.#writer && lackOfRoom(this.#place.storeDir);
  }

  table(name: string): ReadonlyMap<string, Json> {
    return this.#state.tables.table(name);
  }

  tableNames(): string[] {
    return [...this.#state.tables.byName.keys()];
  }

  commit(batch: Batch): void {
    if (this.#isClosed)
      throw unavailable('store-closed', 'nothing was saved, because the site is closed', 'Open it again.');
    if (this.#mode === 'read') {
      this.#state.tables.apply(batch.rows);
      return;
    }
    try {
      if (!this.#writer) this.#state = this.#lock(this.#state.sequence);
      this.#writer?.commit(batch);
    } catch (error) {
      throw notSaved(error);
    }
  }

  blob(digest: string): string | undefined {
    return this.#blobs.find(digest);
  }

  dropBlobs(isUsed: (digest: string) => boolean, candidates?: Iterable<string>): void {
    // Blobs without a snapshot may be all that is left of a store.
    if (!this.#writer?.isHeld || this.#state.snapshotSize === 0) return;
    if (!candidates) this.#blobs.keepOnly(isUsed);
    for (const digest of candidates ?? [])
      if (!isUsed(digest) && this.blob(digest)) this.#blobs.remove(digest);
  }

  close(): void {
    this.#isClosed = true;
    this.#writer?.close();
    this.#writer = undefined;
  }

  #recover(): void {
    this.#lock(undefined);
    this.#writer?.close();
    this.#writer = undefined;
  }

  /** Takes the lock and reads the store under it. `seen` is the last write that the site has loaded. */
  #lock(seen: number | undefined): DiskState {
    const { storeDir, stateDir } = this.#place;
    makeFolderDurably(storeDir);
    const lock = new Lock(pathsIn(storeDir).lock);
    try {
      const state = readState(storeDir);
      if (seen !== undefined && seen !== state.sequence) {
        const message = 'nothing was saved, because the store has changed since this site was opened';
        throw unavailable('store-changed', message, 'Open the site again, and repeat the change.');
      }
      const ignore = join(stateDir, '.gitignore');
      if (!existsSync(ignore)) writeFileSync(ignore, '*\n', { mode: PRIVATE });
      this.#writer = new DiskWriter(this.#place, lock, state);
      return state;
    } catch (error) {
      lock.release();
      throw error;
    }
  }
}
