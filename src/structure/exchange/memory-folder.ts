import { resolve } from 'node:path';
import { Folder } from '../../deployment/folder.ts';
import type { Problems } from '../../problems/problems.ts';
import type { Snippet } from '../../problems/snippet.ts';

/** Where Structr keeps scripts. An imported file must not get at whatever else lies beside it. */
const SCRIPT_FILE = /^(\w+\/(methods|functions)|_globalMethods)\/[^./\\][^/\\]*$/;

/** A folder of texts that are not on disk. With `beside`, Structr's script files are read from that folder. */
export class MemoryFolder extends Folder {
  readonly #texts: ReadonlyMap<string, Snippet>;
  readonly #hasDisk: boolean;

  constructor(texts: ReadonlyMap<string, Snippet>, problems: Problems, beside?: string) {
    super(resolve(beside ?? '.'), resolve('.'), problems);
    this.#texts = texts;
    this.#hasDisk = beside !== undefined;
  }

  override has(path: string): boolean {
    return this.#texts.has(path) || (this.#hasDisk && SCRIPT_FILE.test(path) && super.has(path));
  }

  override list(): string[] {
    return [...this.#texts.keys()].sort();
  }

  override read(path: string, options = {}): Snippet | undefined {
    return this.#texts.get(path) ?? (this.has(path) ? super.read(path, options) : undefined);
  }
}
