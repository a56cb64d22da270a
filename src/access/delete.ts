import { type Entity, Link, type Node } from '../graph/entity.ts';
import { dropReferences } from '../graph/nested.ts';
import { attempt } from '../graph/transaction.ts';
import { validate } from '../graph/validate.ts';
import { unlink } from './creator.ts';
import { demandPlace } from './file-guards.ts';
import { demand } from './guards.ts';
import type { Handle } from './handle.ts';
import { demandUnlink } from './link-guards.ts';

/**
 * Deletes a link, or a node with all that cascades from it. The viewer needs the right to each of them.
 * Deleting the draft beside a live node discards it, which takes `write`.
 */
export function deleteEntity(handle: Handle, entity: Entity, { cascade = true } = {}): void {
  if (!entity.exists) return;
  if (entity instanceof Link) {
    demandUnlink(handle, entity.source, entity.relationship.forward, entity.target);
    attempt(handle.graph, () => {
      unlink(handle.graph, entity);
      if (entity.type.name === 'FolderCONTAINSAbstractFile') demandPlace(handle, entity.target);
    });
    return;
  }
  if ((entity as Node).live) {
    demand(handle, entity, 'write');
    handle.graph.remove(entity);
    return;
  }
  attempt(handle.graph, () => {
    const doomed = new Set([entity as Node]);
    for (const node of doomed) {
      demand(handle, node, 'delete');
      const { always, ifInvalid } = cascade ? dependantsOf(node) : { always: [], ifInvalid: [] };
      handle.graph.remove(node);
      dropReferences(handle.graph, node);
      for (const other of always) doomed.add(other);
      for (const other of ifInvalid) if (validate(handle.graph, other).length > 0) doomed.add(other);
    }
  });
}

function dependantsOf(node: Node): { always: Node[]; ifInvalid: Node[] } {
  const always: Node[] = [];
  const ifInvalid: Node[] = [];
  for (const [end, links] of node.ends ?? []) {
    const { cascadeDelete } = end.relationship.definition;
    const follows =
      cascadeDelete === 'always' || cascadeDelete === (end.outgoing ? 'sourceToTarget' : 'targetToSource');
    if (!follows && cascadeDelete !== 'constraintBased') continue;
    for (const link of links) (follows ? always : ifInvalid).push(link.far(end));
  }
  return { always, ifInvalid };
}
