import type { Node } from '../graph/entity.ts';
import type { Size } from './headers/header.ts';
import type { ImageInfo } from './inspect.ts';
import { type Layout, pictureCuts } from './sizes.ts';
import { describeVariant, fallbackFormat, type ImageVariant, type OutputFormat, suits } from './variant.ts';

/** The variants of one `<picture>`, each list from small to large. */
export interface PicturePlan {
  shown: Size;
  /** One list for each `<source>`. */
  sources: ImageVariant[][];
  fallback: ImageVariant[];
}

const MODERN_FORMATS: OutputFormat[] = ['avif', 'webp'];

/** Chooses the sizes and formats of a picture. */
export function planPicture(
  image: Node,
  info: ImageInfo,
  options: Layout & { formats?: OutputFormat[] | undefined },
): PicturePlan {
  const { shown, cuts } = pictureCuts(info, options);
  const largest = cuts.at(-1) ?? shown;
  const fallback = fallbackFormat(info, largest);
  const { widths, width, height, crop } = options;
  const layout = widths || width || height ? JSON.stringify({ widths, width, height, crop }) : undefined;
  const inFormat = (format: OutputFormat): ImageVariant[] =>
    cuts.map((cut) => Object.assign(describeVariant(image, info, cut, format), layout && { layout }));
  const formats = (options.formats ?? MODERN_FORMATS).filter((format) => suits(format, info, largest));
  return { shown, sources: formats.map(inFormat), fallback: inFormat(fallback) };
}
