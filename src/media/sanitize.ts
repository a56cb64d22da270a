import type { Root } from 'hast';
import type { Options } from 'rehype-sanitize';
import { decodeUrl } from '../formats/url.ts';
import { isExcessiveHtml, LONGEST_UNTRUSTED } from './excess.ts';
import { parseHtml, visitElements, writeHtml } from './hast.ts';
import { rehypeSanitize } from './libraries.ts';

const ID_PREFIX = 'user-content-';
const MORE_TAGS = 'abbr caption cite col colgroup dfn figcaption figure mark small time u wbr'.split(' ');
const ALIGNMENT: [string, RegExp] = ['style', /^text-align: ?(left|center|right);?$/];
const TAG_OR_QUOTE = /<[a-z][^"<>]*(?:"[^"]*"[^"<>]*)*>|["']/g;
const NAMED_ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

let schema: Options | undefined;

/**
 * HTML with formatting, links and images, and nothing that can run. By default the result holds no quote at
 * all, so it cannot end an attribute that it lands in: attribute values are written unquoted. A caller who
 * knows that it lands between tags says `'text'`, and gets the usual quotes around them.
 */
export function sanitizeHtml(html: string, place: 'anywhere' | 'text' = 'anywhere'): string {
  if (!html.includes('<')) return html.replace(/[>"']|&(?!#?\w+;)/g, entity);
  if (html.length > LONGEST_UNTRUSTED || isExcessiveHtml(html)) return asText(html);
  const clean = unlessTooDeep(html, () => writeHtml(sanitizeTree(parseHtml(html))));
  return clean.replace(TAG_OR_QUOTE, (found) => {
    if (found.length === 1) return entity(found);
    return place === 'text' ? found : found.replace(/="([^"]*)"/g, (_all, value: string) => unquoted(value));
  });
}

/** A clean copy of a tree. Its ids get a prefix, so that they cannot shadow the page's or a script's names. */
export function sanitizeTree(tree: Root): Root {
  schema ??= createSchema();
  const clean = rehypeSanitize().default(schema)(tree);
  const ids = new Set<unknown>();
  visitElements(clean, ({ properties }) => {
    for (const key of ['id', 'name', 'ariaDescribedBy', 'ariaLabelledBy']) {
      const value = properties[key];
      if (value) properties[key] = Array.isArray(value) ? value.map(prefixed) : prefixed(value);
    }
    ids.add(properties.id).add(properties.name);
  });
  visitElements(clean, ({ properties }) => {
    const { href } = properties;
    if (typeof href !== 'string' || !href.startsWith('#')) return;
    if (ids.has(prefixed(decodeUrl(href.slice(1))))) properties.href = `#${prefixed(href.slice(1))}`;
  });
  return clean;
}

/** What `render` makes of a stranger's text, or the text escaped if it is nested too deeply to be walked. */
export function unlessTooDeep(text: string, render: () => string): string {
  try {
    return render();
  } catch (error) {
    if (error instanceof RangeError) return asText(text);
    throw error;
  }
}

/** HTML that shows a text as it is. */
export function asText(text: string): string {
  return text.replace(/[&<>"']/g, entity);
}

function createSchema(): Options {
  const { tagNames, attributes, protocols } = rehypeSanitize().defaultSchema;
  return {
    // The prefix is added afterwards, where it can be added only once however often a tree is cleaned.
    clobber: [],
    strip: ['script', 'style', 'title', 'template'],
    tagNames: [...(tagNames ?? []), ...MORE_TAGS],
    attributes: { ...attributes, td: [ALIGNMENT], th: [ALIGNMENT] },
    protocols: { ...protocols, href: [...(protocols?.href ?? []), 'tel'] },
  };
}

function prefixed(id: string | number | boolean): string {
  return String(id).startsWith(ID_PREFIX) ? String(id) : `${ID_PREFIX}${id}`;
}

function unquoted(value: string): string {
  return value ? `=${value.replace(/[\t\n\f\r '<=>`]/g, entity)}` : '';
}

function entity(char: string): string {
  return NAMED_ENTITIES[char] ?? `&#${char.charCodeAt(0)};`;
}
