import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import type { FileEdit } from '../deployment/write/index.ts';
import { digestOf } from './disk/content-edits.ts';
import { readIfPresent, TEMPORARY } from './disk/durable.ts';

/** Remembers how a site left the content files that it wrote. */
export class OwnWrites {
  readonly #digests = new Map<string, string | null>();
  readonly #folders = new Set<string>();

  note(edits: FileEdit[]): void {
    for (const { path, content } of edits) {
      this.#digests.set(path, digestOf(content));
      for (let dir = dirname(path); !this.#folders.has(dir); dir = dirname(dir)) this.#folders.add(dir);
    }
  }

  has(path: string): boolean {
    if (path.endsWith(TEMPORARY)) return true;
    try {
      if (this.#folders.has(path)) return statSync(path).isDirectory();
      return this.#digests.has(path) && this.#digests.get(path) === digestOf(readIfPresent(path));
    } catch {
      return false;
    }
  }
}
