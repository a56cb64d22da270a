import type { Handle } from '../access/handle.ts';
import { escapeAttribute } from '../formats/entities.ts';
import type { Node } from '../graph/entity.ts';
import { pathOf } from '../graph/files.ts';
import { CorbelError } from '../problems/error.ts';
import { didYouMean } from '../problems/suggest.ts';
import { requireType } from '../schema/lookup.ts';
import type { Images } from './images.ts';
import { inspect } from './inspect.ts';
import type { PictureOptions } from './picture-options.ts';
import { planPicture } from './picture-plan.ts';
import { fittedSize } from './sizes.ts';
import type { ImageVariant } from './variant.ts';

type Attributes = Record<string, string | number | undefined>;

/** The `<picture>` of an image, or a plain `<img>` if it has no variants. URLs are without the base. */
export function pictureHtml(images: Images, image: Node, handle: Handle, options: PictureOptions): string {
  const { title, loading = 'lazy', fetchpriority } = options;
  const alt = options.alt ?? String(handle.read(image, 'alt') ?? '');
  const rest = { alt, title, class: options.class, loading, fetchpriority, decoding: 'async' };
  const info = image.original ? null : inspect(image);
  if (!info || info.passesThrough) {
    const size = info ? fittedSize(info, options, info.format === 'svg') : statedSize(image, options);
    return tag('img', { src: encodePath(String(handle.read(image, 'path'))), ...size, ...rest });
  }
  const { shown, sources, fallback } = planPicture(image, info, options);
  for (const variant of [...sources.flat(), ...fallback]) images.request(variant);
  const { width, height } = shown;
  const sizes = options.sizes ?? `(max-width: ${width}px) 100vw, ${width}px`;
  const src = encodePath((fallback.find((variant) => variant.width >= width) ?? fallback.at(-1))?.path ?? '');
  const tags = sources.map((set) => tag('source', { type: set[0]?.contentType, srcset: srcset(set), sizes }));
  tags.push(tag('img', { src, srcset: srcset(fallback), sizes, width, height, ...rest }));
  return `<picture>${tags.join('')}</picture>`;
}

/** The error for a path with no image behind it. It does not tell a private file from a missing one. */
export function missingImage(path: string, handle: Handle): CorbelError {
  const all = handle.graph.instancesOf(requireType(handle.schema, 'Image')) as Iterable<Node>;
  const readable = [...all].filter((image) => handle.canRead(image)).map(pathOf);
  const moved = readable.find((known) => known.endsWith(path.slice(path.lastIndexOf('/'))));
  const nearest = moved ? `Did you mean "${moved}"?` : didYouMean(path, readable);
  return new CorbelError('missing-image', `no image "${path}"`, {
    hint: nearest ?? 'Put it under files/, and see that it is public.',
  });
}

/** A thumbnail knows its size. For an image that cannot be measured, the caller's word counts. */
function statedSize(image: Node, { width, height }: PictureOptions): Attributes {
  if (!image.original) return { width, height };
  return { width: Number(image.stored('width')), height: Number(image.stored('height')) };
}

function srcset(variants: ImageVariant[]): string {
  return variants.map(({ path, width }) => `${encodePath(path)} ${width}w`).join(', ');
}

function encodePath(path: string): string {
  return path.split('/').map(encodeURIComponent).join('/');
}

function tag(name: string, attributes: Attributes): string {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ` ${key}="${escapeAttribute(String(value))}"`);
  return `<${name}${written.join('')}>`;
}
