import type { Handle } from '../../access/handle.ts';
import type { Node } from '../../graph/entity.ts';
import { pathOf } from '../../graph/files.ts';
import { notFound } from '../../http/api/call.ts';
import { requireType } from '../../schema/lookup.ts';
import { isA } from '../../schema/schema.ts';
import { isReachable } from '../reach.ts';

const BY_NAME = new Intl.Collator('en', { numeric: true });

/** The readable folder at a path. Null for the top. */
export function folderAt(data: Handle, path: string): Node | null {
  if (!/[^/]/.test(path)) return null;
  const folder = data.byPath(path);
  if (folder && isA(folder.type, 'Folder')) return folder;
  throw notFound(`there is no folder "${path}"`);
}

/** All instances of a type of file or folder that the viewer may read. */
export function allOf(data: Handle, typeName: string): Node[] {
  const all = [...data.graph.instancesOf(requireType(data.schema, typeName))] as Node[];
  return all.filter((node) => isListed(data, node));
}

/** What lies in a folder, or with a search text whatever has it in its name. Folders come first. */
export function listFiles(data: Handle, folder: Node | null, text: string, typeName: string): Node[] {
  const wanted = text.normalize().toLowerCase();
  const nameOf = (node: Node): string => String(node.stored('name'));
  const isFolder = (node: Node): boolean => isA(node.type, 'Folder');
  const candidates = folder && !wanted ? folder.related('children') : allOf(data, 'AbstractFile');
  return candidates
    .filter((node) => (isFolder(node) || isA(node.type, typeName)) && isListed(data, node))
    .filter((node) => (wanted ? nameOf(node).toLowerCase().includes(wanted) : parentOf(node) === folder))
    .sort((a, b) => Number(isFolder(b)) - Number(isFolder(a)) || BY_NAME.compare(nameOf(a), nameOf(b)));
}

/** The paths of the folders that the viewer may read. */
export function folderPaths(data: Handle): string[] {
  return allOf(data, 'Folder').map(pathOf).sort(BY_NAME.compare);
}

/** A file or folder and all below it, without any access check. */
export function withContents(top: Node): Set<Node> {
  const nodes = new Set([top]);
  for (const node of nodes) for (const child of node.related('children')) nodes.add(child);
  return nodes;
}

function parentOf(node: Node): Node | null {
  return node.related('parent')[0] ?? null;
}

function isListed(data: Handle, node: Node): boolean {
  return isReachable(data, node) && !data.hides(node, 'path');
}
