import type { Printed } from '../../../deployment/schema/print.ts';

const LINE = 100;
/** The maps that list one member a line, however short they are. */
const LISTINGS = ['properties', 'views', 'methods'];
/** What cannot be seen, or would end a line. A surrogate matches only if it is alone. */
const INVISIBLE = /[\p{Cc}\p{Cf}\p{Cs}\u2028\u2029]/gu;

/** Data as a JavaScript literal that starts at `column`, on a line that has this indent. */
export function literal(data: Printed, column = 0, indent = '', key = ''): string {
  if (typeof data === 'string') return quoted(data);
  if (Array.isArray(data)) return `[${data.map((item) => literal(item, column, indent)).join(', ')}]`;
  if (!(data instanceof Map)) return String(data);
  if (data.size === 0) return '{}';
  const inner = `${indent}  `;
  const entries = [...data].map(
    ([name, value]) => `${keyOf(name)}: ${literal(value, inner.length + name.length + 2, inner, name)}`,
  );
  const line = `{ ${entries.join(', ')} }`;
  if (!LISTINGS.includes(key) && !line.includes('\n') && column + line.length <= LINE) return line;
  return `{\n${entries.map((entry) => `${inner}${entry},\n`).join('')}${indent}}`;
}

/** A bare or quoted `__proto__` would set the prototype. */
function keyOf(name: string): string {
  if (name === '__proto__') return "['__proto__']";
  return /^[A-Za-z_$][\w$]*$/.test(name) ? name : oneLine(name, "'");
}

function quoted(text: string): string {
  if (!text.includes('\n')) return oneLine(text, text.includes("'") && !text.includes('"') ? '"' : "'");
  const body = text.replace(/[\\`]|\$(?=\{)/g, '\\$&');
  return `\`${body.replace(INVISIBLE, (one) => ('\n\t'.includes(one) ? one : escaped(one)))}\``;
}

function oneLine(text: string, quote: string): string {
  return (
    quote + text.replaceAll('\\', '\\\\').replaceAll(quote, `\\${quote}`).replace(INVISIBLE, escaped) + quote
  );
}

function escaped(character: string): string {
  const units = character.split('').map((unit) => unit.charCodeAt(0).toString(16).padStart(4, '0'));
  return units.map((unit) => `\\u${unit}`).join('');
}

/** Source in which only strings have other characters than ASCII, with escapes for those. */
export function inAscii(source: string): string {
  return source.replace(/\P{ASCII}/gu, escaped);
}
