import { Changes } from '../../graph/changes.ts';
import { Node } from '../../graph/entity.ts';
import { fingerprintOf } from '../../graph/fingerprint.ts';
import { type Graph, linksOf } from '../../graph/graph.ts';
import { allNodes } from '../../graph/versions.ts';
import { isA } from '../../schema/schema.ts';
import type { NodePrints } from './memory.ts';

/** The fingerprints of all nodes. */
export function printNodes(graph: Graph): NodePrints {
  const prints: NodePrints = new Map();
  for (const node of allNodes(graph)) prints.set(node.id, [node.type.name, fingerprintOf(node)]);
  return prints;
}

/** Brings the fingerprints of some nodes up to date. None of them may be new. */
export function reprintNodes(graph: Graph, prints: NodePrints, ids: Iterable<string>): void {
  for (const id of ids) {
    const node = graph.get(id);
    if (node instanceof Node) prints.set(id, [node.type.name, fingerprintOf(node)]);
  }
}

/**
 * How a graph differs from an earlier one of the same schema. Undefined if a part of a page does, since what is
 * read of those in compiling them is in the record of just one page.
 */
export function compareNodes(graph: Graph, before: NodePrints, after: NodePrints): Changes | undefined {
  const changes = new Changes();
  for (const id of differingIds(before, after)) {
    for (const [name] of [before.get(id), after.get(id)].filter((print) => print !== undefined)) {
      const type = graph.schema.types.get(name);
      if (!type || isA(type, 'DOMNode')) return undefined;
      changes.addNode(id, type);
    }
    const node = graph.get(id);
    for (const link of node ? linksOf(node) : []) changes.addNode(link.id, link.type);
  }
  // No fingerprint tells the order of all links of a type.
  for (const type of graph.schema.types.values()) if (type.relationship) changes.addType(type);
  return changes;
}

/** A node that now comes after one that it came before differs too, as lists show the oldest first. */
function differingIds(before: NodePrints, after: NodePrints): string[] {
  const ids: string[] = [];
  const places = new Map<string, number>();
  for (const id of before.keys()) {
    if (after.has(id)) places.set(id, places.size);
    else ids.push(id);
  }
  let furthest = -1;
  for (const [id, [, fingerprint]] of after) {
    const place = places.get(id) ?? -1;
    if (place < furthest || before.get(id)?.[1] !== fingerprint) ids.push(id);
    furthest = Math.max(furthest, place);
  }
  return ids;
}
