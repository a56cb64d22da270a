import { posix } from 'node:path';
import { Node } from '../../graph/entity.ts';
import { CONTENT, FileContent, fileAt } from '../../graph/files.ts';
import { derivedId } from '../../graph/ids.ts';
import { requireEnd, requireType } from '../../schema/lookup.ts';
import { type EntityType, isA } from '../../schema/schema.ts';
import { addNode, freeId, homeIn } from './entities.ts';
import type { StructrExport } from './export.ts';
import type { Json } from './json.ts';
import { existingFile, staysBelow } from './paths.ts';

/** Reads `files.json` and `files/` of the application (an empty `prefix`) or of its data (`data/`). */
export function loadFiles(source: StructrExport, prefix: string): void {
  const listed = new Map(source.json(`${prefix}files.json`, 'object')?.entries());
  const parents = source.json(`${prefix}file-parents.json`, 'array')?.items() ?? [];
  const ancestors = new Map(parents.map((item) => [item.text ?? '', item]));
  const entries = [...new Map([...ancestors, ...listed])].sort(([a], [b]) => (a < b ? -1 : 1));
  for (const [key, entry] of entries) {
    const path = key.replace(/^\/?/, '/').normalize();
    if (!staysBelow(path.slice(1))) {
      const hint = 'A path starts at the top of files/ and has no "..".';
      source.warnOnce('bad-path', `"${key}" is not the path of a file, and is left out`, entry, hint);
    } else if (!(ancestors.has(key) && fileAt(source.loading.graph, path))) {
      loadFile(source, prefix, path, entry);
    }
  }
}

function loadFile(source: StructrExport, prefix: string, path: string, entry: Json): void {
  const { graph, folder } = source.loading;
  const above = posix.dirname(path);
  const parent = fileAt(graph, above);
  if (above !== '/' && !(parent && isA(parent.type, 'Folder'))) {
    const message = `the folder "${above}" has no entry, so all that is in it is left out`;
    source.warnOnce('unlisted-file', message, entry, `List it in ${prefix}files.json.`);
    return;
  }
  const bytes = existingFile(folder, `${prefix}files${path}`);
  const type = typeOf(source, entry, bytes !== undefined);
  const isFolder = isA(type, 'Folder');
  if (!isFolder && bytes === undefined) {
    const message = `"${path}" is listed, but there is no ${prefix}files${path}`;
    source.warnOnce('missing-file', message, entry, 'Add the file, or remove its entry.');
    return;
  }
  const old = fileAt(graph, path);
  if (old && isFolder && isA(old.type, 'Folder')) return;
  if (old) graph.remove(old);
  const content = isFolder || bytes === undefined ? null : new FileContent(folder.absolute(bytes));
  const values = { name: posix.basename(path), [CONTENT]: content };
  const node =
    entry.value instanceof Map
      ? addNode(source, type, entry, { seed: path, values })
      : graph.add(
          new Node(freeId(source, undefined, path), type, new Map([['name', values.name]]), homeIn(entry)),
        );
  if (parent) graph.link(parent, requireEnd(parent.type, 'children'), node, derivedId(node.id, 'parent'));
}

function typeOf(source: StructrExport, entry: Json, hasBytes: boolean): EntityType {
  const { schema } = source.loading.graph;
  const name = entry.get('type').text;
  const type = schema.types.get(name ?? '');
  if (type && (isA(type, 'File') || isA(type, 'Folder'))) return type;
  const isFile = hasBytes || entry.get('contentType').text !== undefined;
  const plain = requireType(schema, !isFile ? 'Folder' : entry.get('isImage').isTrue ? 'Image' : 'File');
  if (name !== undefined) {
    const message = `"${name}" is no type of file or folder, so ${plain.name} stands in for it`;
    source.warnOnce('unknown-type', message, entry.get('type'), `Declare it with the trait ${plain.name}.`);
  }
  return plain;
}
