import { existsSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { fold } from '../../formats/file-names.ts';
import { CorbelError } from '../../problems/error.ts';
import { startOf } from '../../problems/problem.ts';
import { Problems } from '../../problems/problems.ts';
import { type Ledger, ledgerOf, stampOf } from '../content/ledger.ts';
import { TextFile, unwritable } from '../edit/text-file.ts';
import { digestOf, Folder } from '../folder.ts';
import type { FileEdit, WriteContext } from './plan.ts';

/** The content folder as one plan finds and leaves it. Nothing is written here. */
export class Disk {
  readonly folder: Folder;
  readonly #ledger: Ledger;
  readonly #found = new Map<string, Buffer>();
  readonly #removed = new Set<string>();
  readonly #written = new Map<string, Buffer>();

  constructor({ graph, contentDir, projectDir }: WriteContext) {
    this.folder = new Folder(contentDir, projectDir, new Problems());
    this.#ledger = ledgerOf(graph);
  }

  /** The bytes of a file, which must be what the site was loaded from. Without a digest, `stamp` decides. */
  read(path: string, stamp?: string): Buffer {
    const known = this.#found.get(path);
    if (known) return known;
    const absolute = this.folder.absolute(path);
    if (!existsSync(absolute)) throw this.#conflict(path, 'was removed from the disk');
    this.#checkInside(path);
    const bytes = readFileSync(absolute);
    const digest = this.#ledger.digests.get(path);
    if (digest ? digest !== digestOf(bytes) : stamp !== stampOf(absolute)) {
      throw this.#conflict(path, 'has changed on disk');
    }
    this.#found.set(path, bytes);
    return bytes;
  }

  /** The text of a file, which is empty if the file is yet to be made. */
  open(path: string, { isNew = false } = {}): TextFile {
    return new TextFile(isNew ? Buffer.alloc(0) : this.read(path), this.folder.shown(path));
  }

  write(path: string, content: Buffer): void {
    this.#written.set(path, content);
  }

  /** Another file of the same plan may still take its place. */
  remove(path: string, stamp?: string): void {
    this.read(path, stamp);
    this.#removed.add(path);
  }

  edits(): FileEdit[] {
    const vacated = new Set(Array.from(this.#removed, fold));
    const folders = new Set<string>();
    const edits: FileEdit[] = [];
    const add = (path: string, content: Buffer | null): void => {
      edits.push({ path: this.folder.absolute(path), expected: this.#found.get(path) ?? null, content });
    };
    for (const path of this.#removed) if (!this.#written.has(path)) add(path, null);
    for (const [path, content] of this.#written) {
      if (this.#found.get(path)?.equals(content)) continue;
      if (!this.#found.has(path) && !vacated.has(fold(path))) this.checkFree(path);
      folders.add(posix.dirname(path));
      add(path, content);
    }
    for (const path of folders) this.#checkInside(path);
    return edits;
  }

  /** Throws if a file has come to be where the site knows none. */
  checkFree(path: string): void {
    if (existsSync(this.folder.absolute(path))) throw this.#conflict(path, 'has appeared on disk');
  }

  applied(): void {
    const { digests } = this.#ledger;
    for (const path of this.#removed) digests.delete(path);
    for (const [path, content] of this.#written) digests.set(path, digestOf(content));
  }

  #checkInside(path: string): void {
    if (path === '.' || this.folder.has(path)) return;
    if (existsSync(this.folder.absolute(path))) {
      throw unwritable(
        this.folder.shown(path),
        'it leads out of the content folder',
        'Put a copy in the place of the link.',
      );
    }
    this.#checkInside(posix.dirname(path));
  }

  #conflict(path: string, what: string): CorbelError {
    const file = this.folder.shown(path);
    return new CorbelError('file-changed', `${file} ${what} since the site was read, so nothing was saved`, {
      status: 409,
      hint: 'Let the site load again, and repeat the change.',
      location: startOf(file),
    });
  }
}
