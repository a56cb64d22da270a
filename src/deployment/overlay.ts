import { existsSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import type { FileEdit } from './write/plan.ts';

/** Unsaved edits that lie over the disk. Paths are absolute, and each file is read from the disk only once. */
export class Overlay {
  /** The first path of each file that has been moved, by its present one. */
  readonly origins = new Map<string, string>();
  /** Goes up with every edit. */
  version = 0;
  readonly #found = new Map<string, Buffer | null>();
  readonly #written = new Map<string, Buffer | null>();

  /** Whether a file is there. Undefined if that is for the disk to say. */
  has(path: string): boolean | undefined {
    return this.#written.has(path) ? this.#written.get(path) !== null : undefined;
  }

  /** Null if there is no such file. */
  read(path: string): Buffer | null {
    const written = this.#written.get(path);
    return written === undefined ? this.#original(path) : written;
  }

  /** Null deletes the file. */
  write(path: string, content: Buffer | null): void {
    this.#written.set(path, content);
    this.version++;
  }

  move(from: string, to: string): void {
    if (from === to) return;
    this.write(to, this.read(from));
    this.write(from, null);
    this.origins.set(to, this.origins.get(from) ?? from);
    this.origins.delete(from);
  }

  /** Amends the sorted files that the disk has below `path` of the folder `root`. */
  list(root: string, path: string, onDisk: string[]): string[] {
    const files = new Set(onDisk);
    const prefix = join(root, path) + sep;
    for (const [absolute, content] of this.#written) {
      if (!absolute.startsWith(prefix)) continue;
      const file = relative(root, absolute).replaceAll(sep, '/');
      if (content) files.add(file);
      else files.delete(file);
    }
    // A folder sorts by its name alone, so `a/b` comes before `a.md`.
    const sortable = Array.from(files, (file) => file.replaceAll('/', '\0'));
    return sortable.sort().map((file) => file.replaceAll('\0', '/'));
  }

  /** What differs from the disk, with deletions first. */
  edits(): FileEdit[] {
    return Array.from(this.#written, ([path, content]) => ({ path, content, expected: this.#original(path) }))
      .filter(({ content, expected }) =>
        content && expected ? !content.equals(expected) : content !== expected,
      )
      .sort((a, b) => Number(!!a.content) - Number(!!b.content));
  }

  #original(path: string): Buffer | null {
    if (!this.#found.has(path)) this.#found.set(path, existsSync(path) ? readFileSync(path) : null);
    return this.#found.get(path) ?? null;
  }
}
