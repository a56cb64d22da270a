import { basename, dirname, join, relative } from 'node:path';
import { type Data, isSameData } from '../../deployment/edit/data.ts';
import { TextFile } from '../../deployment/edit/text-file.ts';
import { YamlDocument } from '../../deployment/edit/yaml-document.ts';
import { renameKey, setKey } from '../../deployment/edit/yaml-paths.ts';
import { Folder } from '../../deployment/folder.ts';
import type { Overlay } from '../../deployment/overlay.ts';
import { Problems } from '../../problems/problems.ts';
import type { Layout } from '../../site/layout.ts';
import { dataAt } from './data.ts';
import { entryLines, insertEntry, moveEntry, type NewEntry, removeEntry } from './entries.ts';

/** A place in a schema file. */
export interface Spot {
  /** Absolute. It need not exist. */
  file: string;
  keys: string[];
}

/** The place under some more keys. */
export function below({ file, keys }: Spot, ...more: string[]): Spot {
  return { file, keys: [...keys, ...more] };
}

/** Whether a place is another one, or lies in it. */
export function isWithin(inner: Spot, outer: Spot): boolean {
  return inner.file === outer.file && outer.keys.every((key, index) => inner.keys[index] === key);
}

/** The name of a schema file without its ending. */
export function nameOfFile(file: string): string {
  return basename(file).replace(/\.ya?ml$/i, '');
}

/** The YAML files of a schema, edited in an overlay. Each edit keeps every other byte. */
export class SchemaFiles {
  readonly overlay: Overlay;
  readonly layout: Layout;
  readonly #parsed = new WeakMap<Buffer, Data>();
  #listed = { version: -1, files: [] as string[] };

  constructor(overlay: Overlay, layout: Layout) {
    this.overlay = overlay;
    this.layout = layout;
  }

  all(): readonly string[] {
    const { version } = this.overlay;
    if (this.#listed.version !== version) this.#listed = { version, files: this.#list() };
    return this.#listed.files;
  }

  #list(): string[] {
    return this.layout.schemaDirs.flatMap((dir) => {
      const paths = new Folder(dir, dir, new Problems(), this.overlay).list();
      return paths.filter((path) => /^[^./][^/]*\.ya?ml$/i.test(path)).map((path) => join(dir, path));
    });
  }

  /** The files of a name, in one schema folder if `beside` is given. Without any, the one that is to be made. */
  named(name: string, beside?: string): [string, ...string[]] {
    const all = this.all().filter((file) => !beside || dirname(file) === dirname(beside));
    const [first, ...others] = all.filter((file) => nameOfFile(file) === name);
    const sibling = beside ?? all[0];
    return [first ?? join(sibling ? dirname(sibling) : this.layout.schemaDirs[0], `${name}.yaml`), ...others];
  }

  /** The data must not be changed. */
  get({ file, keys }: Spot): Data | undefined {
    const bytes = this.overlay.read(file);
    if (!bytes) return undefined;
    if (!this.#parsed.has(bytes)) this.#parsed.set(bytes, new YamlDocument(this.#open(file).text, file).data);
    return dataAt(this.#parsed.get(bytes), keys);
  }

  /** An entry with its comments, to be inserted elsewhere. */
  take(spot: Spot): NewEntry {
    const lines = entryLines(this.#open(spot.file).text, spot.file, spot.keys);
    return { data: structuredClone(this.get(spot) ?? null), lines };
  }

  set(spot: Spot, data: Data): void {
    const old = this.get(spot);
    if (old === undefined && spot.keys.length > 0) this.insert(spot, { data });
    else if (!isSameData(old, data))
      this.edit(spot.file, (text, name) => setKey(text, name, spot.keys, data));
  }

  insert({ file, keys }: Spot, entry: NewEntry): void {
    this.edit(file, (text, name) => insertEntry(text, name, keys, entry));
  }

  /** With `tidy`, the map around the entry goes too if nothing is left in it. */
  remove(spot: Spot, { tidy = false } = {}): void {
    if (this.get(spot) === undefined) return;
    const outer = { ...spot, keys: spot.keys.slice(0, -1) };
    const siblings = this.get(outer);
    const isLast = tidy && outer.keys.length > 0 && siblings instanceof Map && siblings.size === 1;
    this.edit(spot.file, (text, name) => removeEntry(text, name, (isLast ? outer : spot).keys));
  }

  rename({ file, keys }: Spot, to: string): void {
    this.edit(file, (text, name) => renameKey(text, name, keys, to));
  }

  move({ file, keys }: Spot, position: number): void {
    this.edit(file, (text, name) => moveEntry(text, name, keys, position));
  }

  /** Deletes a file in which nothing is left, not even a comment. */
  dropIfBlank(file: string): void {
    if (!this.#open(file).text.trim()) this.overlay.write(file, null);
  }

  edit(file: string, change: (text: string, shown: string) => string): void {
    const source = this.#open(file);
    this.overlay.write(file, source.encode(change(source.text, relative(this.layout.projectDir, file))));
  }

  #open(file: string): TextFile {
    return new TextFile(this.overlay.read(file) ?? Buffer.alloc(0), relative(this.layout.projectDir, file));
  }
}
