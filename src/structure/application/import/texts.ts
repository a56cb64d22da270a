import type { Node } from '../../../graph/entity.ts';
import { renderStructrMarkdown } from '../../../media/markdown.ts';
import type { Snippet } from '../../../problems/snippet.ts';
import { escapeDoubleQuoted, escapeText } from '../../../render/escape/characters.ts';
import { type Spot, spotsIn, spotsInDocument } from '../../../render/escape/escapers.ts';
import { type Place, placeInside } from '../../../render/escape/places.ts';
import type { Text } from '../../../render/tree.ts';
import { type Piece, scanTemplate } from '../../../script/scan.ts';
import type { Expression } from '../../../script/structrscript/ast.ts';
import { givesProse } from './sameness.ts';
import { ImportedScript } from './scripts.ts';
import type { Sheet } from './sheet.ts';

type Content = Pick<Text, 'text' | 'contentType' | 'convertsWhole'>;
type Spell = (script: ImportedScript, tree: Expression, spot: Spot) => string;

/** What hand-written markup would take for its own, and scripts in places where it has none. */
const MISREAD = /@structr:|<\/?(c|structr):|\s(c:|data-structr-meta-)[\w-]+=|(\\|<\/?[\w-]*)\$\{/;

/** A text of an export as hand-written markup that renders the same. Undefined if there is none. */
export function convertText(sheet: Sheet, content: Content, parentTag: string): string | undefined {
  const { text } = content;
  const type = content.contentType?.split(';')[0]?.trim().toLowerCase() || 'text/plain';
  const place = placeInside(parentTag);
  const hasScripts = text.text.includes('${');
  if (MISREAD.test(text.text) || (hasScripts && sheet.isVerbatim)) return undefined;
  if (type === 'text/markdown') {
    const isOneScript = piecesOf(text).length === 1;
    if (hasScripts && (place.kind !== 'html' || (content.convertsWhole && !isOneScript))) return undefined;
    return convert(
      sheet,
      text,
      place,
      renderStructrMarkdown,
      (script, tree) => `markdown(${script.value(tree)})`,
    );
  }
  if (type === 'text/plain') {
    const lineBreak = parentTag === 'textarea' ? '\n' : '<br>';
    const { schema } = sheet.importing.graph;
    return convert(
      sheet,
      text,
      place,
      (fixed) => escapeText(fixed).replaceAll('\n', lineBreak),
      (script, tree) =>
        place.kind === 'html' && givesProse(schema, tree)
          ? `lines(${script.value(tree)})`
          : script.value(tree),
    );
  }
  return hasScripts && place.kind === 'html' && !/html|xml/.test(type)
    ? undefined
    : convertRaw(sheet, text, place);
}

/** A text whose results were not escaped, for a place where they are. Undefined if that cannot be done. */
export function convertRaw(sheet: Sheet, text: Snippet, place: Place): string | undefined {
  return convert(sheet, text, place, String, (script, tree, spot) => script.markup(tree, spot));
}

/** A text that keeps Structr's rules, which a comment asks for. */
export function verbatimText({ text, contentType = 'text/plain' }: Content): string {
  return `<c:fragment><!-- @structr:content(${contentType}) -->${escapeText(text.text)}</c:fragment>`;
}

/** The value of an attribute, for double quotes. */
export function convertAttribute(sheet: Sheet, name: string, value: Snippet, link: Node | undefined): string {
  const pieces = piecesOf(value);
  const scripts = pieces.filter(({ kind }) => kind === 'script');
  const spots = spotsIn(value.text, scripts, { kind: 'attribute', name, isQuoted: true });
  const converted = pieces.map((piece) => {
    const written = value.text.slice(piece.start, piece.end);
    const spot = spots[scripts.indexOf(piece)];
    if (!spot) return escapeDoubleQuoted(written).replace('${', '\\${').replace(/\\$/, '&#92;');
    const tree = sheet.admit(written.slice(2, -1));
    if (!tree) return written;
    const script = new ImportedScript(sheet.importing, written.slice(2, -1), value.locate(piece.start), link);
    const fixed = script.fixedText(tree);
    if (fixed !== undefined) return escapeDoubleQuoted(fixed).replaceAll('${', '\\${');
    const isCode = spot.position !== undefined || name === 'style';
    const spelled = isCode && !written.includes('"') ? script.markup(tree, spot) : script.value(tree);
    return `\${${spelled}}`;
  });
  return converted.join('');
}

function piecesOf({ text }: Snippet): Piece[] {
  return scanTemplate(text, { escapes: false });
}

function convert(
  sheet: Sheet,
  text: Snippet,
  place: Place,
  convertFixed: (text: string) => string,
  spell: Spell,
): string | undefined {
  const pieces = piecesOf(text);
  const scripts = pieces.filter(({ kind }) => kind !== 'text');
  const spots = (convertFixed === String ? spotsInDocument : spotsIn)(text.text, scripts, place);
  const converted = pieces.map((piece) => {
    const spot = spots[scripts.indexOf(piece)];
    if (!spot) return convertFixed(text.text.slice(piece.start, piece.end));
    const source = text.text.slice(piece.start + 2, piece.end - 1);
    const tree = piece.kind === 'script' && spot.place.kind !== 'comment' && sheet.admit(source);
    if (!tree) return undefined;
    if (spot.position === 'code') sheet.isLenient = true;
    return `\${${spell(new ImportedScript(sheet.importing, source, text.locate(piece.start)), tree, spot)}}`;
  });
  return converted.includes(undefined) ? undefined : converted.join('');
}
