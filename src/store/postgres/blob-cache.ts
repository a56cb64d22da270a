import { mkdirSync, renameSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Blobs } from '../disk/blobs.ts';
import { flush, PRIVATE, TEMPORARY } from '../disk/durable.ts';

/** This server's copies of the blobs that it has been asked for. */
export class BlobCache {
  readonly #dir: string;
  readonly #files: Blobs;

  constructor(dir: string) {
    this.#dir = dir;
    this.#files = new Blobs(dir);
  }

  find(digest: string): string | undefined {
    return this.#files.find(digest);
  }

  /** Gives the copy's path, or the bytes if none can be made. `time` gives it the same ETag on all servers. */
  keep(digest: string, bytes: Buffer, time: number): string | Buffer {
    if (!/^[0-9a-f]{64}$/.test(digest)) return bytes;
    const path = join(this.#dir, digest);
    const draft = `${path}.${process.pid}${TEMPORARY}`;
    try {
      mkdirSync(this.#dir, { recursive: true, mode: 0o700 });
      writeFileSync(draft, bytes, { mode: PRIVATE });
      utimesSync(draft, new Date(time), new Date(time));
      flush(draft);
      renameSync(draft, path);
      return path;
    } catch {
      quietly(() => rmSync(draft, { force: true }));
      return bytes;
    }
  }

  /** Removes the copies of these blobs, or else of all that are not used. */
  drop(isUsed: (digest: string) => boolean, unused: string[] | undefined): void {
    quietly(() => {
      if (!unused) this.#files.keepOnly(isUsed);
      for (const digest of unused ?? []) if (this.find(digest)) this.#files.remove(digest);
    });
  }
}

function quietly(tidy: () => void): void {
  try {
    tidy();
  } catch {
    // A copy too many does no harm.
  }
}
