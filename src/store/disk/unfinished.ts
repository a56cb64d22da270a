import { statSync } from 'node:fs';
import { CorbelError, messageOf } from '../../problems/error.ts';
import { unavailable } from '../errors.ts';
import { areEditsDue } from './content-edits.ts';
import { type DiskState, pathsIn, readState } from './state.ts';
import type { DiskPlace } from './writer.ts';

/** How long a live writer gets to finish its files, in milliseconds. */
const PATIENCE = 30_000;
const POLL = 20;

/**
 * Reads a store without keeping its lock. If the files of its last write are not all in place, rows and files would
 * not fit each other, so this waits for the writer, or calls `complete` in the place of one that has died.
 */
export function readFinished(
  place: DiskPlace,
  complete: () => void,
): { state: DiskState; hasWaited: boolean } {
  const stampOfLog = (): number | undefined =>
    statSync(pathsIn(place.storeDir).log, { throwIfNoEntry: false })?.ctimeMs;
  const deadline = Date.now() + PATIENCE;
  for (let hasWaited = false; ; hasWaited = true) {
    const stamp = stampOfLog();
    const state = readState(place.storeDir);
    if (!state.unfinished || !areEditsDue(state.unfinished, place.projectDir)) return { state, hasWaited };
    while (stamp === stampOfLog() && !tryTo(complete, deadline))
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, POLL);
  }
}

function tryTo(complete: () => void, deadline: number): boolean {
  try {
    complete();
    return true;
  } catch (error) {
    if (error instanceof CorbelError && error.code === 'store-locked' && Date.now() < deadline) return false;
    const message = `a write to the site's files was cut short, and cannot be completed: ${messageOf(error)}`;
    const hint = 'Run the command once as a user who may write to the project and its state folder.';
    throw unavailable('unfinished-write', message, hint, error);
  }
}
