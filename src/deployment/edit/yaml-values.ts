import { type Data, isScalar, type Scalar } from './data.ts';
import type { Style } from './yaml-syntax.ts';

/** Where a new value is going to stand. */
export interface Spot {
  isJson: boolean;
  /** Between brackets or braces. */
  inFlow: boolean;
  /** The indentation for the lines of a `|` block, if one may stand here. */
  blockIndent?: string | undefined;
}

const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\uFEFF\uFFFE\uFFFF]/u;
/** What some YAML parser takes for a null, a boolean or a number. */
const TYPED = /^(null|true|false|yes|no|on|off|0[xob]\w+|[\d_.:]+(e[+-]?\d+)?)$/i;

/** A value on one line, or as a block if it is text of several. It keeps `style` if that can hold it. */
export function valueText(data: Data, spot: Spot, style: Style = 'plain'): string {
  if (isScalar(data)) return scalarText(data, spot, style);
  const inner = { isJson: spot.isJson, inFlow: true };
  if (Array.isArray(data)) return `[${data.map((item) => valueText(item, inner, style)).join(', ')}]`;
  const entries = Array.from(data, ([key, value]) => entryText(key, value, inner));
  return entries.length > 0 ? `{ ${entries.join(', ')} }` : '{}';
}

/** A key as it stands before its colon. */
export function keyText(key: string, { isJson, inFlow }: Spot, style?: Style): string {
  return valueText(key, { isJson, inFlow }, style);
}

/** A key with its value. */
export function entryText(key: string, value: Data, spot: Spot): string {
  return `${keyText(key, spot)}: ${valueText(value, spot)}`;
}

/** A list or map with an item on each line. All lines but the first start with `indent`. */
export function linesText(data: Data, spot: Spot, indent: string, step = '  '): string {
  if (isScalar(data) || [...data].length === 0) return valueText(data, spot);
  const inner = { ...spot, blockIndent: spot.blockIndent === undefined ? undefined : `${indent}  ` };
  const nested = (item: Data): string => linesText(item, spot, indent + (spot.inFlow ? step : '  '), step);
  const items = Array.isArray(data)
    ? data.map((item) => (spot.inFlow ? nested(item) : `- ${nested(item)}`))
    : Array.from(data, ([key, value]) => entryText(key, value, inner));
  if (!spot.inFlow) return items.join(`\n${indent}`);
  const [open, close] = Array.isArray(data) ? '[]' : '{}';
  return `${open}\n${indent}${step}${items.join(`,\n${indent}${step}`)}\n${indent}${close}`;
}

function scalarText(data: Scalar, spot: Spot, style: Style): string {
  const text = String(data);
  const isQuoted = style === 'single' || style === 'double';
  if (typeof data !== 'string' && (data === null || !isQuoted)) return text;
  if (spot.isJson || style === 'double') return doubleQuoted(text);
  const wantsBlock = style === 'literal' || style === 'folded' || text.includes('\n');
  if (wantsBlock && spot.blockIndent !== undefined && fitsBlock(text)) {
    return blockText(text, spot.blockIndent, style);
  }
  if (UNPRINTABLE.test(text)) return doubleQuoted(text);
  if (style === 'single') return `'${text.replaceAll("'", "''")}'`;
  return fitsPlain(text, spot) ? text : doubleQuoted(text);
}

function fitsPlain(text: string, { inFlow }: Spot): boolean {
  if (!/^[\p{L}\p{N}/_(]/u.test(text) || /:\s|\s#|[:\s]$/.test(text) || TYPED.test(text)) return false;
  return !inFlow || !/[,[\]{}]/.test(text);
}

/** White space at the start, and empty lines at the end, would need indicators that later edits could upset. */
function fitsBlock(text: string): boolean {
  return (
    /^\S/.test(text) && !/\n[ \t]+(\n|$)|\n\n$/.test(text) && !UNPRINTABLE.test(text.replace(/[\n\t]/g, ''))
  );
}

function blockText(text: string, indent: string, style: Style): string {
  const lines = text.replace(/\n$/, '').split('\n');
  const header = (style === 'folded' && lines.length === 1 ? '>' : '|') + (text.endsWith('\n') ? '' : '-');
  return [header, ...lines.map((line) => line && indent + line)].join('\n');
}

function doubleQuoted(text: string): string {
  const escaped = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text).replace(new RegExp(UNPRINTABLE, 'gu'), escaped);
}
