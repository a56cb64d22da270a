import type { Change } from '../../graph/change.ts';
import { type Entity, Link, Node } from '../../graph/entity.ts';
import { findLink, type Graph } from '../../graph/graph.ts';
import { isVersioned, versionIn } from '../../graph/versions.ts';
import type { LinkProperty } from '../../schema/schema.ts';
import { isSameInZone } from '../../values/order.ts';
import { UNTRUSTED } from '../handle.ts';

/** Gives one entity the value that another has. */
export function copyValue(graph: Graph, from: Entity, to: Entity, key: string): void {
  if (!isSameInZone(from.stored(key), to.stored(key))) graph.set(to, key, from.values.get(key) ?? null);
}

/** Gives one version of a node the links that another has at an end. Those that both have stay as they are. */
export function copyLinks(graph: Graph, from: Node, to: Node, end: LinkProperty): void {
  const wanted = [...from.linksAt(end)];
  const copies = new Set(wanted.map((link) => copyLink(graph, link, to, end)));
  for (const link of [...to.linksAt(end)]) if (!copies.has(link)) graph.remove(link);
  if (copies.size > 1) graph.order(to, end, [...copies]);
}

/**
 * Repeats a transaction's changes of live nodes in their drafts, wherever a draft has no change of its own.
 * Publishing would otherwise take back what happened meanwhile, such as a new comment.
 */
export function carryOverToDrafts(graph: Graph, changes: readonly Change[]): void {
  const concerned = changes.filter(({ entity }) =>
    endsOf(entity).some((node) => node.live ?? node.nextVersion),
  );
  // A draft that this transaction starts is a copy of all that came before it.
  const unborn = new Set(concerned.filter(({ kind }) => kind === 'add').map(({ entity }) => entity));
  for (const change of concerned) {
    const { entity } = change;
    if (versionIn(entity)) unborn.delete(entity);
    else {
      for (const [index, { nextVersion: draft }] of endsOf(entity).entries()) {
        if (!draft || unborn.has(draft)) continue;
        if (!(entity instanceof Link)) repeatOnNode(graph, change, draft);
        else repeatOnLink(graph, change, entity, draft, entity.relationship[index ? 'backward' : 'forward']);
      }
    }
  }
}

function endsOf(entity: Entity): Node[] {
  return entity instanceof Link ? [entity.source, entity.target] : entity instanceof Node ? [entity] : [];
}

function copyLink(graph: Graph, link: Link, to: Node, end: LinkProperty): Link {
  const copy = graph.link(to, end, link.far(end));
  for (const property of link.type.properties.values())
    if (isVersioned(property)) copyValue(graph, link, copy, property.name);
  if (link.values.has(UNTRUSTED)) graph.set(copy, UNTRUSTED, true);
  return copy;
}

function repeatOnNode(graph: Graph, change: Change, own: Entity): void {
  if (change.kind !== 'set') return;
  const { entity, key, before, after } = change;
  const property = own.type.properties.get(key);
  if (property?.kind !== 'value' || !isVersioned(property)) return;
  if (!isSameInZone(before ?? property.default, own.stored(key))) return;
  graph.set(own, key, after);
  if (entity.values.has(UNTRUSTED)) graph.set(own, UNTRUSTED, true);
}

function repeatOnLink(graph: Graph, change: Change, link: Link, draft: Node, end: LinkProperty): void {
  if (!isVersioned(end)) return;
  const own = findLink(draft, end, link.far(end));
  if (own && change.kind === 'remove') graph.remove(own);
  else if (own) repeatOnNode(graph, change, own);
  else if (change.kind === 'add' && link.exists && (end.many || draft.linksAt(end).size === 0))
    copyLink(graph, link, draft, end);
}
