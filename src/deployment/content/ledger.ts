import { statSync } from 'node:fs';
import type { Link, Node } from '../../graph/entity.ts';
import type { Graph } from '../../graph/graph.ts';
import type { EntityType, LinkProperty } from '../../schema/schema.ts';

/** A file that holds one node, or one language of it. */
export interface NodeFile {
  path: string;
  locale?: string | undefined;
}

/** The files of one node, its main file first. */
export interface OwnFiles {
  kind: 'files';
  files: NodeFile[];
}

/** A file that holds many nodes. */
export interface Shelf {
  kind: 'shelf';
  path: string;
  type: EntityType;
  /** One for each entry or row, in written order. Undefined for one that was reported. */
  nodes: (Node | undefined)[];
  /** A range of whole entries that need not be parsed to append more. */
  skippable?: [from: number, to: number] | undefined;
}

/** A file or folder in `files/`. */
export interface Asset {
  kind: 'asset';
  path: string;
  /** The `stampOf` a file when the site was read. Its bytes are only read when they are served. */
  stamp?: string | undefined;
}

/** Where a node is written by hand. */
export type Place = OwnFiles | Shelf | Asset;

/** What reading found where, so that a write can go back to the same spot. Paths start in the content folder. */
export class Ledger {
  /** The `digestOf` each file, as it was last read or written. */
  digests = new Map<string, string>();
  readonly places = new Map<Node, Place>();
  /** The link that each item of a node's link keys states. Undefined for one that was reported. */
  readonly statements = new Map<Node, Map<LinkProperty, (Link | undefined)[]>>();
  readonly shelves = new Map<EntityType, Shelf[]>();
  /** The endings of the one-node files in each type's folder. */
  readonly endings = new Map<EntityType, Set<string>>();
  /** The last number that was put behind a slug to make it unique, by the path that it would have had. */
  readonly counters = new Map<string, number>();
  readonly #names = new Map<string, number>();
  /** Files that are not in the names yet, which only a write asks for. */
  readonly #uncounted: string[] = [];

  /** How many one-node files and reserved keys go by each `nameOf`. */
  get names(): Map<string, number> {
    for (const name of this.#uncounted.splice(0).map(nameOf))
      this.#names.set(name, (this.#names.get(name) ?? 0) + 1);
    return this.#names;
  }

  /** Notes a many-node file, whose nodes follow through `shelve`. */
  addShelf(type: EntityType, path: string): Shelf {
    const shelf: Shelf = { kind: 'shelf', path, type, nodes: [] };
    this.shelves.set(type, [...(this.shelves.get(type) ?? []), shelf]);
    return shelf;
  }

  shelve(shelf: Shelf, node: Node | undefined): void {
    shelf.nodes.push(node);
    if (node) this.places.set(node, shelf);
  }

  /** Notes a one-node file in the folder of a type. */
  addFile(type: EntityType, path: string): void {
    this.endings.set(
      type,
      (this.endings.get(type) ?? new Set<string>()).add(path.slice(path.lastIndexOf('.'))),
    );
    this.#uncounted.push(path);
  }

  /** Keeps new nodes from a key of a many-node map that is not the slug of a node of the type. */
  reserve(type: EntityType, key: string): void {
    this.count(nameOf(`data/${type.name}/${key}.yaml`), 1);
  }

  count(name: string, change: number): void {
    const count = (this.names.get(name) ?? 0) + change;
    if (count > 0) this.names.set(name, count);
    else this.names.delete(name);
  }

  /** Notes what a link key of a node states; undefined if there is no such key any more. */
  state(node: Node, end: LinkProperty, links: (Link | undefined)[] | undefined): void {
    const ends = this.statements.get(node) ?? new Map<LinkProperty, (Link | undefined)[]>();
    if (links) ends.set(end, links);
    else ends.delete(end);
    this.statements.set(node, ends);
  }
}

const LEDGERS = new WeakMap<Graph, Ledger>();

/** The ledger of the files that a graph was read from. */
export function ledgerOf(graph: Graph): Ledger {
  const ledger = LEDGERS.get(graph) ?? new Ledger();
  LEDGERS.set(graph, ledger);
  return ledger;
}

/** What the files of one node have in common on any system: the path without case, language and ending. */
export function nameOf(path: string): string {
  return path
    .normalize()
    .toLowerCase()
    .replace(/(\.[a-z]{2,3}([-_]\w+)?)?\.[^./]*$/, '');
}

/** Differs once a file has been written to, also if its time was set back afterwards. */
export function stampOf(absolute: string): string {
  const stats = statSync(absolute, { throwIfNoEntry: false });
  return stats ? `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : '';
}
