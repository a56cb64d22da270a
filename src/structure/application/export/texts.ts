import type { Snippet } from '../../../problems/snippet.ts';
import { type Spot, spotsIn, spotsInDocument } from '../../../render/escape/escapers.ts';
import type { Place } from '../../../render/escape/places.ts';
import { URL_ATTRIBUTES } from '../../../render/escape/url.ts';
import { scanTemplate } from '../../../script/scan.ts';
import type { Exporting } from './exporting.ts';
import { type Escape, ExportedScript } from './scripts.ts';
import type { Meanings } from './substitute.ts';

/** One script of a hand-written text, and where its value lands. */
export interface Hole {
  script: ExportedScript;
  spot: Spot;
  /** The text before it, for a URL. */
  before: string;
  written: Snippet;
}

/** A text that holds no script. Structr has no escape for `${`, so a script writes the `$`. */
export function inert(text: string): string {
  return text.replaceAll('${', () => "${'$'}{");
}

/** A hand-written text as its fixed pieces and its scripts. */
export function piecesOf(
  exporting: Exporting,
  text: Snippet,
  place: Place,
  meanings?: Meanings,
): (string | Hole)[] {
  const pieces = scanTemplate(text.text, { escapes: true });
  const scripts = pieces.filter(({ kind }) => kind === 'script');
  const spots = (place.kind === 'attribute' ? spotsIn : spotsInDocument)(text.text, scripts, place);
  return pieces.map((piece) => {
    const [spot, source] = [spots[scripts.indexOf(piece)], text.text.slice(piece.start, piece.end)];
    if (!spot) return inert(source);
    const location = text.locate(piece.start);
    const script = new ExportedScript(exporting, source.slice(2, -1), location, meanings);
    return {
      script,
      spot,
      before: text.text.slice(0, piece.start),
      written: { text: source, locate: () => location },
    };
  });
}

/** A hand-written text for a place where Structr escapes nothing. */
export function escapedText(exporting: Exporting, text: Snippet, place: Place, meanings?: Meanings): string {
  return piecesOf(exporting, text, place, meanings)
    .map((piece) => (typeof piece === 'string' ? piece : escapedScript(exporting, piece)))
    .join('');
}

/** A script that escapes its own result. In an element's attribute, Structr sees to the entities. */
export function escapedScript({ losses }: Exporting, hole: Hole, isInElement = false): string {
  const { script, spot, written } = hole;
  const inner = innerEscape(hole);
  const needsEntities = !isInElement && !['script', 'json', 'style', 'text'].includes(spot.place.kind);
  const entities = spot.place.kind === 'html' || spot.place.kind === 'rcdata' ? 'escapeHtml' : 'escapeXml';
  if (script.tree)
    return `\${${script.text((value) => (needsEntities ? `${entities}(${inner(value)})` : inner(value)))}}`;
  if (!needsEntities && inner('') === '') return `\${${script.source}}`;
  losses.add(written.locate(0), 'the result of this JavaScript could not be escaped here, so it is left out');
  return '';
}

function innerEscape({ spot: { place, position }, before }: Hole): Escape {
  const name = place.kind === 'attribute' ? place.name.toLowerCase() : '';
  if (position === 'code') {
    // `toJson` gives nothing for null and booleans, and leaves what could end a script element.
    const json = (value: string): string => `strReplace(concat('', toJson(${value})), '<', '\\\\\\\\u003c')`;
    return (value) => `if(equal(${json(value)}, ''), concat('', coalesce(${value}, 'null')), ${json(value)})`;
  }
  if (position) return (value) => `${place.kind === 'json' ? 'escapeJson' : 'escapeJavascript'}(${value})`;
  if (place.kind === 'style' || name === 'style')
    return (value) => `strReplace(${value}, '[^\\\\w #%.,+/-]', '')`;
  if (place.kind === 'tag') return (value) => `strReplace(${value}, '(?i)^on.*|[^a-z0-9-]', '')`;
  if (!URL_ATTRIBUTES.has(name)) return String;
  if (/[?#]/.test(before)) return (value) => (value.startsWith('urlencode(') ? value : `urlencode(${value})`);
  if (before !== '') return String;
  return (value) =>
    /^(if\(equal\(.*\.type, |concat\('[/?h])/.test(value)
      ? value
      : `strReplace(${value}, '(?is)^(?!https?:|mailto:|tel:)[^/?#]*:.*', 'about:invalid')`;
}
