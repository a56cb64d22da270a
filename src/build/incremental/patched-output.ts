import { readdirSync, readFileSync, rmdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { settledStamp } from '../../graph/fingerprint.ts';
import { CorbelError } from '../../problems/error.ts';
import { StagedOutput } from '../output.ts';
import type { OutputState } from './memory.ts';
import { foldersAbove } from './unchanged.ts';

type Files = OutputState['files'];

/** Brings an output folder up to date by the differences alone. Nothing in it changes before `replace`. */
export class PatchedOutput extends StagedOutput {
  /** All files of the new build. */
  readonly files: Files = new Map();
  readonly #out: string;
  readonly #before: Files | undefined;
  readonly #isIntact: () => boolean;

  /** `before` is what the folder holds, which `isIntact` has to confirm in the end. Without it, all is replaced. */
  constructor(out: string, before: Files | undefined, isIntact: () => boolean) {
    super(out);
    this.#out = out;
    this.#before = before;
    this.#isIntact = isIntact;
  }

  /** Leaves a file of the last build where it is. */
  keep(path: string): void {
    this.files.set(path, '');
  }

  /** What the last build wrote to a file. */
  read(path: string): Buffer {
    return readFileSync(join(this.#out, path));
  }

  override write(path: string, content: string | Buffer): void {
    this.files.set(path, '');
    if (!this.#before?.has(path) || !this.read(path).equals(Buffer.from(content))) super.write(path, content);
  }

  override copy(path: string, source: string): void {
    const stamp = settledStamp(source);
    const origin = stamp === undefined ? '' : `${source} ${stamp}`;
    this.files.set(path, origin);
    const known = this.#before?.get(path);
    if (origin && known === origin) return;
    if (known === undefined || !this.read(path).equals(readFileSync(source))) super.copy(path, source);
  }

  override replace(): void {
    if (!this.#before) super.replace();
    else if (this.#isIntact()) this.merge(() => this.#removeGone());
    else throw new CorbelError('output-changed', `${this.#out} has changed since the last build`);
  }

  #removeGone(): void {
    for (const path of this.#before?.keys() ?? []) {
      if (this.files.has(path)) continue;
      rmSync(join(this.#out, path), { force: true });
      for (const folder of foldersAbove(path).map((each) => join(this.#out, each))) {
        if (readdirSync(folder).length > 0) break;
        rmdirSync(folder);
      }
    }
  }
}
