import { hash } from 'node:crypto';
import { crc32 } from 'node:zlib';
import type { Entity, Link, Node } from '../graph/entity.ts';
import { contentOf, pathOf } from '../graph/files.ts';
import { isA } from '../schema/schema.ts';
import { toList, type Value } from '../values/value.ts';

/** Reads another property of the same entity, as the viewer. */
type Read = (key: string) => Value;

const idOf = (key: string) => (_entity: Entity, read: Read) => (read(key) as Entity | null)?.id ?? null;
const childrenOf = (type: string) => (_entity: Entity, read: Read) =>
  toList(read('children')).filter((child) => isA((child as Node).type, type));
const digestOf = (algorithm: string) => (file: Entity) => hash(algorithm, contentOf(file).read());

/** The built-in properties that follow from the graph alone. Those of images are the media layer's. */
export const DERIVED = new Map<string, (entity: Entity, read: Read) => Value>(
  Object.entries({
    id: (entity: Entity) => entity.id,
    type: (entity: Entity) => entity.type.name,
    ownerId: idOf('owner'),
    relType: (link: Entity) => (link as Link).relationship.definition.relType,
    sourceId: (link: Entity) => (link as Link).source.id,
    targetId: (link: Entity) => (link as Link).target.id,
    sourceNode: (link: Entity) => (link as Link).source,
    targetNode: (link: Entity) => (link as Link).target,
    ...Object.fromEntries(
      ['User', 'Group', 'File', 'Folder', 'Image', 'Page'].map((type) => [`is${type}`, () => true]),
    ),
    path: (file: Entity) => pathOf(file as Node),
    parentId: idOf('parent'),
    size: (file: Entity) => contentOf(file).size,
    checksum: (file: Entity) => crc32(contentOf(file).read()),
    md5: digestOf('md5'),
    sha1: digestOf('sha1'),
    sha512: digestOf('sha512'),
    base64Data: () => null,
    imageData: () => null,
    isThumbnail: (image: Entity) => (image as Node).original !== undefined,
    originalImage: (image: Entity) => (image as Node).original ?? null,
    files: childrenOf('File'),
    folders: childrenOf('Folder'),
    images: childrenOf('Image'),
    filesCount: (_folder: Entity, read: Read) => toList(read('files')).length,
    foldersCount: (_folder: Entity, read: Read) => toList(read('folders')).length,
  }),
);
