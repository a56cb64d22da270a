import type { ThumbnailBox } from '../schema/property-types/thumbnail.ts';
import type { Size } from './headers/header.ts';

/** The size of a variant, and whether the edges of the picture are cut to reach it. */
export interface Cut extends Size {
  crop: boolean;
}

/** What a `picture` asks for. */
export interface Layout {
  widths?: number[] | undefined;
  width?: number | undefined;
  height?: number | undefined;
  crop?: boolean | undefined;
}

const STANDARD_WIDTHS = [400, 800, 1200, 1920];
const SMALLEST_THUMBNAIL_SIDE = 4;

/** The size of a thumbnail, by Structr's rules. */
export function thumbnailCut({ width, height }: Size, box: ThumbnailBox): Cut {
  const factor = (box.crop ? Math.min : Math.max)(width / box.width, height / box.height);
  if (factor <= 1) return { width, height, crop: false };
  if (box.crop) return box;
  const scaled = (side: number): number => Math.max(SMALLEST_THUMBNAIL_SIDE, Math.round(side / factor));
  return { width: scaled(width), height: scaled(height), crop: false };
}

/** The size at which a picture is shown, and its variants from small to large. None is larger than the source. */
export function pictureCuts(source: Size, layout: Layout): { shown: Cut; cuts: Cut[] } {
  const { width, height } = layout;
  const ratio = layout.crop && width && height ? width / height : source.width / source.height;
  const widest = Math.max(1, Math.min(source.width, Math.round(source.height * ratio)));
  const cutAt = (wanted: number): Cut => {
    const side = Math.max(1, Math.min(Math.round(wanted), widest));
    const other = Math.max(1, Math.min(Math.round(side / ratio), source.height));
    return { width: side, height: other, crop: layout.crop === true };
  };
  const fixed = width || height ? Math.min(width ?? Infinity, (height ?? Infinity) * ratio) : undefined;
  const forFixed = fixed && [...STANDARD_WIDTHS.filter((step) => step * 1.25 < fixed), fixed, fixed * 2];
  const wanted = layout.widths ?? (forFixed || STANDARD_WIDTHS);
  const widths = [...new Set(wanted.map((step) => cutAt(step).width))].sort((a, b) => a - b);
  return { shown: cutAt(fixed ?? Math.max(...widths)), cuts: widths.map(cutAt) };
}

/** The size at which to show an image that has no variants. A drawing has no pixels, so it may grow. */
export function fittedSize(source: Size, { width, height }: Layout, mayGrow: boolean): Size {
  if (!width && !height) return { width: source.width, height: source.height };
  const scales = [(width ?? Infinity) / source.width, (height ?? Infinity) / source.height];
  const scale = Math.min(...scales, mayGrow ? Infinity : 1);
  const scaled = (side: number): number => Math.max(1, Math.round(side * scale));
  return { width: scaled(source.width), height: scaled(source.height) };
}
