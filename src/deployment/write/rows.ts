import { type Data, type Keys, renameKeys } from '../edit/data.ts';
import { unreadable } from '../edit/text-file.ts';
import { YamlDocument } from '../edit/yaml-document.ts';

/** The entries of a many-node file, whatever its format. Indexes never shift. */
export interface Rows {
  /** Each entry stands under its slug. */
  readonly isKeyed: boolean;
  /** From the start of the first entry to the start of the last. */
  readonly skippable: [from: number, to: number] | undefined;
  keysAt(index: number): Keys;
  /** Puts an entry under another slug, if entries stand under theirs. */
  rename(index: number, slug: string): void;
  remove(index: number): void;
  append(slug: string, keys: Keys): void;
  text(): string;
}

/** The entries of a YAML or JSON list or map. */
export class YamlRows implements Rows {
  readonly isKeyed: boolean;
  readonly skippable: Rows['skippable'];
  readonly #document: YamlDocument;
  readonly #file: string;
  /** With the key of each entry of a map, and the index of each item of a list that is not empty. */
  readonly #entries: [string | number, Data][];
  readonly #bare = new Map<string, Keys>();
  readonly #names = new Map<string, string>();
  readonly #removed = new Set<string | number>();
  readonly #added: [string, Keys][] = [];

  constructor(text: string, file: string) {
    this.#document = new YamlDocument(text, file);
    this.#file = file;
    const { data, syntax } = this.#document;
    this.isKeyed = !Array.isArray(data);
    this.#entries = Array.isArray(data)
      ? [...data.entries()].filter(([, item]) => item !== null)
      : [...this.#document.keys];
    const [first, last] = [syntax?.items[0], syntax?.items.at(-1)];
    this.skippable = first && last && [first.start, last.start];
  }

  keysAt(index: number): Keys {
    const [key, data] = this.#entries[index] ?? [];
    if (data instanceof Map) return data;
    const keys = this.#bare.get(String(key)) ?? new Map();
    this.#bare.set(String(key), keys);
    return keys;
  }

  rename(index: number, slug: string): void {
    this.#names.set(String(this.#entries[index]?.[0]), slug);
  }

  remove(index: number): void {
    this.#removed.add(this.#entries[index]?.[0] ?? -1);
  }

  append(slug: string, keys: Keys): void {
    this.#added.push([slug, keys]);
  }

  text(): string {
    const document = this.#document;
    const { data } = document;
    if (Array.isArray(data)) {
      const kept = data.filter((_item, index) => !this.#removed.has(index));
      document.data = [...kept, ...this.#added.map(([, keys]) => keys)];
      return document.text();
    }
    const { keys } = document;
    for (const [key, own] of this.#bare) if (own.size > 0) keys.set(key, own);
    for (const key of this.#removed) keys.delete(String(key));
    renameKeys(keys, this.#names);
    for (const entry of this.#added) keys.set(...entry);
    const text = document.text();
    if (keys.size === this.#entries.length - this.#removed.size + this.#added.length) return text;
    throw unreadable(this.#file);
  }
}
