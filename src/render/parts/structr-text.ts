import type { Entity } from '../../graph/entity.ts';
import { renderStructrMarkdown } from '../../media/markdown.ts';
import { sanitizeHtml } from '../../media/sanitize.ts';
import type { Engine } from '../../script/engine.ts';
import type { Scope } from '../../script/scope.ts';
import { templateText } from '../../values/text.ts';
import { Markup, type Value } from '../../values/value.ts';
import { escapeText, scriptSafeJson } from '../escape/characters.ts';
import { type Escaper, isJson, Raw, type Spot, spotsInDocument } from '../escape/escapers.ts';
import { type Place, placeInside } from '../escape/places.ts';
import { tolerate } from '../rendering.ts';
import { capture, type Render, type Step, sequence } from '../steps.ts';
import type { Text } from '../tree.ts';
import { withMarks } from './marks.ts';
import { compilePieces, type Embedded, scriptsAmong } from './pieces.ts';

type Content = Pick<Text, 'text' | 'contentType' | 'convertsWhole'>;

/** A text under Structr's rules: its content type converts the static text and the results alike. */
export function compileStructrText(
  engine: Engine,
  content: Content,
  parentTag: string,
  self: Entity,
): Step[] {
  const type = content.contentType?.split(';')[0]?.trim().toLowerCase() || 'text/plain';
  const pieces = compilePieces(engine, content.text, false);
  const scripts = scriptsAmong(pieces);
  const stepsWith = (
    convert: (text: string) => string,
    guard: (script: Embedded) => Escaper | undefined,
    isHtmlText: (script: Embedded) => boolean = () => false,
  ): Step[] =>
    pieces.map((piece) => {
      if (typeof piece === 'string') return convert(piece);
      const guarded = piece.isBarePath ? guard(piece) : undefined;
      const render = fill(piece, guarded ?? ((value, scope) => convert(scope.text(value))), self);
      return isHtmlText(piece) ? withMarks(render) : render;
    });

  if (type === 'text/markdown' && content.convertsWhole) {
    const source = sequence(stepsWith(unchanged, () => undefined));
    const clean = scripts.some((script) => script.isBarePath) ? sanitize : unchanged;
    const convertWhole: Render = (scope, out) => {
      out.html += clean(renderStructrMarkdown(capture(source, scope)));
    };
    return [convertWhole];
  }
  if (type === 'text/markdown') {
    return stepsWith(
      renderStructrMarkdown,
      () => (value, scope) => sanitize(renderStructrMarkdown(scope.text(value))),
    );
  }
  const isPlain = type === 'text/plain';
  const place = isPlain && parentTag !== 'script' ? undefined : placeOf(type, parentTag, content.text.text);
  const spots = place ? spotsInDocument(content.text.text, scripts, place) : [];
  const convert = isPlain ? (text: string): string => escapePlain(text, parentTag) : unchanged;
  const spotOf = (script: Embedded): Spot | undefined => spots[scripts.indexOf(script)];
  const isHtmlText = (script: Embedded): boolean =>
    (isPlain ? placeInside(parentTag) : spotOf(script)?.place)?.kind === 'html';
  return stepsWith(convert, (script) => guardFor(spotOf(script)), isHtmlText);
}

function sanitize(html: string): string {
  return sanitizeHtml(html, 'text');
}

function unchanged(text: string): string {
  return text;
}

function escapePlain(text: string, parentTag: string): string {
  return parentTag === 'textarea' ? escapeText(text) : escapeText(text).replaceAll('\n', '<br>');
}

/** Where a bare path is guarded: in HTML and in scripts. Other content types write it as it is. */
function placeOf(type: string, parentTag: string, text: string): Place | undefined {
  const inside = placeInside(parentTag);
  if (inside.kind !== 'html') return inside;
  if (/(java|ecma)script/.test(type)) return { kind: 'script' };
  return type === 'text/html' || text.startsWith('<svg') ? inside : undefined;
}

/** A bare path shows stored or requested data, which keeps its formatting but may not run anything. */
export function guardFor(spot: Spot | undefined): Escaper | undefined {
  if (!spot) return undefined;
  if (spot.place.kind === 'html') {
    return (value, scope) => (value instanceof Markup ? value.html : sanitize(scope.text(value)));
  }
  if (spot.place.kind === 'style') return (value, scope) => scope.text(value).replaceAll('<', '\\3c ');
  if (spot.place.kind !== 'script' || spot.position !== 'code') return spot.escape;
  return (value, scope) => {
    const text = scope.text(value);
    return spot.escape(isJson(text) ? new Raw(scriptSafeJson(text)) : text, scope);
  };
}

function fill(script: Embedded, toText: Escaper, self: Entity): Render {
  return (outer, out) => {
    const write = (html: string): void => {
      out.html += html;
    };
    const print = (value: Value): void => write(templateText(value, scope));
    const scope: Scope = outer.with({ self, strict: false, output: { print, write } });
    tolerate(scope, script, () => {
      const value = script.run(scope);
      if (scope.text(value).trim() !== '') write(toText(value, scope));
    });
  };
}
