import type { Node } from '../../graph/entity.ts';
import { pathOf } from '../../graph/files.ts';
import type { Graph } from '../../graph/graph.ts';
import { derivedId } from '../../graph/ids.ts';
import { isA, type LinkProperty } from '../../schema/schema.ts';
import { leadsTo } from '../content/link-targets.ts';
import { NAMING_KEYS } from '../content/links.ts';
import type { Data, Keys } from '../edit/data.ts';
import type { Draft } from './draft.ts';

/** The name by which a link key leads to a node, also once the site is read again without its store. */
export function referenceTo(draft: Draft, end: Pick<LinkProperty, 'related'>, node: Node): string {
  const isSafe = (name: string): boolean => name === name.trim() && !/[|\p{C}]/u.test(name);
  const { graph } = draft.context;
  return (
    namesOf(draft, node).find((name) => isSafe(name) && leadsTo(graph, end.related, name, node)) ?? node.id
  );
}

function namesOf(draft: Draft, node: Node): string[] {
  const kind = draft.placeOf(node)?.kind;
  const [slug, name] = [node.stored('slug'), String(node.stored('name'))];
  if (kind === 'asset') return [pathOf(node)];
  if (kind) return typeof slug === 'string' ? [slug, `${node.type.name}/${slug}`] : [];
  const keepsName = node.home?.kind === 'store' || node.id === derivedId('Group', name);
  return isA(node.type, 'Principal') && keepsName ? [name] : [];
}

/** An item of a link key, with another name for its node if the one that it has no longer leads there. */
export function mendItem(draft: Draft, end: LinkProperty, node: Node, item: Data): Data {
  const key = item instanceof Map ? NAMING_KEYS.find((name) => item.has(name)) : undefined;
  const name = String(item instanceof Map ? item.get(key ?? '') : item);
  if (leadsTo(draft.context.graph, end.related, name, node)) return item;
  const reference = referenceTo(draft, end, node);
  return item instanceof Map ? item.set(key ?? 'id', reference) : reference;
}

/** An item of a link key in the form that can hold the link's own values. */
export function asKeys(end: LinkProperty, item: Data): Keys {
  if (item instanceof Map) return item;
  const { properties } = end.relationship.type;
  const usual = String(item).startsWith('/') ? 'path' : 'slug';
  return new Map([[properties.has('slug') || properties.has(usual) ? 'id' : usual, item]]);
}

/** The other nodes with a node's slug, whose links may have become ambiguous. */
export function namesakesOf(graph: Graph, node: Node): Node[] {
  const slug = node.stored('slug');
  const [root = node.type] = node.type.lineage;
  if (typeof slug !== 'string') return [];
  const isKin = (other: Node): boolean =>
    other.type.lineage.some((type) => !type.isBuiltIn && type.subtypes.has(node.type));
  return ([...graph.indexes.hashed(root, 'slug').get(slug)] as Node[]).filter(
    (other) => other !== node && isKin(other),
  );
}
