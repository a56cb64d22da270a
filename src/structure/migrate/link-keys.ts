import { lookUp } from '../../deployment/content/link-targets.ts';
import { NAMING_KEYS } from '../../deployment/content/links.ts';
import type { Data } from '../../deployment/edit/data.ts';
import { asKeys, referenceTo } from '../../deployment/write/references.ts';
import type { Sheet, Sheets } from '../../deployment/write/sheet.ts';
import { writeValues } from '../../deployment/write/values.ts';
import type { Link, Node } from '../../graph/entity.ts';
import { findLink } from '../../graph/graph.ts';
import { isA, type LinkProperty } from '../../schema/schema.ts';
import type { Migration } from './migration.ts';
import type { OpenFiles } from './open-files.ts';

/** Makes the link keys of content files state the expected links, and no others. */
export class LinkKeys {
  readonly #migration: Migration;
  readonly #files: OpenFiles;
  /** The links that some file has to state, with the node and end that were looked at. */
  readonly #wanted = new Map<Link, [Node, LinkProperty]>();
  readonly #stated = new Set<Link>();
  readonly #reviewed = new Map<Node, Set<LinkProperty>>();
  /** The items that hold values of their links. */
  readonly #items: [Link, Sheets][] = [];

  constructor(migration: Migration, files: OpenFiles) {
    this.#migration = migration;
    this.#files = files;
  }

  /** Drops the items of a key whose links are gone, and mends the names of the others. */
  review(node: Node, end: LinkProperty, sheet: Sheet | undefined): void {
    const ends = this.#reviewed.get(node) ?? new Set<LinkProperty>();
    if (ends.has(end)) return;
    this.#reviewed.set(node, ends.add(end));
    for (const link of node.linksAt(end)) {
      const isDue = link.home?.kind === 'file' || this.#migration.newLinks.has(link);
      if (isDue && !this.#wanted.has(link)) this.#wanted.set(link, [node, end]);
    }
    const data = node.type.properties.get(end.name) === end ? sheet?.keys.get(end.name) : undefined;
    if (!sheet || data === undefined || data === null) return;
    const items = [data].flat().flatMap((item) => this.#item(node, end, item, sheet.file));
    if (items.length === 0 && [data].flat().length > 0) sheet.keys.delete(end.name);
    else
      sheet.keys.set(
        end.name,
        Array.isArray(data) && (end.many || data.length <= 1) ? items : (items[0] ?? null),
      );
  }

  /** States the links that have lost their key, and calls `fill` for each item with values of its own. */
  finish(fill: (link: Link, sheets: Sheets) => void): void {
    for (const [link, [node, end]] of this.#wanted) {
      if (!this.#stated.has(link))
        this.review(link.far(end), end.opposite, this.#files.sheetsOf(link.far(end))?.all[0]);
      const isStated =
        this.#stated.has(link) ||
        this.#state(link, node, end) ||
        this.#state(link, link.far(end), end.opposite);
      if (isStated) this.#migration.newLinks.delete(link);
      else this.#migration.newLinks.add(link);
    }
    for (const [link, sheets] of this.#items) fill(link, sheets);
  }

  #item(node: Node, end: LinkProperty, item: Data, file: string): Data[] {
    const { expected, mapping } = this.#migration;
    const key = item instanceof Map ? NAMING_KEYS.find((each) => item.has(each)) : undefined;
    const written = String(item instanceof Map ? item.get(key ?? '') : item);
    const name = written.replace(/^\w+(?=\/)/, (type) => mapping.typeName(type));
    const [far] = lookUp(expected.graph, end.related, name.normalize().trim());
    const link = far && findLink(node, end, far);
    if (!link) return [];
    this.#stated.add(link);
    if (!(item instanceof Map)) return [name === written ? item : name];
    if (name !== written) item.set(key ?? '', name);
    this.#items.push([link, { all: [{ file, keys: item }] }]);
    return [item];
  }

  #state(link: Link, node: Node, end: LinkProperty): boolean {
    const { draft } = this.#files;
    const far = link.far(end);
    const isNameable =
      !far.live && (draft.placeOf(far) || far.home?.kind === 'site' || isA(far.type, 'Group'));
    const [sheet] =
      (isNameable && node.type.properties.get(end.name) === end && this.#files.sheetsOf(node)?.all) || [];
    const own = [...link.values].filter(([key]) => link.type.properties.get(key)?.isBuiltIn === false);
    if (!sheet || (sheet.isFlat && own.length > 0)) return false;
    const name = referenceTo(draft, end, far);
    const item = own.length > 0 ? asKeys(end, name) : name;
    if (item instanceof Map)
      writeValues(
        draft.context,
        link,
        { all: [{ file: sheet.file, keys: item }] },
        new Map(own.map(([key]) => [key, null])),
      );
    sheet.keys.set(end.name, end.many ? [...[sheet.keys.get(end.name) ?? []].flat(), item] : item);
    this.#migration.filed.set(link, new Set(own.map(([key]) => key)));
    return true;
  }
}
