import { DEVICE, fold } from '../../formats/file-names.ts';

/** Gives out names that are safe for a file, and differ on every file system. */
export class Names {
  readonly #taken: Set<string>;

  constructor(reserved: Iterable<string> = []) {
    this.#taken = new Set(Array.from(reserved, fold));
  }

  /** The wanted name, with a dash for whatever is unsafe, and numbered if it is taken. */
  take(wanted: string): string {
    const safe = wanted.normalize().replace(/[^\p{L}\p{M}\p{N} _-]+/gu, '-');
    const stem =
      [...safe]
        .slice(0, 60)
        .join('')
        .replace(/^[ -]+|[ -]+$/g, '') || 'unnamed';
    let name = stem;
    for (let number = 2; this.#taken.has(fold(name)) || DEVICE.test(name); number++)
      name = `${stem}-${number}`;
    this.#taken.add(fold(name));
    return name;
  }
}
