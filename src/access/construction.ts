import type { Node } from '../graph/entity.ts';

const UNDER_CONSTRUCTION = new WeakSet<Node>();

/** Runs the work that gives a new node its first values and links. */
export function construct(node: Node, work: () => void): void {
  UNDER_CONSTRUCTION.add(node);
  try {
    work();
  } finally {
    UNDER_CONSTRUCTION.delete(node);
  }
}

/** Whether a node is just getting its first values and links, which takes `create` and not `write`. */
export function isUnderConstruction(node: Node): boolean {
  return UNDER_CONSTRUCTION.has(node);
}
