import { open } from 'node:fs/promises';
import { join } from 'node:path';
import type { Handle } from '../access/handle.ts';
import { Node } from '../graph/entity.ts';
import { contentOf, FileContent } from '../graph/files.ts';
import { CorbelError } from '../problems/error.ts';
import type { ThumbnailBox } from '../schema/property-types/thumbnail.ts';
import { isA } from '../schema/schema.ts';
import type { Engine } from '../script/engine.ts';
import { Encoder } from './encoder.ts';
import { inspect, looksLikeImage, SIGNATURE_BYTES } from './inspect.ts';
import { withoutLocation } from './location-data.ts';
import { planPicture } from './picture-plan.ts';
import { type Cut, type Layout, pictureCuts } from './sizes.ts';
import { declaredFor, Thumbnails } from './thumbnails.ts';
import { type ImageVariant, VARIANT_FOLDER } from './variant.ts';

export type { ImageVariant } from './variant.ts';

/** Where servers tell each other which layouts of pictures their scripts have asked for. */
export interface LayoutShelf {
  add(layout: string): void;
  all(): string[];
}

/** The images of a site. */
export function imagesOf(engine: Engine): Images {
  return engine.shared(createImages);
}

function createImages(engine: Engine): Images {
  const encoder = new Encoder(join(engine.stateDir, 'cache', 'images'));
  engine.onClose(() => encoder.close());
  return new Images(new Thumbnails(engine.graph), encoder);
}

/** Hands out the URLs of scaled images at once, and their bytes on demand. */
export class Images {
  /** Set if other servers may be asked for the URLs that this one hands out. */
  layouts: LayoutShelf | undefined;
  readonly #thumbnails: Thumbnails;
  readonly #encoder: Encoder;
  readonly #requested = new Map<string, ImageVariant>();
  readonly #withoutLocation = new WeakSet<FileContent>();
  #watched: ImageVariant[] | undefined;

  constructor(thumbnails: Thumbnails, encoder: Encoder) {
    this.#thumbnails = thumbnails;
    this.#encoder = encoder;
  }

  /** Notes that a variant's URL has been handed out. */
  request(variant: ImageVariant): void {
    if (!variant.recipe) return;
    this.#requested.set(variant.path, variant);
    this.#watched?.push(variant);
    if (variant.layout) this.layouts?.add(variant.layout);
  }

  /** Does synchronous work, and gives the variants that it asked for. */
  watch<Result>(work: () => Result): { result: Result; requested: ImageVariant[] } {
    const requested: ImageVariant[] = [];
    this.#watched = requested;
    try {
      return { result: work(), requested };
    } finally {
      this.#watched = undefined;
    }
  }

  /** Forgets which variants were handed out, before the site is built again. */
  forget(): void {
    this.#requested.clear();
  }

  /** The variants whose URLs were handed out, to any viewer. `resolve` tells who may have one. */
  requested(): ImageVariant[] {
    return [...this.#requested.values()].filter(isCurrent);
  }

  /** The value of a Thumbnail property. */
  thumbnail(image: Node, box: ThumbnailBox): Node | null {
    const thumbnail = this.#thumbnails.of({ image, box });
    if (thumbnail) this.request(thumbnail.variant);
    return thumbnail?.node ?? null;
  }

  /**
   * The variant at a decoded path without the base, or at `/<id>` or `/<name>` of a thumbnail. Only sizes that
   * a script asked for, that the schema declares or that `picture` makes by default exist.
   */
  resolve(path: string, handle: Handle): ImageVariant | undefined {
    const known = this.#requested.get(path);
    if (known) return isCurrent(known) && handle.canRead(known.original) ? known : undefined;
    try {
      return path.startsWith(VARIANT_FOLDER)
        ? this.#standard(path, handle)
        : this.#named(path.slice(1), handle);
    } catch (error) {
      // A damaged image never had a variant's URL.
      if (error instanceof CorbelError) return undefined;
      throw error;
    }
  }

  /** The absolute path of a variant's bytes. Rejects with a located error if the image cannot be decoded. */
  encode(variant: ImageVariant): Promise<string> {
    return this.#encoder.encode(variant);
  }

  /** The content of any file as it may be published: untouched, unless it is an image with GPS data. */
  async publishable(file: Node): Promise<FileContent> {
    const content = contentOf(file);
    if (this.#withoutLocation.has(content)) return content;
    if (isA(file.type, 'Image') || looksLikeImage(await firstBytes(content))) {
      const bytes = content.read();
      const clean = withoutLocation(bytes);
      if (clean !== bytes) return new FileContent(clean);
    }
    this.#withoutLocation.add(content);
    return content;
  }

  #standard(path: string, handle: Handle): ImageVariant | undefined {
    const image = handle.byId(path.slice(VARIANT_FOLDER.length).split('/')[0] ?? '');
    if (!(image instanceof Node) || !isA(image.type, 'Image')) return undefined;
    const info = inspect(image);
    if (!info || info.passesThrough) return undefined;
    const thumbnails = declaredFor(image).map((declared) => this.#thumbnails.of(declared)?.variant);
    const layouts = (this.layouts?.all() ?? []).map((layout): Layout => JSON.parse(layout));
    const isNamed = ({ width, height }: Cut): boolean => path.includes(`-${width}x${height}-`);
    const pictures = [{}, ...layouts]
      .filter((layout) => pictureCuts(info, layout).cuts.some(isNamed))
      .map((layout) => planPicture(image, info, layout))
      .flatMap(({ sources, fallback }) => [...sources.flat(), ...fallback]);
    return [...thumbnails, ...pictures].find((variant) => variant?.path === path);
  }

  #named(idOrName: string, handle: Handle): ImageVariant | undefined {
    for (const declared of this.#thumbnails.candidates(idOrName)) {
      const found = handle.canRead(declared.image) ? this.#thumbnails.of(declared) : undefined;
      if (found && [found.node.id, found.node.stored('name')].includes(idOrName)) return found.variant;
    }
    return undefined;
  }
}

function isCurrent({ original, content }: ImageVariant): boolean {
  return original.exists && contentOf(original) === content;
}

async function firstBytes({ source }: FileContent): Promise<Buffer> {
  if (typeof source !== 'string') return source;
  const file = await open(source);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(SIGNATURE_BYTES));
    return buffer.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}
