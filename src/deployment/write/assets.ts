import { posix } from 'node:path';
import { UNTRUSTED } from '../../access/handle.ts';
import type { Node } from '../../graph/entity.ts';
import { CONTENT, contentOf, FileContent, pathOf } from '../../graph/files.ts';
import type { Graph } from '../../graph/graph.ts';
import { isA } from '../../schema/schema.ts';
import { contentTypeOf } from '../content/files.ts';
import { sanitizeKey } from '../content/keys.ts';
import { type Asset, type Ledger, ledgerOf } from '../content/ledger.ts';
import { isPublished } from '../content/visibility.ts';
import { assetIdOf, assetOf, checkClashes, diskPathOf } from './asset-paths.ts';
import { AssetSettings } from './asset-settings.ts';
import type { Disk } from './disk.ts';
import { statedFlag, writeFlags } from './flags.ts';
import type { Sheet } from './sheet.ts';

/** The hand-written files and folders of `files/`, and their values in `files.yaml`, open for changes. */
export class AssetsEdit {
  /** The new path on disk of each that moves. */
  readonly moves = new Map<Node, string>();
  readonly #graph: Graph;
  readonly #ledger: Ledger;
  readonly #disk: Disk;
  readonly #added = new Map<Node, Asset>();
  readonly #rewritten = new Set<Node>();
  readonly #flagged = new Set<Node>();
  readonly #left = new Set<Node>();
  #open: AssetSettings | undefined;

  constructor(graph: Graph, disk: Disk) {
    this.#graph = graph;
    this.#ledger = ledgerOf(graph);
    this.#disk = disk;
  }

  sheetOf(node: Node): Sheet {
    return { file: this.#settings.file, keys: this.#settings.keysOf(this.#asset(node).path) };
  }

  /** Gives a new file or folder its place, which its name and parent decide. */
  add(node: Node): Asset {
    const asset: Asset = { kind: 'asset', path: diskPathOf(this.#ledger, node) };
    this.#added.set(node, asset);
    this.#flagged.add(node);
    const { keys } = this.sheetOf(node);
    if (node.id !== assetIdOf(node.type, pathOf(node))) keys.set('id', node.id);
    if (isA(node.type, 'File')) this.#keepKind(node, asset.path, keys);
    else keys.set('type', node.type.name);
    this.rewrite(node);
    return asset;
  }

  /** Follows a change of name or parent, for all below it too. */
  move(top: Node): void {
    for (const node of this.#below(top)) {
      const path = diskPathOf(this.#ledger, node);
      if (path !== this.#asset(node).path) this.moves.set(node, path);
    }
  }

  /** Follows a change of content. The file is marked, so that it is served as an upload wherever it goes. */
  rewrite(file: Node): void {
    if (!isA(file.type, 'File')) return;
    this.#rewritten.add(file);
    this.#graph.set(file, UNTRUSTED, true);
    this.sheetOf(file).keys.set(sanitizeKey(file.type), true);
  }

  /** Follows a change of visibility, which in `files.yaml` would spread to all below it. */
  flag(top: Node): void {
    for (const node of this.#below(top)) this.#flagged.add(node);
  }

  /** Notes that a folder has lost a child. */
  leave(folder: Node): void {
    this.#left.add(folder);
  }

  remove(node: Node): void {
    const { path, stamp } = this.#asset(node);
    this.#settings.remove(path);
    if (isA(node.type, 'File')) this.#disk.remove(path, stamp);
  }

  finish(): void {
    const added = Array.from(this.#added, ([node, { path }]) => [node, path] as const);
    checkClashes(this.#ledger, new Map([...this.moves, ...added]));
    for (const [node, path] of this.moves) this.#keepIdentity(node, path);
    for (const node of new Set([...this.moves.keys(), ...this.#rewritten])) this.#writeContent(node);
    for (const folder of this.#left) {
      // Without a file in it, a folder exists only by its entry.
      if (this.#below(folder).size === 1) this.sheetOf(folder).keys.set('type', folder.type.name);
    }
    const flagged = [...new Set([...this.#flagged, ...this.moves.keys()])];
    for (const node of flagged.sort((a, b) => this.#pathOf(a).length - this.#pathOf(b).length)) {
      writeFlags(node, this.sheetOf(node).keys, (flag) => this.#inherited(node, flag));
    }
    this.#open?.finish();
  }

  applied(): void {
    for (const node of this.#added.keys()) node.home = { kind: 'site', locate: () => undefined };
    for (const node of new Set([...this.moves.keys(), ...this.#rewritten])) {
      const path = this.#pathOf(node);
      this.#ledger.places.set(node, { kind: 'asset', path });
      // The bytes are the same, so this is no change of the graph.
      if (isA(node.type, 'File')) node.values.set(CONTENT, new FileContent(this.#disk.folder.absolute(path)));
    }
  }

  /** Those whose place, or whose lines in `files.yaml`, may have changed. */
  touched(): Node[] {
    return this.#open ? [...this.#ledger.places.keys()].filter((node) => assetOf(this.#ledger, node)) : [];
  }

  get #settings(): AssetSettings {
    this.#open ??= new AssetSettings(this.#disk, this.#ledger);
    return this.#open;
  }

  #asset(node: Node): Asset {
    return this.#added.get(node) ?? (assetOf(this.#ledger, node) as Asset);
  }

  #pathOf(node: Node): string {
    return this.moves.get(node) ?? this.#asset(node).path;
  }

  #below(top: Node): Set<Node> {
    const nodes = new Set([top]);
    for (const node of nodes) {
      for (const child of node.related('children')) if (assetOf(this.#ledger, child)) nodes.add(child);
    }
    return nodes;
  }

  /** Writes down what followed from the old path, and would not from the new one. */
  #keepIdentity(node: Node, path: string): void {
    const { keys } = this.sheetOf(node);
    this.#settings.move(this.#asset(node).path, path);
    if (!keys.get('id')) keys.set('id', node.id);
    if (isA(node.type, 'File')) this.#keepKind(node, path, keys);
  }

  /** Writes down the type and content type of a file, where its name's ending would give others. */
  #keepKind(node: Node, path: string, keys: Sheet['keys']): void {
    const contentType = contentTypeOf(posix.basename(path));
    const stored = node.stored('contentType');
    if (typeof stored === 'string' && stored !== contentType) keys.set('contentType', stored);
    if (node.type.name !== (contentType.startsWith('image/') ? 'Image' : 'File'))
      keys.set('type', node.type.name);
  }

  #writeContent(node: Node): void {
    if (!isA(node.type, 'File')) return;
    const { path, stamp } = this.#asset(node);
    const old = this.#added.has(node) ? undefined : this.#disk.read(path, stamp);
    if (this.moves.has(node)) this.#disk.remove(path);
    this.#disk.write(this.#pathOf(node), old && !this.#rewritten.has(node) ? old : contentOf(node).read());
  }

  #inherited(node: Node, flag: string): boolean | undefined {
    for (let [above] = node.related('parent'); above; [above] = above.related('parent')) {
      const path = assetOf(this.#ledger, above)?.path ?? `files${pathOf(above)}`;
      const stated = statedFlag(above.type, this.#settings.keysOf(path), flag);
      if (stated !== undefined) return stated;
    }
    return flag !== 'draft' && isPublished(this.#graph, node.type) ? true : undefined;
  }
}
