import type { Node } from '../graph/entity.ts';
import { contentOf, type FileContent, pathOf } from '../graph/files.ts';
import { CorbelError, messageOf } from '../problems/error.ts';
import { startOf } from '../problems/problem.ts';
import { avifReader } from './headers/avif.ts';
import { gifReader } from './headers/gif.ts';
import type { HeaderReader, Size } from './headers/header.ts';
import { jpegReader } from './headers/jpeg.ts';
import { pngReader } from './headers/png.ts';
import { svgReader } from './headers/svg.ts';
import { tiffReader } from './headers/tiff.ts';
import { webpReader } from './headers/webp.ts';

/** What is known of an image without decoding it. The size is that of the upright picture. */
export interface ImageInfo extends Size {
  format: HeaderReader['format'];
  orientation: number;
  isAnimated: boolean;
  /** A drawing, or an animation that sharp would reduce to its first frame. No variants are made of these. */
  passesThrough: boolean;
}

/** How many bytes `looksLikeImage` needs. */
export const SIGNATURE_BYTES = 256;

const READERS = [jpegReader, pngReader, gifReader, webpReader, avifReader, tiffReader, svgReader];

/** Icons and cursors, BMP, HEIC, JPEG XL, JPEG 2000, Photoshop, BigTIFF and gzipped SVG. */
const OTHER_FORMATS =
  /^(\0\0[^\0]\0|BM|.{4}ftyp(hei|hev|m[is]f1)|\xff\n|.{4}(JXL |jP {2})|8BPS|II\+\0|MM\0\+|.\x8b)/s;

const inspected = new WeakMap<FileContent, ImageInfo | null>();

/** Whether a file that starts with these bytes is an image, whatever its name says. */
export function looksLikeImage(bytes: Buffer): boolean {
  const start = bytes.toString('latin1', 0, SIGNATURE_BYTES);
  return OTHER_FORMATS.test(start) || READERS.some(({ signature }) => signature.test(start));
}

/** Reads an image's header. Null for a dynamic file and for a format that is only copied; throws if damaged. */
export function inspect(image: Node): ImageInfo | null {
  if (image.stored('isTemplate') === true) return null;
  const content = contentOf(image);
  let info = inspected.get(content);
  if (info === undefined) {
    try {
      info = readInfo(content.read());
    } catch (cause) {
      throw damagedImage(image, cause instanceof RangeError ? 'its header is cut short' : messageOf(cause));
    }
    inspected.set(content, info);
  }
  return info;
}

/** The error for an image that cannot be decoded. */
export function damagedImage(image: Node, reason: string): CorbelError {
  const hint = 'Replace the file, or save it again from an image editor.';
  return imageError(image, 'damaged-image', `cannot be read: ${reason}`, hint);
}

/** An error that names an image and is located at its file. */
export function imageError(image: Node, code: string, what: string, hint: string): CorbelError {
  const { source } = contentOf(image);
  const location = image.home?.locate() ?? (typeof source === 'string' ? startOf(source) : undefined);
  return new CorbelError(code, `the image "${pathOf(image)}" ${what}`, { hint, location });
}

function readInfo(bytes: Buffer): ImageInfo | null {
  const start = bytes.toString('latin1', 0, SIGNATURE_BYTES);
  const reader = READERS.find(({ signature }) => signature.test(start));
  if (!reader && OTHER_FORMATS.test(start)) return null;
  if (!reader) throw new Error(whyNoImage(start));
  const header = reader.read(bytes);
  if (!header || !isLength(header.width) || !isLength(header.height))
    throw new Error('its header gives no size');
  const { format } = reader;
  const { isAnimated = false, orientation: stated = 1 } = header;
  const orientation = isAnimated || stated < 1 || stated > 8 ? 1 : stated;
  const [width, height] = orientation > 4 ? [header.height, header.width] : [header.width, header.height];
  const passesThrough = format === 'svg' || (isAnimated && (format === 'png' || format === 'avif'));
  return { format, width, height, orientation, isAnimated, passesThrough };
}

function whyNoImage(start: string): string {
  if (start.startsWith('version https://git-lfs'))
    return 'it is a pointer of Git LFS, whose file "git lfs pull" fetches';
  return start ? 'it is not JPEG, PNG, WebP, GIF, AVIF, TIFF or SVG' : 'it is empty';
}

function isLength(pixels: number): boolean {
  return Number.isSafeInteger(pixels) && pixels > 0;
}
