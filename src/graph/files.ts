import { hash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { segmentsOf } from '../formats/url.ts';
import { requireEnd, requireType } from '../schema/lookup.ts';
import { isA } from '../schema/schema.ts';
import { Opaque } from '../values/value.ts';
import type { Entity, Node } from './entity.ts';
import type { Graph } from './graph.ts';

/** The key under which a File node holds its `FileContent`. */
export const CONTENT = '#content';

/** The bytes of a File node: a file on disk, or what a script wrote. */
export class FileContent extends Opaque {
  /** An absolute path, or the bytes themselves. */
  readonly source: string | Buffer;
  #digest: string | undefined;

  constructor(source: string | Buffer) {
    super();
    this.source = source;
  }

  read(): Buffer {
    return typeof this.source === 'string' ? readFileSync(this.source) : this.source;
  }

  get size(): number {
    return typeof this.source === 'string' ? statSync(this.source).size : this.source.length;
  }

  /** The SHA-1 of the bytes, in hex. */
  get digest(): string {
    this.#digest ??= hash('sha1', this.read());
    return this.#digest;
  }

  toText(): string {
    return typeof this.source === 'string' ? this.source : this.digest;
  }
}

const EMPTY = new FileContent(Buffer.alloc(0));

export function contentOf(file: Entity): FileContent {
  const content = file.values.get(CONTENT);
  return content instanceof FileContent ? content : EMPTY;
}

/** The path of a file or folder, from `/`. */
export function pathOf(file: Node): string {
  const chain = new Set([file]);
  for (const step of chain) for (const parent of step.related('parent')) chain.add(parent);
  return Array.from(chain, (step) => `/${step.stored('name')}`)
    .reverse()
    .join('');
}

/** The file or folder at a path, without any access check. */
export function fileAt(graph: Graph, path: string): Node | undefined {
  let found: Node | undefined;
  for (const name of segmentsOf(path)) {
    found = childNamed(graph, found, name.normalize());
    if (!found) break;
  }
  return found;
}

/** The entry of that name in a folder, or at the top. */
export function childNamed(
  graph: Graph,
  folder: Node | undefined,
  name: string,
  except?: Node,
): Node | undefined {
  if (folder && !isA(folder.type, 'Folder')) return undefined;
  const type = requireType(graph.schema, 'AbstractFile');
  const index = graph.indexes.hashed(type, 'name');
  const isFolderSmaller =
    folder && folder.linksAt(requireEnd(folder.type, 'children')).size < index.count(name);
  for (const node of isFolderSmaller ? folder.related('children') : (index.get(name) as Iterable<Node>)) {
    if (node !== except && node.stored('name') === name && node.related('parent')[0] === folder) return node;
  }
  return undefined;
}
