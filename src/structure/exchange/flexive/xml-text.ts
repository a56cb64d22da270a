/** An element that is to be written. Attributes that are undefined are left out. */
export interface Tag {
  name: string;
  attributes: Record<string, string | number | boolean | undefined>;
  content: Tag[] | string;
}

/** An element with child elements, of which those that are undefined are left out, or with text. */
export function tag(
  name: string,
  attributes: Tag['attributes'] = {},
  content: (Tag | undefined)[] | string = [],
): Tag {
  return {
    name,
    attributes,
    content: typeof content === 'string' ? content : content.filter((one) => !!one),
  };
}

/** A document, indented. */
export function printXml(root: Tag): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${print(root, '')}`;
}

function print({ name, attributes, content }: Tag, indent: string): string {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  const start = `${indent}<${name}${given.map(([key, value]) => ` ${key}=${quoted(String(value))}`).join('')}`;
  if (content.length === 0) return `${start}/>\n`;
  if (typeof content === 'string') return `${start}>${escaped(content)}</${name}>\n`;
  return `${start}>\n${content.map((child) => print(child, `${indent} `)).join('')}${indent}</${name}>\n`;
}

/** JSON is easier to read between apostrophes. */
function quoted(text: string): string {
  return text.includes('"') ? `'${escaped(text).replaceAll("'", '&apos;')}'` : `"${escaped(text)}"`;
}

/** The characters that XML 1.0 has no way to write. */
const UNWRITABLE = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

/** A parser would turn line ends and tabs into other white space, unless they are references. */
function escaped(text: string): string {
  return text
    .replace(UNWRITABLE, '\uFFFD')
    .replace(/[&<>\t\n\r\u0085\u2028\u2029]/g, (one) => ENTITIES[one] ?? `&#${one.charCodeAt(0)};`);
}

/** JSON with escapes for the characters that XML cannot hold. */
export function xmlSafeJson(json: string): string {
  return json.replace(UNWRITABLE, (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
