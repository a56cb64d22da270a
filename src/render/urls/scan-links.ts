import { decodeHTMLAttribute } from 'entities';
import { URL_ATTRIBUTES } from '../escape/url.ts';

/**
 * Stands before a URL in a page that is being rendered, if base and locale are in it already. No text has these two
 * control characters in a row, and both are Latin-1, so V8 can go on keeping the page in one byte a character.
 */
export const COMPLETE = '\x7F\x9F';

/** Gives the URL to write in the place of the one found. */
export type MapUrl = (url: string) => string;

const ATTRIBUTES = `(?:"[^"]*"|'[^']*'|[^'"<>])*`;
/** The commonest tag with a URL. It is told apart so that it needs no search with groups, which allocates. */
const BARE_LINK = '<a href="';
/** Finds where `MARKUP` may match. */
const OPENING = /<(?=!--|[a-z][^\s/><]*[\s<]|script>|style>|textarea>)/gi;
const MARKUP = new RegExp(
  `<!--[^]*?(?:-->|$)|<(script|style|textarea)(?=[\\s>])(${ATTRIBUTES})>([^]*?)(?=</\\1|$)|<([a-z][^\\s/<>]*)(\\s${ATTRIBUTES})>`,
  'yi',
);
const ATTRIBUTE = /(\s)([^\s=/]+)(\s*=\s*)(?:"([^"]*)"|'([^']*)'|(\S+))/g;
const MAY_HOLD_URL = /href|src|action|poster|cite|data\s*=|url\(|content\s*=|background|manifest|ping/i;
const CSS_URL =
  /\/\*[\s\S]*?(?:\*\/|$)|(url\(\s*(?:["']|&quot;|&#39;)?|@import\s+["'])((?:(?!&quot;|&#39;)[^\s"'()])+)/gi;

/** Passes each URL in HTML or XML through `map`: in attributes, `srcset` lists and CSS, but not in scripts or comments. */
export function mapLinks(html: string, map: MapUrl): string {
  let mapped = '';
  let copied = 0;
  const replace = (start: number, old: string, changed: string): number => {
    if (changed !== old) {
      mapped += html.slice(copied, start) + changed;
      copied = start + old.length;
    }
    return start + old.length;
  };
  for (let at = nextOpening(html, 0); at >= 0; at = nextOpening(html, at)) {
    const start = at + BARE_LINK.length;
    const end = html.startsWith(BARE_LINK, at) ? html.indexOf('"', start) : -1;
    if (end >= 0 && html[end + 1] === '>') {
      const href = html.slice(start, end);
      at = replace(start, href, map(href));
      continue;
    }
    MARKUP.lastIndex = at;
    const match = MARKUP.exec(html);
    at = match ? replace(at, match[0], mapMarkup(match, map)) : at + 1;
  }
  return copied === 0 ? html : mapped + html.slice(copied);
}

function nextOpening(html: string, from: number): number {
  OPENING.lastIndex = from;
  return OPENING.test(html) ? OPENING.lastIndex - 1 : -1;
}

function mapMarkup(match: RegExpExecArray, map: MapUrl): string {
  const { 0: whole, 1: rawTag, 2: rawAttributes = '', 3: body = '', 4: tag, 5: attributes = '' } = match;
  if (tag) return MAY_HOLD_URL.test(attributes) ? `<${tag}${mapAttributes(tag, attributes, map)}>` : whole;
  if (!rawTag) return whole;
  const inside = rawTag.toLowerCase() === 'style' ? mapCssLinks(body, map) : body;
  return `<${rawTag}${mapAttributes(rawTag, rawAttributes, map)}>${inside}`;
}

/** Passes each URL in a style sheet through `map`. */
export function mapCssLinks(css: string, map: MapUrl): string {
  return css.replace(CSS_URL, (whole, opening?: string, url = '') => (opening ? opening + map(url) : whole));
}

function mapAttributes(tag: string, attributes: string, map: MapUrl): string {
  return attributes.replace(
    ATTRIBUTE,
    (whole, space, name: string, equals, double?: string, single?: string, bare = '') => {
      const value = double ?? single ?? bare;
      const mapped = mapValue(tag, name.toLowerCase(), value, attributes, map);
      const quote = single === undefined ? '"' : "'";
      return mapped === value ? whole : `${space}${name}${equals}${quote}${mapped}${quote}`;
    },
  );
}

function mapValue(tag: string, name: string, value: string, attributes: string, map: MapUrl): string {
  if (name === 'style') return mapCssLinks(value, map);
  if (name === 'content' && tag.toLowerCase() === 'meta') {
    if (/["']refresh["']/i.test(attributes)) return value.replace(/(?<=url=).+/i, map);
    return /["'](og:(image|url|video|audio)|twitter:image)["']/.test(attributes) ? map(value) : value;
  }
  if (!URL_ATTRIBUTES.has(name)) return value;
  if (name.endsWith('srcset'))
    return value.replace(
      /(^\s*|,\s+|(?<=\s\d+(?:\.\d+)?[wx]),)([^\s,]\S*[^\s,])/g,
      (_whole, gap, url) => gap + map(url),
    );
  return map(value);
}

/** A URL as written in an attribute, cut into its decoded-from-HTML path and the rest as written. */
export function splitUrl(url: string): [path: string, rest: string] {
  const at = url.search(/\?|(?<!&)#/);
  const path = at < 0 ? url : url.slice(0, at);
  return [path.includes('&') ? decodeHTMLAttribute(path) : path, at < 0 ? '' : url.slice(at)];
}
