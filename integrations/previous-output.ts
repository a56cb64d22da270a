import { cpSync, existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';

/** The output of the last build, set aside while the next one runs. One of the two methods ends that. */
export interface PreviousOutput {
  restore(): void;
  discard(): Promise<void>;
}

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/**
 * Saves what is in `out` before Astro empties it; with `leaveCopy`, `out` keeps its files. Astro has no hook
 * for a failure of its own, so the files also come back if the process ends first.
 */
export function setOutputAside(out: string, shelf: string, leaveCopy: boolean): PreviousOutput {
  const existed = existsSync(out);
  remove(shelf);
  if (existed && leaveCopy) cpSync(out, shelf, { recursive: true });
  else if (existed) moveContents(out, shelf);

  function stopGuarding(): void {
    process.off('exit', restore);
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
  function discard(): Promise<void> {
    stopGuarding();
    // Deleting mostly waits for the disk, and this way many files are deleted at once.
    return rm(shelf, { recursive: true, force: true });
  }
  function restore(): void {
    if (existed) {
      for (const name of existsSync(out) ? readdirSync(out) : []) remove(join(out, name));
      moveContents(shelf, out);
    } else {
      remove(out);
    }
    stopGuarding();
    remove(shelf);
  }
  function interrupt(signal: NodeJS.Signals): void {
    restore();
    process.kill(process.pid, signal);
  }

  process.on('exit', restore);
  for (const signal of SIGNALS) process.on(signal, interrupt);
  return { restore, discard };
}

/** Leaves the folder itself where it is, as it may be a mount point or a server's working directory. */
function moveContents(from: string, to: string): void {
  mkdirSync(to, { recursive: true });
  for (const name of readdirSync(from)) {
    try {
      renameSync(join(from, name), join(to, name));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EXDEV') throw error;
      cpSync(join(from, name), join(to, name), { recursive: true, preserveTimestamps: true });
      remove(join(from, name));
    }
  }
}

function remove(path: string): void {
  rmSync(path, { recursive: true, force: true });
}
