import { servedPath } from '../content/file-settings.ts';
import type { Ledger } from '../content/ledger.ts';
import { type Keys, renameKeys } from '../edit/data.ts';
import type { TextFile } from '../edit/text-file.ts';
import { YamlDocument } from '../edit/yaml-document.ts';
import { isYamlNamed } from '../yaml/file.ts';
import type { Disk } from './disk.ts';

/** `files.yaml`, open for changes. Its entries go by the paths on disk that they had when it was opened. */
export class AssetSettings {
  /** As messages name it. */
  readonly file: string;
  readonly #path: string;
  readonly #disk: Disk;
  readonly #source: TextFile;
  readonly #document: YamlDocument;
  readonly #written: Map<string, string>;
  readonly #open = new Map<string, Keys>();
  readonly #moves = new Map<string, string>();

  constructor(disk: Disk, ledger: Ledger) {
    const known = settingsFile(ledger);
    if (!known) disk.checkFree('files.yml');
    this.#path = known ?? 'files.yaml';
    this.#disk = disk;
    this.file = disk.folder.shown(this.#path);
    this.#source = disk.open(this.#path, { isNew: !known });
    this.#document = new YamlDocument(this.#source.text, this.file);
    this.#written = new Map(Array.from(this.#document.keys.keys(), (key) => [servedPath(key), key]));
  }

  keysOf(path: string): Keys {
    const key = this.#keyOf(path);
    const data = this.#document.keys.get(key);
    const keys = this.#open.get(key) ?? (data instanceof Map ? data : new Map());
    this.#open.set(key, keys);
    return keys;
  }

  move(path: string, to: string): void {
    this.#moves.set(this.#keyOf(path), keyFor(to));
  }

  remove(path: string): void {
    this.#document.keys.delete(this.#keyOf(path));
  }

  finish(): void {
    const { keys } = this.#document;
    for (const [key, own] of this.#open) if (own.size > 0) keys.set(key, own);
    renameKeys(keys, this.#moves);
    const text = this.#document.text();
    if (text !== this.#source.text) this.#disk.write(this.#path, this.#source.encode(text));
  }

  #keyOf(path: string): string {
    return this.#written.get(keyFor(path)) ?? keyFor(path);
  }
}

/** The path of `files.yaml` in whichever spelling, if the site has one. */
export function settingsFile({ digests }: Ledger): string | undefined {
  for (const path of digests.keys()) if (isYamlNamed(path, 'files')) return path;
  return undefined;
}

/** The key in `files.yaml` for a path on disk. */
export function keyFor(path: string): string {
  return servedPath(path.slice('files'.length));
}
