import type { Node } from '../graph/entity.ts';
import { namesIn } from '../render/urls/file-uses.ts';
import { withheldAmong } from '../render/urls/withheld.ts';
import type { Scope } from '../script/scope.ts';

/** The files that a build leaves out: those that are withheld from visitors, unless its output turns out to use them. */
export class WithheldFiles {
  readonly #files: Set<Node>;
  /** Of those files that nothing published has named so far. */
  readonly #names: Set<string>;

  constructor({ engine, data }: Scope, files: Node[]) {
    this.#files = new Set(withheldAmong(engine, data, files));
    this.#names = new Set([...this.#files].map(nameOf));
  }

  /** Takes note of a text that is published: the files that it names are in use. */
  see(text: string): void {
    if (this.#names.size > 0) for (const name of namesIn(text)) this.#names.delete(name);
  }

  /** Whether `see` could still make a difference. */
  get isUndecided(): boolean {
    return this.#names.size > 0;
  }

  keep(file: Node): void {
    this.#names.delete(nameOf(file));
  }

  has(file: Node): boolean {
    return this.#files.has(file) && this.#names.has(nameOf(file));
  }
}

function nameOf(file: Node): string {
  return String(file.stored('name'));
}
