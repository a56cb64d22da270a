import type { Snippet } from '../../problems/snippet.ts';
import { type Part, type SiteMarkup, walkParts } from '../../render/tree.ts';

/** Calls `visit` for each part of a site. */
export function walkMarkup({ pages, shared }: SiteMarkup, visit: (part: Part) => void): void {
  walkParts([...shared, ...pages.flatMap((page) => page.children)], visit);
}

/** The texts of a part that may hold scripts. */
export function snippetsOf(part: Part): Snippet[] {
  const attributes = 'attributes' in part ? part.attributes.map(({ value }) => value) : [];
  return ['text' in part ? part.text : undefined, part.configuration, ...attributes].filter((text) => !!text);
}
