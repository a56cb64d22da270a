import type { Element, ElementContent, Root } from 'hast';
import { decodeUrl } from '../formats/url.ts';
import { CorbelError } from '../problems/error.ts';
import { isA } from '../schema/schema.ts';
import type { MarkdownRenderer } from '../script/function.ts';
import { parseHtml, visitElements } from './hast.ts';
import type { Images } from './images.ts';
import { missingImage, pictureHtml } from './picture.ts';

type Options = Parameters<MarkdownRenderer>[1];

/** Replaces each `img` that shows one of the site's images by its picture, and reports those that show none. */
export function placePictures(tree: Root, source: string, images: Images, options: Options): void {
  visitElements(tree, (element, parent, index) => {
    if (element.tagName !== 'img' || (parent.type === 'element' && parent.tagName === 'picture')) return;
    const src = String(element.properties.src ?? '');
    if (!/^\/(?!\/)/.test(src)) return;
    try {
      const html = pictureFor(element, src, images, options);
      if (html) parent.children[index] = parseHtml(html).children[0] as ElementContent;
    } catch (error) {
      if (!(error instanceof CorbelError)) throw error;
      const offset = element.position?.start.offset ?? Math.max(source.indexOf(src), 0);
      options.report(error.code, error.message, offset, error.hint);
    }
  });
}

function pictureFor(img: Element, src: string, images: Images, { handle }: Options): string | undefined {
  const path = decodeUrl(src.replace(/[?#].*/s, ''));
  const file = handle.byPath(path);
  if (!file) {
    if (handle.byId(path.slice(1)) || images.resolve(path, handle)) return undefined;
    throw missingImage(path, handle);
  }
  // A fragment picks a part of a drawing, and a query is the input of a dynamic file.
  if (!isA(file.type, 'Image') || /[?#]/.test(src)) return undefined;
  const { alt, title } = img.properties;
  return pictureHtml(images, file, handle, {
    alt: alt ? String(alt) : undefined,
    title: title ? String(title) : undefined,
  });
}
