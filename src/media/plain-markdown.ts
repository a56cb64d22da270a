import { decodeHTML } from 'entities/decode';
import Slugger from 'github-slugger';
import { excessOfMarkdown } from './excess.ts';
import { satteri } from './libraries.ts';

/** The dialect of Markdown properties and pages. */
export const FEATURES = { gfm: true, frontmatter: false };

/** Images need the tree, and so do hand-written headings, which a search of the HTML would take for Markdown's. */
export const NEEDS_TREE = /!\[|<h[1-6]/i;

/** The HTML of trusted Markdown that needs no tree. It follows from the source alone. */
export function renderPlain(source: string): string {
  const html = satteri().markdownToHtml(source, { features: FEATURES }).html.trimEnd();
  let slugger: Slugger | undefined;
  return html.replace(/<(h[1-6])>(.*?)<\/\1>/gs, (heading, tag: string, inner: string) => {
    slugger ??= new Slugger();
    const id = slugger.slug(decodeHTML(inner.replace(/<[^<>]*>/g, '')));
    return id ? `<${tag} id="${id}">${inner}</${tag}>` : heading;
  });
}

/** The HTML of each source, or undefined for one that needs the tree or is beyond the limits. */
export function renderAllPlain(sources: string[]): (string | undefined)[] {
  return sources.map((source) => {
    if (NEEDS_TREE.test(source) || excessOfMarkdown(source)) return undefined;
    try {
      return renderPlain(source);
    } catch {
      // It fails again where it is asked for, and is reported there.
      return undefined;
    }
  });
}
