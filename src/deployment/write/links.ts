import type { Modification } from '../../graph/change.ts';
import type { Link, Node } from '../../graph/entity.ts';
import { linksOf } from '../../graph/graph.ts';
import { isListedBy } from '../../graph/versions.ts';
import { CorbelError } from '../../problems/error.ts';
import type { LinkProperty } from '../../schema/schema.ts';
import type { Value } from '../../values/value.ts';
import type { Draft } from './draft.ts';
import { LinkList } from './link-list.ts';
import { isFileKey } from './values.ts';

/** One end of a link: the node that stands there, and its property. */
type End = [node: Node, end: LinkProperty];

/** Decides which files state the links that a transaction touched, and edits them. */
export class LinksEdit {
  /** The links that files hold, or held until now. */
  readonly written = new Set<Link>();
  /** Those of them whose own values are written too. */
  readonly valued = new Set<Link>();
  readonly #draft: Draft;
  readonly #lists = new Map<Node, Map<LinkProperty, LinkList>>();
  readonly #stated = new Map<unknown, Set<Link | undefined>>();

  constructor(draft: Draft) {
    this.#draft = draft;
  }

  /** A new link goes to each end that has the key already, else to the to-one end, else to the owning one. */
  add(link: Link): void {
    const draft = this.#draft;
    const ends = endsOf(link);
    if (!ends.every(([node]) => draft.placeOf(node) || node.home?.kind === 'site')) return;
    const values = new Map(
      [...link.values.keys()].filter((key) => isFileKey(link.type, key)).map((key) => [key, null]),
    );
    const able = ends.filter(
      (end) =>
        isListedBy(link, end[0]) && this.#isEditable(end) && !(values.size > 0 && draft.isFlat(end[0])),
    );
    const listing = able.filter(([node, end]) => draft.ledger.statements.get(node)?.has(end));
    const usual = able.find(([, end]) => !end.many) ?? able[0];
    if (!usual) return;
    const holders = listing.length > 0 ? listing : [usual];
    for (const [index, end] of holders.entries())
      this.#open(end).list(link, index === 0 ? values : undefined);
    this.written.add(link);
    this.valued.add(link);
  }

  remove(link: Link): void {
    const ends = this.#stating(link);
    for (const [node, end] of ends.filter(([near]) => near.exists)) {
      if (this.#isEditable([node, end])) this.#open([node, end]).remove(link);
      else if (this.#isGoneForGood(link.far(end))) throw namedInCode(node, end);
    }
    if (ends.length > 0 && ends.every((end) => this.#isEditable(end))) this.written.add(link);
  }

  /** Writes the changed values of a link that files state. */
  change(link: Link, { before }: Modification): void {
    const values = new Map<string, Value>([...before].filter(([key]) => isFileKey(link.type, key)));
    const ends = this.#stating(link);
    const able = ends.filter((end) => this.#isEditable(end) && !this.#draft.isFlat(end[0]));
    if (values.size === 0 || able.length === 0) return;
    for (const end of able) this.#open(end).list(link, values);
    this.valued.add(link);
  }

  /** Lists all links of an end in their order. Says whether that covers each of them. */
  order(node: Node, end: LinkProperty): boolean {
    if (!node.exists || !this.#isEditable([node, end])) return false;
    const links = [...node.linksAt(end)].filter((link) => this.#isInFiles(link));
    if (links.length > 1) for (const link of links) this.#open([node, end]).list(link);
    return links.length === node.linksAt(end).size;
  }

  /** Sees to it that the links that name a node still lead to it. */
  mend(node: Node): void {
    for (const link of linksOf(node)) {
      for (const [near, end] of this.#stating(link).filter(([, at]) => link.far(at) === node)) {
        if (!this.#isEditable([near, end])) throw namedInCode(near, end);
        this.#open([near, end]).mend(link);
      }
    }
  }

  finish(): void {
    for (const list of this.#all()) list.finish((link) => this.#isInFiles(link));
  }

  applied(): void {
    for (const list of this.#all()) list.applied();
  }

  #all(): LinkList[] {
    return [...this.#lists.values()].flatMap((lists) => [...lists.values()]);
  }

  /** A node of the site's code or of an export is read again, and only then removed by the store. */
  #isGoneForGood(node: Node): boolean {
    return !node.exists && (!!this.#draft.placeOf(node) || node.home?.kind === 'store');
  }

  #isInFiles(link: Link): boolean {
    return this.written.has(link) || this.#stating(link).length > 0;
  }

  #isEditable([node, end]: End): boolean {
    return end.name !== '' && this.#draft.placeOf(node) !== undefined;
  }

  #stating(link: Link): End[] {
    return endsOf(link).filter(([node, end]) => {
      const list = this.#draft.ledger.statements.get(node)?.get(end);
      if (list && !this.#stated.has(list)) this.#stated.set(list, new Set(list));
      return this.#stated.get(list)?.has(link);
    });
  }

  #open([node, end]: End): LinkList {
    const lists = this.#lists.get(node) ?? new Map<LinkProperty, LinkList>();
    const list = lists.get(end) ?? new LinkList(this.#draft, node, end);
    this.#lists.set(node, lists.set(end, list));
    return list;
  }
}

/** The owning end comes first. */
function endsOf({ source, target, relationship }: Link): End[] {
  return [
    [source, relationship.forward],
    [target, relationship.backward],
  ];
}

function namedInCode(node: Node, end: LinkProperty): CorbelError {
  const location = node.home?.locate();
  const message = `"${end.name}" in ${location?.file ?? node.type.name} names this node, and would lead nowhere`;
  return new CorbelError('named-in-code', message, { hint: 'Change that file first.', location });
}
