import type { Change } from '../../graph/change.ts';
import type { Node } from '../../graph/entity.ts';
import { spell } from '../../graph/fingerprint.ts';
import { Graph } from '../../graph/graph.ts';
import { transact } from '../../graph/transaction.ts';
import { CorbelError } from '../../problems/error.ts';
import { Problems } from '../../problems/problems.ts';
import { isA } from '../../schema/schema.ts';
import type { Settings } from '../../script/engine.ts';
import { Folder } from '../folder.ts';
import { Ledger, ledgerOf, type NodeFile } from './ledger.ts';
import { readNodeFiles } from './node-files.ts';
import type { Reading } from './reading.ts';
import { restateLinks, unusual } from './restate-links.ts';

/** The open site in which a file is read again. */
export interface Rereading {
  graph: Graph;
  settings: Settings;
  contentDir: string;
  projectDir: string;
  /** Whether the store has a row that changes this node, or any link of this type. */
  isStored(idOrLinkType: string): boolean;
}

/** A change to one of these has consequences that only a full load works out or checks. */
const FAR_REACHING = /^(#|(slug|step|acls|draft)$)/;

/** The node that one of its own files stands for, with all of them. The path starts in the content folder. */
export function ownerOfFile(graph: Graph, path: string): { node: Node; files: NodeFile[] } | undefined {
  for (const [node, place] of ledgerOf(graph).places) {
    if (place.kind === 'files' && place.files.some((file) => file.path === path))
      return { node, files: place.files };
  }
  return undefined;
}

/**
 * Reads the files of one node again, and leaves the graph as a full load would. If that takes more than new values
 * and links, or there is any problem to report, it changes nothing and gives undefined.
 */
export function rereadNode(site: Rereading, node: Node, files: NodeFile[]): readonly Change[] | undefined {
  const { graph } = site;
  // Links may name an account or group by its name.
  const isSpecial = isA(node.type, 'Principal');
  if (node.type.isBuiltIn || isSpecial || node.live || node.nextVersion || site.isStored(node.id))
    return undefined;
  const apart = readApart(site, files);
  const [fresh] = apart?.ledger.places.keys() ?? [];
  if (!apart || fresh?.id !== node.id || fresh.type !== node.type || !node.exists) return undefined;
  const ledger = ledgerOf(graph);
  const stated = new Map(ledger.statements.get(node));
  try {
    const { changes } = transact(graph, () => {
      restateValues(graph, node, fresh);
      restateLinks({ ...apart, graph, ledger }, node, site.isStored);
    });
    node.home = fresh.home;
    node.origin = fresh.origin;
    // In the order of the file, in which a dead link is looked for.
    node.values.clear();
    for (const [key, value] of fresh.values) node.values.set(key, value);
    for (const [path, digest] of apart.folder.digests) ledger.digests.set(path, digest);
    return changes;
  } catch (error) {
    ledger.statements.set(node, stated);
    if (error instanceof CorbelError) return undefined;
    throw error;
  }
}

/** Reads the files by the code of a full load, into a graph of their own. Links are left pending. */
function readApart(
  { graph, settings, contentDir, projectDir }: Rereading,
  files: NodeFile[],
): Reading | undefined {
  const problems = new Problems();
  const reading: Reading = {
    folder: new Folder(contentDir, projectDir, problems),
    settings,
    graph: new Graph(graph.schema),
    problems,
    claimed: new Set(),
    ledger: new Ledger(),
    sources: new Map(),
    pendingLinks: [],
    pendingGroups: new Map(),
    lost: [],
  };
  const paths = files.map(({ path }) => path).sort();
  const type = graph.schema.types.get(paths[0]?.split('/')[1] ?? '');
  if (!type || !paths.every((path) => reading.folder.has(path))) return undefined;
  readNodeFiles(reading, type, paths);
  const isPlain = reading.ledger.places.size === 1 && reading.pendingGroups.size === 0;
  return isPlain && problems.list().length === 0 ? reading : undefined;
}

function restateValues(graph: Graph, node: Node, fresh: Node): void {
  for (const key of new Set([...node.values.keys(), ...fresh.values.keys()])) {
    const value = fresh.values.get(key) ?? null;
    if (spell(value) === spell(node.values.get(key) ?? null)) continue;
    if (FAR_REACHING.test(key) || !graph.set(node, key, value)) throw unusual();
  }
}
