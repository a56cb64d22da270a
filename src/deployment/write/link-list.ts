import type { Link, Node } from '../../graph/entity.ts';
import type { LinkProperty } from '../../schema/schema.ts';
import type { Value } from '../../values/value.ts';
import type { Data } from '../edit/data.ts';
import type { Draft } from './draft.ts';
import { rehomeLinks } from './homes.ts';
import { asKeys, mendItem, referenceTo } from './references.ts';
import type { Sheet } from './sheet.ts';
import { writeValues } from './values.ts';

/** One link key of one node, such as `tags`, open for changes. */
export class LinkList {
  readonly #draft: Draft;
  readonly #node: Node;
  readonly #end: LinkProperty;
  readonly #sheet: Sheet;
  /** The item that states each link. */
  readonly #items = new Map<Link, Data>();
  /** Items that stay as they are: those reported in reading, and those that a still open transaction removed. */
  readonly #others: [Link | undefined, Data][] = [];
  readonly #removed = new Set<Link | undefined>();
  #links: (Link | undefined)[] = [];

  constructor(draft: Draft, node: Node, end: LinkProperty) {
    this.#draft = draft;
    this.#node = node;
    this.#end = end;
    [this.#sheet] = draft.sheetsOf(node).all;
    const links = draft.ledger.statements.get(node)?.get(end) ?? [];
    const items = [this.#sheet.keys.get(end.name) ?? null]
      .flat()
      .filter((item) => item !== null && item !== '');
    for (const [index, item] of items.entries()) {
      const link = links[index];
      if (!link?.exists) this.#others.push([link, item]);
      else if (!this.#items.has(link)) this.#items.set(link, item);
    }
  }

  /** States a link, and those of its own values whose earlier ones `before` has. */
  list(link: Link, before?: Map<string, Value>): void {
    const item = this.#items.get(link) ?? this.#reference(link);
    this.#items.set(link, item);
    if (!before?.size) return;
    const keys = asKeys(this.#end, item);
    writeValues(this.#draft.context, link, { all: [{ file: this.#sheet.file, keys }] }, before);
    if (keys.size > 1) this.#items.set(link, keys);
  }

  remove(link: Link): void {
    this.#removed.add(link);
  }

  mend(link: Link): void {
    const item = this.#items.get(link);
    if (item !== undefined)
      this.#items.set(link, mendItem(this.#draft, this.#end, link.far(this.#end), item));
  }

  /** What a node lists is read first, so a link that only its other end states is listed if one follows it. */
  finish(isInFiles: (link: Link) => boolean): void {
    const { name, many } = this.#end;
    const { keys, isFlat } = this.#sheet;
    const all = [...this.#node.linksAt(this.#end)];
    const links = all.slice(0, all.findLastIndex((link) => this.#items.has(link)) + 1).filter(isInFiles);
    const others = many ? this.#others.filter(([link]) => !this.#removed.has(link)) : [];
    const items = [
      ...links.map((link) => this.#items.get(link) ?? this.#reference(link)),
      ...others.map(([, item]) => item),
    ];
    this.#links = [...links, ...others.map(([link]) => link)];
    const old = keys.get(name) ?? null;
    const isList = Array.isArray(old) || items.length > 1 || (many && (old === null || isFlat));
    if (items.length > 0) keys.set(name, isList ? items : (items[0] ?? null));
    else if (many && Array.isArray(old) && !isFlat) keys.set(name, items);
    else keys.delete(name);
  }

  applied(): void {
    const draft = this.#draft;
    draft.ledger.state(this.#node, this.#end, this.#sheet.keys.has(this.#end.name) ? this.#links : undefined);
    rehomeLinks(draft.context, this.#node, this.#end);
  }

  #reference(link: Link): string {
    return referenceTo(this.#draft, this.#end, link.far(this.#end));
  }
}
