import { posix } from 'node:path';
import type { Node } from '../../graph/entity.ts';
import { derivedId } from '../../graph/ids.ts';
import type { EntityType } from '../../schema/schema.ts';
import { type Ledger, ledgerOf, type NodeFile, type Place, type Shelf } from '../content/ledger.ts';
import { bodyProperty } from '../content/node-files.ts';
import { AssetsEdit } from './assets.ts';
import { Disk } from './disk.ts';
import { rehome } from './homes.ts';
import { OwnFilesEdit } from './own-files.ts';
import type { FileEdit, WriteContext } from './plan.ts';
import type { Sheets } from './sheet.ts';
import { isTable, ShelfEdit } from './shelf.ts';
import { Slugs } from './slugs.ts';

/** The content files that one plan has open, by the nodes that they hold. */
export class Draft {
  readonly context: WriteContext;
  readonly ledger: Ledger;
  readonly assets: AssetsEdit;
  readonly #disk: Disk;
  readonly #slugs: Slugs;
  readonly #own = new Map<Node, OwnFilesEdit>();
  readonly #shelves = new Map<Shelf, ShelfEdit>();
  readonly #added = new Map<Node, Place>();
  readonly #removed = new Set<Node>();

  constructor(context: WriteContext, disk: Disk = new Disk(context)) {
    this.context = context;
    this.ledger = ledgerOf(context.graph);
    this.#disk = disk;
    this.#slugs = new Slugs(context);
    this.assets = new AssetsEdit(context.graph, this.#disk);
  }

  /** Where a node is or was written, or is going to be. Undefined if no file that can be edited holds it. */
  placeOf(node: Node): Place | undefined {
    return this.#added.get(node) ?? this.ledger.places.get(node);
  }

  /** Like `placeOf`, with the names that a node's own files are to have. */
  presentPlaceOf(node: Node): Place | undefined {
    const edit = this.#own.get(node);
    return edit ? { kind: 'files', files: edit.files } : this.placeOf(node);
  }

  /** Gives a node a new file that is not named after its slug. */
  addAt(node: Node, file: NodeFile): void {
    this.#added.set(node, { kind: 'files', files: [file] });
  }

  /** Gives a new file or folder a place in `files/`. */
  addAsset(node: Node): void {
    this.#added.set(node, this.assets.add(node));
  }

  /** Gives the own files of a node another name, without language and ending. */
  moveTo(node: Node, stem: string): void {
    const place = this.placeOf(node);
    if (place?.kind === 'files') this.#openOwn(node, place.files).stem = stem;
  }

  /** Whether a node is a row of a table. */
  isFlat(node: Node): boolean {
    const place = this.placeOf(node);
    return place?.kind === 'shelf' && isTable(place);
  }

  /** Opens the files of a node that has a place. */
  sheetsOf(node: Node): Sheets {
    const place = this.placeOf(node) as Place;
    if (place.kind === 'files') return this.#openOwn(node, place.files);
    return {
      all: [place.kind === 'shelf' ? this.#openShelf(place).sheetOf(node) : this.assets.sheetOf(node)],
    };
  }

  /** Gives a new node a slug, and a file or an entry with its id. */
  add(node: Node): void {
    const { type } = node;
    const folder = `data/${type.name}`;
    const slug = this.#slugs.assign(node, folder);
    const [shelf, ...more] = this.ledger.shelves.get(type) ?? [];
    if (shelf && more.length === 0 && !this.ledger.endings.has(type)) {
      this.#openShelf(shelf).add(node, slug);
      this.#added.set(node, shelf);
    } else {
      const path = `${folder}/${slug}${this.#endingFor(type)}`;
      this.#slugs.count(path, 1);
      this.#added.set(node, { kind: 'files', files: [{ path }] });
    }
    this.#keepId(node, slug);
  }

  remove(node: Node): void {
    const place = this.placeOf(node);
    this.#removed.add(node);
    if (place?.kind === 'shelf') this.#openShelf(place).remove(node);
    if (place?.kind === 'asset') this.assets.remove(node);
    for (const path of this.#vacate(node)) this.#disk.remove(path);
  }

  /** Follows changes of slug, given the old ones. A file that was named after its slug is renamed. */
  rename(oldSlugs: Map<Node, string>): void {
    for (const node of oldSlugs.keys()) this.#vacate(node);
    for (const [node, oldSlug] of oldSlugs) this.#rename(node, oldSlug);
  }

  /** Frees the names of a node's files for others, and gives their paths. */
  #vacate(node: Node): string[] {
    const place = this.placeOf(node);
    const paths = place?.kind === 'files' ? place.files.map(({ path }) => path) : [];
    for (const path of paths) this.#slugs.count(path, -1);
    return paths;
  }

  #rename(node: Node, oldSlug: string): void {
    const place = this.placeOf(node);
    if (place?.kind === 'shelf') {
      const slug = this.#slugs.assign(node, `data/${node.type.name}`);
      this.#openShelf(place).rename(node, slug);
      this.#keepId(node, slug);
    } else if (place?.kind === 'files') {
      const edit = this.#openOwn(node, place.files);
      const [{ keys }] = edit.all;
      const slug = this.#slugs.assign(node, posix.dirname(place.files[0]?.path ?? ''));
      if (edit.oldStem.normalize().trim() === oldSlug) edit.stem = slug;
      if (keys.has('slug') || edit.stem !== slug) keys.set('slug', slug);
      for (const { path } of edit.files) this.#slugs.count(path, 1);
      this.#keepId(node, slug);
    }
  }

  /** Turns all that was changed into bytes. */
  finish(): FileEdit[] {
    for (const edit of [...this.#own.values(), ...this.#shelves.values(), this.assets]) edit.finish();
    return this.#disk.edits();
  }

  applied(): void {
    const { ledger, context } = this;
    for (const part of [this.#disk, this.#slugs, this.assets, ...this.#shelves.values()]) part.applied();
    for (const [node, place] of this.#added) ledger.places.set(node, place);
    for (const [node, { files }] of this.#own) {
      // The languages that came with this plan are yet to be counted.
      const known = this.placeOf(node);
      for (const { path } of files.slice(known?.kind === 'files' ? known.files.length : 0))
        ledger.addFile(node.type, path);
      ledger.places.set(node, { kind: 'files', files });
    }
    for (const node of this.#removed) {
      ledger.places.delete(node);
      ledger.statements.delete(node);
    }
    rehome(
      context,
      [...this.#own.keys(), ...this.#added.keys(), ...this.assets.touched()],
      this.#shelves.keys(),
    );
  }

  #keepId(node: Node, slug: string): void {
    const [{ keys }] = this.sheetsOf(node).all;
    if (node.id !== derivedId(node.type.name, slug) && !keys.get('id')) keys.set('id', node.id);
  }

  #endingFor(type: EntityType): string {
    const usual = bodyProperty(type) ? '.md' : '.yaml';
    const [first = usual, ...others] = this.ledger.endings.get(type) ?? [];
    return others.includes(usual) ? usual : first;
  }

  #openOwn(node: Node, files: OwnFilesEdit['files']): OwnFilesEdit {
    const isNew = this.#added.has(node);
    const edit =
      this.#own.get(node) ?? new OwnFilesEdit(this.#disk, this.context.settings.locales, files, { isNew });
    this.#own.set(node, edit);
    return edit;
  }

  #openShelf(shelf: Shelf): ShelfEdit {
    const edit = this.#shelves.get(shelf) ?? new ShelfEdit(this.#disk, shelf);
    this.#shelves.set(shelf, edit);
    return edit;
  }
}
