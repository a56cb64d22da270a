import { Node } from '../graph/entity.ts';
import { contentOf } from '../graph/files.ts';
import { type ImageVariant, imagesOf } from '../media/images.ts';
import { isA } from '../schema/schema.ts';
import type { Engine } from '../script/engine.ts';

/** A size of an image as plain data, by which a server knows the sizes that prerendered pages use. */
export type SavedSize = Omit<ImageVariant, 'original' | 'content'> & { id: string; digest: string };

/** The sizes that a site has handed out. */
export function saveSizes(engine: Engine): SavedSize[] {
  return imagesOf(engine).requested().map(saveSize);
}

/** One size as plain data. */
export function saveSize({ original, content, ...rest }: ImageVariant): SavedSize {
  return { ...rest, id: original.id, digest: content.digest };
}

/** Makes a size known to a site, unless its image is gone or has changed, and says which. It grants nobody a right. */
export function restoreSize(engine: Engine, { id, digest, ...rest }: SavedSize): boolean {
  const original = engine.graph.get(id);
  if (!(original instanceof Node) || !isA(original.type, 'Image')) return false;
  const content = contentOf(original);
  if (content.digest === digest) imagesOf(engine).request({ ...rest, original, content });
  return content.digest === digest;
}
