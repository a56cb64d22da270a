import type { Change } from '../../../graph/change.ts';
import { type Entity, Node } from '../../../graph/entity.ts';
import { findLink, type Graph } from '../../../graph/graph.ts';
import { requireType } from '../../../schema/lookup.ts';
import { Translations } from '../../../schema/translations.ts';
import type { LoadedSite } from '../../../site/loaded-site.ts';
import { RowDraft } from '../../../store/graph/save.ts';
import { backendOf } from '../../../store/records.ts';
import { isSame } from '../../../values/order.ts';
import { allLinks, isAnyOf, nodesOf } from '../nodes.ts';
import { BOOKKEEPING } from './values.ts';

/** These are in files under other ids, or are left out on purpose. */
const NEVER_ADDED = ['DOMNode', 'Localization', 'MailTemplate', 'ResourceAccess'];

/**
 * Puts into the empty store of a new site whatever the export has and its files lack: users, owners, grants, secrets
 * and the nodes of stored types. No method runs, so a password stays the hash that it is.
 */
export function fillStore(source: Graph, site: LoadedSite, further: Node[]): void {
  const { graph, settings } = site.engine;
  const changes: Change[] = [];
  graph.journal = changes;
  for (const node of nodesOf(source)) {
    const known = graph.get(node.id);
    if (known && !isAnyOf(node, 'DOMNode')) copyValues(graph, node, known);
    else if (!known && (!isAnyOf(node, ...NEVER_ADDED) || further.includes(node)))
      graph.add(new Node(node.id, requireType(graph.schema, node.type.name), new Map(node.values)));
  }
  copyLinks(source, graph);
  copyOrders(source, graph);
  graph.journal = undefined;
  const backend = backendOf(site.engine);
  const ledger = { lastSerial: 0, historyKeys: new WeakMap(), unplacedLinks: new Map() };
  const draft = new RowDraft(graph, backend, ledger, settings.timeZone);
  draft.add(changes, changes);
  if (draft.rows.length > 0) backend.commit({ rows: draft.rows, blobs: draft.blobs, edits: [] });
}

function copyValues(graph: Graph, from: Entity, to: Entity, except = BOOKKEEPING): void {
  for (const [key, value] of from.values) {
    const property = from.type.properties.get(key);
    const present = to.stored(key);
    if (!property || (property.isBuiltIn && except.includes(key)) || value instanceof Translations) continue;
    if (!isSame(value, present) && !(value === false && present === null)) graph.set(to, key, value);
  }
}

function copyLinks(source: Graph, graph: Graph): void {
  for (const link of allLinks(source)) {
    const [from, to] = [graph.get(link.source.id), graph.get(link.target.id)];
    const end = graph.schema.types.get(link.type.name)?.relationship?.forward;
    if (!(from instanceof Node && to instanceof Node && end)) continue;
    if (isAnyOf(to, 'DOMNode') && !isAnyOf(to, 'Page')) continue;
    const known = findLink(from, end, to);
    const id = graph.get(link.id) ? undefined : link.id;
    copyValues(
      graph,
      link,
      known ?? graph.link(from, end, to, id),
      known ? ['createdDate', 'lastModifiedDate', 'createdBy', 'lastModifiedBy'] : [],
    );
  }
}

function copyOrders(source: Graph, graph: Graph): void {
  for (const node of nodesOf(source)) {
    const own = graph.get(node.id);
    for (const [end, links] of node.ends ?? []) {
      const ownEnd = graph.schema.types.get(end.relationship.type.name)?.relationship?.[
        end.outgoing ? 'forward' : 'backward'
      ];
      if (!(own instanceof Node) || !ownEnd || end.isBuiltIn || links.size < 2) continue;
      const byFar = new Map(Array.from(own.linksAt(ownEnd), (link) => [link.far(ownEnd).id, link]));
      graph.order(
        own,
        ownEnd,
        [...links].flatMap((link) => byFar.get(link.far(end).id) ?? []),
      );
    }
  }
}
