import { readdirSync, statSync, utimesSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { programBeside } from '../../threads/second-thread.ts';
import { SharedWork } from '../../threads/shared-work.ts';
import { KEPT } from '../output.ts';
import type { OutputState } from './memory.ts';
import { areUnchanged, type Sample } from './unchanged.ts';

/** How long to wait for a file system's clock to move on, in milliseconds. */
const PATIENCE = 25;
const SAMPLE_SIZE = 250;
/** With fewer files, a thread would not win back its start. */
const FEWEST_FOR_THREAD = 2000;

/**
 * Notes how a build has left its output, without a look at each file: whatever is changed from now on gets a change
 * time of at least `sealedAt`, and nobody can set that time back. Where the clock is too slow to wait for, the
 * build's own last files count as changed.
 */
export function seal(out: string, files: OutputState['files']): OutputState {
  const touch = (): number => {
    utimesSync(out, new Date(), new Date());
    return statSync(out).ctimeMs;
  };
  const [first, deadline] = [touch(), performance.now() + PATIENCE];
  let sealedAt = first;
  while (sealedAt === first && performance.now() < deadline) sealedAt = touch();
  return { inode: statSync(out).ino, sealedAt, files };
}

/** Finds out whether an output folder holds just what it held when it was sealed. */
export class Inspector {
  #thread: SharedWork<Sample, boolean> | undefined;

  /** Starts on a large folder in a second thread. The function that it gives waits for the answer. */
  start(out: string, state: OutputState): () => boolean {
    const files = [...state.files.keys()];
    const samples: Sample[] = [];
    for (let at = 0; at < files.length; at += SAMPLE_SIZE)
      samples.push({ out, files: files.slice(at, at + SAMPLE_SIZE), sealedAt: state.sealedAt });
    if (!isTopIntact(out, state)) return () => false;
    if (files.length >= FEWEST_FOR_THREAD && availableParallelism() > 1)
      this.#thread ??= new SharedWork(programBeside(import.meta.url, 'unchanged-thread'), areUnchanged);
    const thread = this.#thread;
    const tickets = samples.map((sample) => thread?.offer(sample) ?? 0);
    const check = (sample: Sample, at: number): boolean =>
      thread ? thread.collect(tickets[at] as number) : areUnchanged(sample);
    let answer: boolean | undefined;
    return () => {
      answer ??= !samples.map(check).includes(false);
      return answer;
    };
  }

  close(): void {
    this.#thread?.close();
    this.#thread = undefined;
  }
}

/** A failed build changes the time of the top folder too, so its names are compared instead. */
function isTopIntact(out: string, { inode, sealedAt, files }: OutputState): boolean {
  const names = new Set(KEPT);
  for (const file of files.keys()) names.add(file.includes('/') ? file.slice(0, file.indexOf('/')) : file);
  // A clock that was set back would make new changes look old.
  if (Date.now() + PATIENCE < sealedAt) return false;
  try {
    return statSync(out).ino === inode && readdirSync(out).every((name) => names.has(name));
  } catch {
    return false;
  }
}
