import { mkdirSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname } from 'node:path';
import { programBeside, SharedWork } from '../threads/shared-work.ts';

type TextFile = [path: string, text: string];

const PROGRAM = programBeside(import.meta.url, 'file-writer-thread');

/** A second thread takes about as long to start as these take to write, so a small site does without. */
const FILES_BEFORE_THREAD = 200;
/** A batch has at most this many files, and ends once it has this many characters. */
const [BATCH_FILES, BATCH_CHARACTERS] = [128, 1_000_000];
/** Bounds the memory if pages are made faster than the disk takes them. */
const MOST_BATCHES = 16;

/** Writes files with their folders. */
export function writeFilesNow(files: [path: string, content: string | Buffer][]): void {
  let made: string | undefined;
  for (const [path, content] of files) {
    const folder = dirname(path);
    if (folder !== made) mkdirSync(folder, { recursive: true });
    made = folder;
    writeFileSync(path, content);
  }
}

/** Writes many files, each to a path of its own, while the caller goes on. A failure is thrown by a later call. */
export class FileWriter {
  readonly #tickets: number[] = [];
  #thread: SharedWork<TextFile[], void> | undefined;
  #batch: TextFile[] = [];
  #characters = 0;
  #count = 0;

  write(path: string, content: string | Buffer): void {
    if (++this.#count === FILES_BEFORE_THREAD && availableParallelism() > 1)
      this.#thread = new SharedWork<TextFile[], void>(PROGRAM, writeFilesNow);
    if (this.#thread && typeof content === 'string') this.#queue(this.#thread, [path, content]);
    else writeFilesNow([[path, content]]);
  }

  /** Returns once all files are written. */
  finish(): void {
    writeFilesNow(this.#batch.splice(0));
    for (const ticket of this.#tickets.splice(0)) this.#thread?.collect(ticket);
    this.stop();
  }

  /** Leaves unwritten what has not been begun. Once this returns, nothing is being written. */
  stop(): void {
    this.#thread?.close();
    this.#thread = undefined;
  }

  #queue(thread: SharedWork<TextFile[], void>, file: TextFile): void {
    this.#batch.push(file);
    this.#characters += file[1].length;
    if (this.#batch.length < BATCH_FILES && this.#characters < BATCH_CHARACTERS) return;
    this.#tickets.push(thread.offer(this.#batch));
    this.#batch = [];
    this.#characters = 0;
    // Texts that are let go early die young, which costs the garbage collector nothing.
    for (let oldest = this.#tickets[0]; oldest !== undefined; oldest = this.#tickets[0]) {
      if (this.#tickets.length <= MOST_BATCHES && !thread.isDone(oldest)) return;
      thread.collect(oldest);
      this.#tickets.shift();
    }
  }
}
