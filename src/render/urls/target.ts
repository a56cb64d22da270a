import type { Entity, Node } from '../../graph/entity.ts';
import type { ImageVariant } from '../../media/images.ts';
import type { ValueMap } from '../../values/value.ts';
import type { PageTree } from '../tree.ts';

/** What a URL stands for. */
export type Target = PageTarget | { kind: 'file'; file: Node } | { kind: 'image'; variant: ImageVariant };

export interface PageTarget {
  kind: 'page';
  page: PageTree;
  /** Decoded, without base, locale or trailing slash. */
  path: string;
  /** The values of the route's placeholders. */
  params: ValueMap;
  current: Entity | null;
}

/** A page without placeholders at some path. */
export function pageTarget(page: PageTree, path: string, current: Entity | null = null): PageTarget {
  return { kind: 'page', page, path, params: new Map(), current };
}

/** A page's content type, without parameters. */
export function mediaTypeOf({ entity }: PageTree): string {
  const contentType = entity.stored('contentType') || 'text/html';
  if (contentType === 'text/html') return contentType;
  return String(contentType)
    .replace(/\s*;.*/, '')
    .toLowerCase();
}

/** Whether a page's URL names a file, as `/feed.xml` does, and not a folder with an `index.html`. */
export function isFileLike({ page, path }: PageTarget): boolean {
  return path !== '/' && (mediaTypeOf(page) !== 'text/html' || /\.html?$/i.test(path));
}
