import type { Node } from '../graph/entity.ts';
import { childNamed, pathOf } from '../graph/files.ts';
import { CorbelError } from '../problems/error.ts';
import { requireType } from '../schema/lookup.ts';
import { isA } from '../schema/schema.ts';
import type { Value } from '../values/value.ts';
import { demand } from './guards.ts';
import type { Handle } from './handle.ts';
import { createNode } from './write.ts';

/** The folder at a path, made with those above it where they are missing. Null for the top. */
export function createFolderPath(handle: Handle, path: string): Node | null {
  let folder: Node | undefined;
  for (const name of path.normalize().split('/').filter(Boolean)) {
    const known = childNamed(handle.graph, folder, name);
    if (known && !isA(known.type, 'Folder')) {
      throw new CorbelError('not-a-folder', `"${pathOf(known)}" is a file, so no folder can have that path`);
    }
    folder = known ?? createFolder(handle, folder, name);
  }
  if (folder) demand(handle, folder, 'read');
  return folder ?? null;
}

function createFolder(handle: Handle, parent: Node | undefined, name: string): Node {
  if (parent) demand(handle, parent, 'read');
  const input = new Map<string, Value>(Object.entries({ name, parent: parent ?? null }));
  return createNode(handle, requireType(handle.schema, 'Folder'), input);
}
