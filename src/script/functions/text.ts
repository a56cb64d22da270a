import { createRequire } from 'node:module';
import { Markup, type Value } from '../../values/value.ts';
import type { ScriptFunction } from '../function.ts';
import type { Scope } from '../scope.ts';

const require = createRequire(import.meta.url);
const UMLAUTS = new Map(
  Object.entries({ ä: 'ae', ö: 'oe', ü: 'ue', Ä: 'Ae', Ö: 'Oe', Ü: 'Ue', ß: 'ss', ẞ: 'SS' }),
);

/** A function from one text to another, for which null gives null. */
export function textFunction(
  name: string,
  summary: string,
  change: (text: string) => string,
): ScriptFunction {
  const run = (scope: Scope, text: Value): string => change(scope.text(text));
  return { name, params: 'text', returns: 'String', summary, onNull: 'null', run };
}

/** Changes a text, or each text of a list. */
export function eachText(scope: Scope, value: Value, change: (text: string) => string): Value {
  const changed = (item: Value): Value => (item === null ? null : change(scope.text(item)));
  return Array.isArray(value) ? value.map(changed) : changed(value);
}

/** A first character without a single capital, such as `ß`, stays. */
export function capitalize(text: string): string {
  const [first = ''] = text;
  const capital = first.toUpperCase();
  return capital.length === first.length ? capital + text.slice(first.length) : text;
}

/** Capitalized words with one blank between them. */
export function titleize(text: string, separators: string): string {
  const words = [...separators].reduce(
    (pieces, mark) => pieces.flatMap((piece) => piece.split(mark)),
    [text],
  );
  return words.filter(Boolean).map(capitalize).join(' ');
}

/** Java's trimming, which takes control characters but no non-breaking space. */
export function trim(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && text.charAt(start) <= ' ') start++;
  while (start < end && text.charAt(end - 1) <= ' ') end--;
  return text.slice(start, end);
}

/** Shortens at a blank where there is one, and never in the middle of a character. */
export function abbreviate(text: string, max: number, tail: string): string {
  if (text.length <= max) return text;
  const kept = text.slice(0, Math.max(max, 0)).replace(/[\uD800-\uDBFF]$/, '');
  return (kept.includes(' ') ? kept.slice(0, kept.lastIndexOf(' ')) : kept) + tail;
}

/** Structr's slug. Existing URLs depend on the order of the steps. */
export function slugify(text: string): string {
  const words = text
    .replace(/[äöüÄÖÜßẞ]/g, (umlaut) => UMLAUTS.get(umlaut) ?? umlaut)
    .replace(/[<>.?(){}[\]!,]/g, '')
    .replace(/['`/\\|+_–-]/g, ' ');
  return trim(words.normalize('NFD').toLowerCase())
    .replace(/[ \t-\r]+/g, ' ')
    .replace(/\P{ASCII}/gu, '')
    .replace(/\p{P}/gu, '-')
    .replace(/-(?: +-)+/g, '-')
    .replaceAll(' ', '-');
}

/** A value's text without tags. That of markup is also decoded, since it will be escaped again on output. */
export function stripHtml(scope: Scope, value: Value): string {
  // An unclosed tag is consumed too, or each "<" in a long line would search the rest of it again.
  const tags = value instanceof Markup ? /<[^>]*>?/g : /<[^>\r\n]*>?/g;
  const text = scope.text(value).replace(tags, (tag) => (tag.endsWith('>') ? '' : tag));
  if (!(value instanceof Markup && text.includes('&'))) return text;
  return (require('entities/decode') as typeof import('entities/decode')).decodeHTML(text);
}
