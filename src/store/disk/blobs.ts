import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { makeFolderDurably, replaceDurably } from './durable.ts';

/** A folder of files that are named by the SHA-256 of their bytes. */
export class Blobs {
  readonly #dir: string;

  constructor(dir: string) {
    this.#dir = dir;
  }

  find(digest: string): string | undefined {
    const path = join(this.#dir, digest);
    return /^[0-9a-f]{64}$/.test(digest) && existsSync(path) ? path : undefined;
  }

  /** Says whether the blob is new. */
  add(digest: string, bytes: Buffer): boolean {
    if (this.find(digest)) return false;
    makeFolderDurably(this.#dir);
    replaceDurably(join(this.#dir, digest), bytes);
    return true;
  }

  /** Removes all files but these, and so also what a crash left half-written. */
  keepOnly(isUsed: (digest: string) => boolean): void {
    const names = existsSync(this.#dir) ? readdirSync(this.#dir) : [];
    for (const name of names) if (/^[0-9a-f]{64}/.test(name) && !isUsed(name)) this.remove(name);
  }

  remove(digest: string): void {
    rmSync(join(this.#dir, digest), { force: true });
  }
}
