import type { Node } from '../../graph/entity.ts';
import { CorbelError } from '../../problems/error.ts';
import type { Shelf } from '../content/ledger.ts';
import { RowSlugs } from '../content/row-slugs.ts';
import type { Keys } from '../edit/data.ts';
import type { TextFile } from '../edit/text-file.ts';
import { CsvRows } from './csv-rows.ts';
import type { Disk } from './disk.ts';
import { type Rows, YamlRows } from './rows.ts';
import type { Sheet } from './sheet.ts';

/** Whether a many-node file is a table. */
export function isTable({ path }: Shelf): boolean {
  return /\.[ct]sv$/i.test(path);
}

/** A many-node file, open for changes. It is only parsed in full if an entry that it has is asked for. */
export class ShelfEdit {
  readonly #shelf: Shelf;
  readonly #disk: Disk;
  readonly #source: TextFile;
  readonly #file: string;
  readonly #added = new Map<Node, { slug: string; keys: Keys }>();
  readonly #removed = new Set<Node | undefined>();
  #parsed: { rows: Rows; indexes: Map<Node | undefined, number> } | undefined;
  #skippable: Shelf['skippable'];

  constructor(disk: Disk, shelf: Shelf) {
    this.#shelf = shelf;
    this.#disk = disk;
    this.#source = disk.open(shelf.path);
    this.#file = disk.folder.shown(shelf.path);
  }

  sheetOf(node: Node): Sheet {
    const keys = this.#added.get(node)?.keys ?? this.#rows.keysAt(this.#indexOf(node));
    return { file: this.#file, keys, isFlat: isTable(this.#shelf) };
  }

  add(node: Node, slug: string): void {
    this.#added.set(node, { slug, keys: new Map() });
  }

  remove(node: Node): void {
    this.#rows.remove(this.#indexOf(node));
    this.#removed.add(node);
  }

  rename(node: Node, slug: string): void {
    const { keys } = this.sheetOf(node);
    // A subtype's slug need not be unique among the keys.
    const takesKey = this.#rows.isKeyed && node.type === this.#shelf.type;
    if (takesKey) this.#rows.rename(this.#indexOf(node), slug);
    if (!takesKey || keys.has('slug')) keys.set('slug', slug);
  }

  finish(): void {
    if (this.#parsed && !this.#rows.isKeyed) this.#pinSlugs();
    const text =
      (this.#parsed ? undefined : this.#appendToExcerpt()) ?? this.#append(this.#rows, this.#source.text);
    this.#disk.write(this.#shelf.path, this.#source.encode(text));
  }

  applied(): void {
    const shelf = this.#shelf;
    if (this.#removed.size > 0) shelf.nodes = shelf.nodes.filter((node) => !this.#removed.has(node));
    for (const node of this.#added.keys()) shelf.nodes.push(node);
    shelf.skippable = this.#skippable;
  }

  get #rows(): Rows {
    this.#parsed ??= {
      rows: this.#parse(this.#source.text),
      indexes: new Map(this.#shelf.nodes.map((node, index) => [node, index])),
    };
    return this.#parsed.rows;
  }

  #indexOf(node: Node): number {
    return this.#parsed?.indexes.get(node) ?? this.#shelf.nodes.indexOf(node);
  }

  #parse(text: string): Rows {
    return isTable(this.#shelf)
      ? new CsvRows(text, this.#file, this.#shelf.type)
      : new YamlRows(text, this.#file);
  }

  #append(rows: Rows, old: string): string {
    for (const { slug, keys } of this.#added.values()) {
      rows.append(slug, rows.isKeyed || keys.has('slug') ? keys : new Map([['slug', slug], ...keys]));
    }
    const text = rows.text();
    const { skippable } = rows;
    this.#skippable = skippable && text.startsWith(old.slice(0, skippable[1] + 1)) ? skippable : undefined;
    return text;
  }

  /** Appends to the file's head and last entries alone, so that a long run of batches does not parse all again. */
  #appendToExcerpt(): string | undefined {
    if (!this.#shelf.skippable) return undefined;
    const [from, to] = this.#shelf.skippable;
    const whole = this.#source.text;
    const excerpt = whole.slice(0, from) + whole.slice(to);
    try {
      const text = this.#append(this.#parse(excerpt), excerpt);
      if (!this.#skippable) return undefined;
      this.#skippable = [from, this.#skippable[1] + to - from];
      return whole.slice(0, to) + text.slice(from);
    } catch (error) {
      // The excerpt may lack an anchor. A real fault shows again with the whole text.
      if (error instanceof CorbelError) return undefined;
      throw error;
    }
  }

  /** A row's slug, and so its id, may follow from its name or number. Where that would change, it is written. */
  #pinSlugs(): void {
    const slugs = new RowSlugs();
    for (const [index, node] of this.#shelf.nodes.entries()) {
      if (this.#removed.has(node)) continue;
      slugs.next();
      const keys = this.#rows.keysAt(index);
      if ((keys.get('slug') ?? null) !== null) continue;
      const proposal = slugs.propose(labelOf(keys, 'name') ?? labelOf(keys, 'title'));
      const slug = node?.stored('slug');
      if (typeof slug === 'string' && (slug !== proposal.slug || keys.size === 0)) keys.set('slug', slug);
      else slugs.take(proposal);
    }
  }
}

function labelOf(keys: Keys, key: string): string | undefined {
  const value = keys.get(key) ?? [...keys].find(([name]) => name.startsWith(`${key}.`))?.[1];
  const first = value instanceof Map ? value.values().next().value : value;
  return first === undefined || typeof first === 'object' ? undefined : String(first);
}
