import type { Node } from '../../graph/entity.ts';
import type { Ledger } from '../content/ledger.ts';
import { assetOf } from './asset-paths.ts';

const WANTED = new WeakSet<Node>();

/** Asks that a file or folder of the open transaction be kept in `files/`. A visitor's upload never is. */
export function keepInFiles(node: Node): void {
  WANTED.add(node);
}

/** Whether a new node goes into `files/`: that was asked for, its folder lies there, and its type allows it. */
export function becomesAsset(ledger: Ledger, node: Node): boolean {
  if (!WANTED.has(node) || node.type.storage !== 'files') return false;
  return node.related('parent').every((folder) => assetOf(ledger, folder));
}
