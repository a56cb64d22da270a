import { hash } from 'node:crypto';
import type { Node } from '../graph/entity.ts';
import { contentOf, type FileContent, pathOf } from '../graph/files.ts';
import type { Size } from './headers/header.ts';
import { type ImageInfo, imageError } from './inspect.ts';
import type { Cut } from './sizes.ts';

/** The encoder's settings for each format. AVIF's higher efforts take many times as long for a few per cent. */
export const ENCODINGS = {
  avif: { quality: 55, effort: 1, chromaSubsampling: '4:2:0' },
  webp: { quality: 80, effort: 3 },
  jpeg: { quality: 82, progressive: true },
  png: { adaptiveFiltering: true },
  gif: { effort: 3 },
};

export type OutputFormat = keyof typeof ENCODINGS;

/** One scaled form of an image. Its bytes need not exist yet. */
export interface ImageVariant extends Size {
  /** Root-relative, not percent-encoded, and without the base. */
  path: string;
  contentType: string;
  original: Node;
  /** The bytes of the original when the variant was asked for. */
  content: FileContent;
  /** Undefined if the variant is the original itself. */
  recipe: { format: OutputFormat; crop: boolean; isAnimated: boolean } | undefined;
  /** The name of the bytes in the cache, which follows from the content and the recipe alone. */
  cacheName: string;
  /** The options of its picture as JSON, if they are not the default ones. */
  layout?: string;
}

/** The folder of all variants' URLs. */
export const VARIANT_FOLDER = '/_images/';

/** The most pixels that an original may have: sharp's own guard against decompression bombs. */
export const MOST_PIXELS = 16383 * 16383;

const LONGEST_MODERN_SIDE = 16383;

/** What to say of an image that is too large to be scaled, if it is. */
export function excessOfPixels({ width, height }: ImageInfo): { what: string; hint: string } | undefined {
  if (width * height <= MOST_PIXELS) return undefined;
  return {
    what: `is too large: ${width} × ${height} pixels`,
    hint: 'Scale it down to at most 268 million pixels.',
  };
}

/** Describes the variant of an image with this size and format. */
export function describeVariant(
  original: Node,
  info: ImageInfo,
  cut: Cut,
  format: OutputFormat,
): ImageVariant {
  const content = contentOf(original);
  const { width, height, crop } = cut;
  if (info.passesThrough) {
    const contentType = `image/${info.format === 'svg' ? 'svg+xml' : info.format}`;
    const cacheName = `${content.digest}.${info.format}`;
    return {
      path: pathOf(original),
      contentType,
      original,
      content,
      width,
      height,
      recipe: undefined,
      cacheName,
    };
  }
  const excess = excessOfPixels(info);
  if (excess) throw imageError(original, 'oversized-image', excess.what, excess.hint);
  const key = hash('sha1', JSON.stringify([content.digest, width, height, crop, format, ENCODINGS[format]]));
  const extension = format === 'jpeg' ? 'jpg' : format;
  const name = `${urlSafeStem(original)}-${width}x${height}-${key.slice(0, 10)}.${extension}`;
  return {
    path: `${VARIANT_FOLDER}${original.id}/${name}`,
    contentType: `image/${format}`,
    original,
    content,
    width,
    height,
    recipe: { format, crop, isAnimated: info.isAnimated },
    cacheName: `${key}.${extension}`,
  };
}

/** The format of thumbnails and of a picture's `img`: the original's, unless some browsers cannot show that. */
export function fallbackFormat({ format }: ImageInfo, size: Size): OutputFormat {
  if (format === 'jpeg' || format === 'png' || format === 'gif') return format;
  return Math.max(size.width, size.height) > LONGEST_MODERN_SIDE ? 'png' : 'webp';
}

/** Whether a format can hold this image at this size, with all its frames. */
export function suits(format: OutputFormat, { isAnimated }: ImageInfo, size: Size): boolean {
  if (isAnimated && format !== 'webp' && format !== 'gif') return false;
  return (format !== 'webp' && format !== 'avif') || Math.max(size.width, size.height) <= LONGEST_MODERN_SIDE;
}

function urlSafeStem(image: Node): string {
  const stem = String(image.stored('name')).replace(/\.[^.]*$/, '');
  const words = stem
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  return words?.join('-').slice(0, 60) ?? 'image';
}
