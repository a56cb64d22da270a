import { Node } from '../graph/entity.ts';
import type { Graph } from '../graph/graph.ts';
import { derivedId, isId } from '../graph/ids.ts';
import { requireType } from '../schema/lookup.ts';
import { parseThumbnailBox, type ThumbnailBox } from '../schema/property-types/thumbnail.ts';
import type { EntityType } from '../schema/schema.ts';
import type { Value } from '../values/value.ts';
import { inspect } from './inspect.ts';
import { thumbnailCut } from './sizes.ts';
import { describeVariant, fallbackFormat, type ImageVariant } from './variant.ts';

/** An image scaled to one box: the node that scripts see, and the bytes behind it. */
export interface Thumbnail {
  node: Node;
  variant: ImageVariant;
}

/** A thumbnail that the schema declares, and that may not have been made yet. */
export interface Declared {
  image: Node;
  box: ThumbnailBox;
}

/** The thumbnails of one graph. Asking twice gives the same node. */
export class Thumbnails {
  readonly #graph: Graph;
  readonly #made = new WeakMap<Node, Map<string, Thumbnail>>();
  #byId: { version: number; declared: Map<string, Declared> } | undefined;

  constructor(graph: Graph) {
    this.#graph = graph;
  }

  /** Undefined for a thumbnail, a dynamic file, and a format that cannot be scaled. */
  of({ image, box }: Declared): Thumbnail | undefined {
    const info = image.original ? null : inspect(image);
    if (!info) return undefined;
    const cut = thumbnailCut(info, { ...box, crop: box.crop && !info.passesThrough });
    const variant = describeVariant(image, info, cut, fallbackFormat(info, cut));
    const id = thumbnailId({ image, box });
    const made = this.#made.get(image) ?? new Map<string, Thumbnail>();
    const node = made.get(id)?.node ?? new Node(id, requireType(this.#graph.schema, 'Image'), new Map());
    describe(node, variant);
    this.#made.set(image, made.set(id, { node, variant }));
    return { node, variant };
  }

  /** The declared thumbnails that may have this id or name. Only a name that matches has its image read. */
  candidates(idOrName: string): Declared[] {
    const type = requireType(this.#graph.schema, 'Image');
    const name = /^(.+)_thumb_\d+x\d+$/s.exec(idOrName)?.[1];
    if (name) {
      const images = this.#graph.indexes.hashed(type, 'name').get(name) as Iterable<Node>;
      return [...images].flatMap(declaredFor);
    }
    if (!isId(idOrName)) return [];
    if (this.#byId?.version !== this.#graph.version) {
      const all = [...(this.#graph.instancesOf(type) as Iterable<Node>)].flatMap(declaredFor);
      const declared = new Map(all.map((entry) => [thumbnailId(entry), entry]));
      this.#byId = { version: this.#graph.version, declared };
    }
    const found = this.#byId.declared.get(idOrName);
    return found ? [found] : [];
  }
}

/** The thumbnails that an image's type declares. */
export function declaredFor(image: Node): Declared[] {
  return boxesOf(image.type).map((box) => ({ image, box }));
}

function boxesOf(type: EntityType): ThumbnailBox[] {
  return [...type.properties.values()].flatMap((property) =>
    property.kind === 'value' && property.type.name === 'Thumbnail'
      ? parseThumbnailBox(property.definition.format)
      : [],
  );
}

function thumbnailId({ image, box }: Declared): string {
  return derivedId('thumbnail', image.id, `${box.width}x${box.height}${box.crop ? 'c' : ''}`);
}

function describe(node: Node, { original, path, width, height, contentType }: ImageVariant): void {
  const name = `${original.stored('name')}_thumb_${width}x${height}`;
  const values: Record<string, Value> = { name, path, width, height, contentType, orientation: 1 };
  for (const key of ['alt', 'hidden', 'visibleToPublicUsers', 'visibleToAuthenticatedUsers']) {
    values[key] = original.stored(key);
  }
  node.original = original;
  node.exists = true;
  node.values.clear();
  for (const [key, value] of Object.entries(values)) if (value !== null) node.values.set(key, value);
}
