import { stringifyJson } from '../../formats/json.ts';
import type { Scope } from '../../script/scope.ts';
import { serialize } from '../../script/serialize.ts';
import { Markup, type Value } from '../../values/value.ts';
import { renderingOf } from '../rendering.ts';
import { absoluteLinks } from '../urls/absolute.ts';
import { COMPLETE } from '../urls/scan-links.ts';
import * as characters from './characters.ts';
import { type Hole, mask, type Place, regionsOf } from './places.ts';
import { type ScriptPosition, scriptPositions } from './script-positions.ts';
import { encodeCssUrl, URL_ATTRIBUTES, urlEscaper } from './url.ts';

/** What `raw(…)` gives: the one kind of value that is written as it is in every place. */
export class Raw extends Markup {}

/** Writes a value so that it stays a value where it lands. */
export type Escaper = (value: Value, scope: Scope) => string;

/** A hole's place, and the way to fill it. */
export interface Spot {
  place: Place;
  escape: Escaper;
  /** Set in a script or JSON. */
  position?: ScriptPosition | undefined;
}

/** The spots of the holes in a text that is all one place. */
export function spotsIn(text: string, holes: Hole[], place: Place): Spot[] {
  const masked = mask(text, holes);
  const positions = isScript(place, text) ? scriptPositions(masked, holes) : [];
  return holes.map((hole, index) => {
    const staticText = (from: number, to?: number): string => masked.slice(from, to).replace(/\$\$+/g, '');
    const surroundings = {
      before: staticText(0, hole.start),
      after: staticText(hole.end),
      callee:
        /^(?:\$\{|\{\{~?)\s*(\w+)[( ]/.exec(text.slice(hole.start))?.[1]?.replace('_', '').toLowerCase() ??
        '',
      position: positions[index],
    };
    const escapeValue = escaperFor(place, surroundings);
    const escapeUnlessRaw: Escaper = (value, scope) =>
      value instanceof Raw ? value.html : escapeValue(value, scope);
    return { place, escape: escapeUnlessRaw, position: positions[index] };
  });
}

/** The spots of the holes in a text that may hold tags. `place` is where the text as a whole stands. */
export function spotsInDocument(text: string, holes: Hole[], place: Place): Spot[] {
  if (holes.length === 0 || (place.kind !== 'html' && place.kind !== 'xml'))
    return spotsIn(text, holes, place);
  const spots = new Map<Hole, Spot | undefined>();
  for (const { start, end, place: inner } of regionsOf(mask(text, holes), place.kind)) {
    const inside = holes.filter((hole) => hole.start >= start && hole.end <= end);
    const shifted = inside.map((hole) => ({ start: hole.start - start, end: hole.end - start }));
    const found = inside.length > 0 ? spotsIn(text.slice(start, end), shifted, inner) : [];
    for (const [index, hole] of inside.entries()) spots.set(hole, found[index]);
  }
  return holes.map((hole) => spots.get(hole) ?? (spotsIn(text, [hole], { kind: 'tag' })[0] as Spot));
}

interface Surroundings {
  /** The static text of the place on either side. */
  before: string;
  after: string;
  /** The function that the hole calls last, in lower case. What it has escaped is not escaped again. */
  callee: string;
  position: ScriptPosition | undefined;
}

function isScript(place: Place, text: string): boolean {
  if (place.kind !== 'attribute') return place.kind === 'script' || place.kind === 'json';
  return (
    /^on/i.test(place.name) || (URL_ATTRIBUTES.has(place.name.toLowerCase()) && /^\s*javascript:/i.test(text))
  );
}

function ofText(escapeText: (text: string) => string): Escaper {
  return (value, scope) => escapeText(scope.text(value));
}

function escaperFor(place: Place, around: Surroundings): Escaper {
  const isEscaped = around.callee === 'escapehtml' || around.callee === 'escapexml';
  const escapeText = isEscaped ? characters.escapeAllButAmpersand : characters.escapeText;
  switch (place.kind) {
    case 'html':
      return (value, scope) => (value instanceof Markup ? value.html : escapeText(scope.text(value)));
    case 'rcdata':
      return ofText(isEscaped ? escapeText : characters.escapeAttribute);
    case 'xml':
      return (value, scope) => escapeText(characters.xmlCharacters(portableText(value, scope)));
    case 'cdata':
      return (value, scope) =>
        characters.xmlCharacters(portableText(value, scope)).replace(/(?<=\]\]|^\]?)(?=>)/g, ']]><![CDATA[');
    case 'comment':
      return ofText((text) => characters.escapeText(text).replaceAll('-', '&#45;'));
    case 'tag':
      return ofText((text) => (/^(?!on)[a-z0-9-]*$/i.test(text) && !isRisky(text) ? text : ''));
    case 'style':
      return styleEscaper(around);
    case 'script':
      return scriptEscaper(around);
    case 'json':
      return around.position === 'code'
        ? jsonEscaper(around)
        : (value, scope) => characters.escapeJsonString(portableText(value, scope));
    case 'text':
      return ofText((text) => text);
    case 'attribute':
      return attributeEscaper(place.name.toLowerCase(), place.isQuoted, isEscaped, around);
  }
}

/** A name that would give the attribute value after it a meaning which it was not escaped for. */
function isRisky(name: string): boolean {
  return URL_ATTRIBUTES.has(name.toLowerCase()) || /^(style|srcdoc)$/i.test(name);
}

/** HTML in a feed is read far from the site, where only whole URLs work. */
function portableText(value: Value, scope: Scope): string {
  return value instanceof Markup ? absoluteLinks(scope, value.html) : scope.text(value);
}

function styleEscaper({ before }: Surroundings): Escaper {
  return ofText(/url\(\s*[^)]*$/i.test(before) ? encodeCssUrl : characters.escapeCss);
}

function jsonEscaper({ callee }: Surroundings): Escaper {
  return (value, scope) => {
    if (callee === 'tojson' && typeof value === 'string' && isJson(value)) return value;
    const plain = value instanceof Markup || value instanceof Date ? portableText(value, scope) : value;
    return stringifyJson(serialize(scope, plain, { view: 'public', depth: 3, withNulls: true }), scope);
  };
}

function scriptEscaper(around: Surroundings): Escaper {
  if (around.position === 'string') return ofText(characters.escapeScriptString);
  if (around.position !== 'code') return ofText(characters.escapeEverySymbol);
  const toJson = jsonEscaper(around);
  return (value, scope) => characters.scriptSafeJson(toJson(value, scope));
}

export function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

function attributeEscaper(
  name: string,
  isQuoted: boolean,
  isEscaped: boolean,
  around: Surroundings,
): Escaper {
  const quoted = isEscaped ? characters.escapeAllButAmpersand : characters.escapeAttribute;
  const outer = isQuoted ? quoted : characters.escapeUnquoted;
  const inner = escaperInAttribute(name, around);
  return (value, scope) => outer(inner(value, scope));
}

function escaperInAttribute(name: string, around: Surroundings): Escaper {
  if (around.position) {
    const inScript = scriptEscaper(around);
    // A `javascript:` URL is percent-decoded before it runs.
    return name.startsWith('on') ? inScript : (value, scope) => inScript(value, scope).replaceAll('%', '%25');
  }
  if (name === 'style') return styleEscaper(around);
  if (name === 'srcdoc')
    return (value, scope) =>
      value instanceof Markup ? value.html : characters.escapeAttribute(scope.text(value));
  if (!URL_ATTRIBUTES.has(name)) return ofText((text) => text);
  const before = name.endsWith('srcset')
    ? (around.before.split(',').at(-1)?.trimStart() ?? '')
    : around.before;
  const escapeUrl = urlEscaper(before, around.after, around.callee.endsWith('urlencode'));
  return (value, scope) => {
    const text = scope.text(value);
    const rendering = renderingOf(scope.run);
    const { madeUrl, isDocument } = rendering;
    rendering.madeUrl = undefined;
    const isComplete = isDocument && before === '' && madeUrl !== undefined && text.startsWith(madeUrl);
    return (isComplete && text.startsWith('/') ? COMPLETE : '') + escapeUrl(text);
  };
}
