import { mkdirSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname } from 'node:path';
import { programBeside } from '../threads/second-thread.ts';
import { SharedWork } from '../threads/shared-work.ts';

/** Files whose bytes stand one after another in memory that both threads see. */
interface Batch {
  paths: string[];
  ends: number[];
  memory: SharedArrayBuffer;
}

const PROGRAM = programBeside(import.meta.url, 'file-writer-thread');

/** A second thread takes about as long to start as these take to write, so a small site does without. */
const FILES_BEFORE_THREAD = 200;
const BATCH_BYTES = 512 * 1024;
/** Bounds the memory if pages are made faster than the disk takes them. */
const MOST_BATCHES = 16;
/** UTF-8 takes at most this many bytes for one UTF-16 unit. */
const WIDEST = 3;

/** Writes the files of a batch with their folders. */
export function writeBatch({ paths, ends, memory }: Batch): void {
  for (const [at, path] of paths.entries()) {
    const start = ends[at - 1] ?? 0;
    writeWithFolder(path, new Uint8Array(memory, start, (ends[at] as number) - start));
  }
}

function writeWithFolder(path: string, content: string | Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

/** Writes many files, each to a path of its own, while the caller goes on. A failure is thrown by a later call. */
export class FileWriter {
  readonly #offered: { ticket: number; memory: SharedArrayBuffer }[] = [];
  #thread: SharedWork<Batch, void> | undefined;
  #filling: { batch: Batch; bytes: Buffer } | undefined;
  #count = 0;

  write(path: string, content: string | Buffer): void {
    if (++this.#count === FILES_BEFORE_THREAD && availableParallelism() > 1)
      this.#thread = new SharedWork<Batch, void>(PROGRAM, writeBatch);
    if (this.#thread && typeof content === 'string' && content.length * WIDEST <= BATCH_BYTES)
      this.#queue(this.#thread, path, content);
    else writeWithFolder(path, content);
  }

  /** Returns once all files are written. */
  finish(): void {
    if (this.#filling) writeBatch(this.#filling.batch);
    for (const { ticket } of this.#offered.splice(0)) this.#thread?.collect(ticket);
    this.stop();
  }

  /** Leaves unwritten what has not been begun. Once this returns, nothing is being written. */
  stop(): void {
    this.#thread?.close();
    this.#thread = undefined;
    this.#filling = undefined;
  }

  #queue(thread: SharedWork<Batch, void>, path: string, text: string): void {
    const full = this.#filling?.batch;
    if (full && (full.ends.at(-1) ?? 0) + text.length * WIDEST > BATCH_BYTES) {
      this.#offered.push({ ticket: thread.offer(full), memory: full.memory });
      this.#filling = undefined;
    }
    if (!this.#filling) {
      const memory = this.#freeMemory(thread);
      this.#filling = { batch: { paths: [], ends: [], memory }, bytes: Buffer.from(memory) };
    }
    const { batch, bytes } = this.#filling;
    const start = batch.ends.at(-1) ?? 0;
    batch.paths.push(path);
    batch.ends.push(start + bytes.write(text, start));
  }

  /** That of a batch which is written, if possible, since fresh memory costs the system more than filling it does. */
  #freeMemory(thread: SharedWork<Batch, void>): SharedArrayBuffer {
    const [oldest] = this.#offered;
    if (!oldest || (this.#offered.length < MOST_BATCHES && !thread.isDone(oldest.ticket)))
      return new SharedArrayBuffer(BATCH_BYTES);
    thread.collect(oldest.ticket);
    this.#offered.shift();
    return oldest.memory;
  }
}
