import type { Home, Node } from '../../graph/entity.ts';
import type { Location } from '../../problems/problem.ts';
import type { LinkProperty } from '../../schema/schema.ts';
import { ledgerOf, type Shelf } from '../content/ledger.ts';
import { locateNode } from './locate.ts';
import type { WriteContext } from './plan.ts';

/** The home of a node whose file has been edited. It looks into the file when it is asked. */
class EditedHome implements Home {
  readonly kind: Home['kind'];
  readonly #context: WriteContext;
  readonly #node: Node;
  readonly #old: Home | undefined;

  constructor(context: WriteContext, node: Node) {
    this.kind = node.home?.kind === 'site' ? 'site' : 'file';
    this.#context = context;
    this.#node = node;
    this.#old = node.home;
  }

  locate(key?: string, index?: number): Location | undefined {
    return locateNode(this.#context, this.#node, key, index) ?? this.#old?.locate();
  }
}

const EDITED = new WeakSet<Shelf>();

/** Makes the homes of some nodes, and of all in some many-node files, follow their files from now on. */
export function rehome(context: WriteContext, nodes: Node[], shelves: Iterable<Shelf>): void {
  const fresh = [...shelves].filter((shelf) => !EDITED.has(shelf));
  for (const shelf of fresh) EDITED.add(shelf);
  const { statements } = ledgerOf(context.graph);
  for (const node of [nodes, ...fresh.map((shelf) => shelf.nodes)].flat()) {
    if (!node || node.home instanceof EditedHome) continue;
    node.home = new EditedHome(context, node);
    for (const end of statements.get(node)?.keys() ?? []) rehomeLinks(context, node, end);
  }
}

/** Makes the items of a node's link key the homes of their links. */
export function rehomeLinks({ graph }: WriteContext, node: Node, end: LinkProperty): void {
  for (const [index, link] of (ledgerOf(graph).statements.get(node)?.get(end) ?? []).entries()) {
    if (link) link.home = { kind: 'file', locate: () => node.home?.locate(end.name, index) };
  }
}
