import type { Snippet } from '../../../problems/snippet.ts';
import type { Part } from '../../../render/tree.ts';
import { scanTemplate } from '../../../script/scan.ts';
import { sourceOfField } from '../../../script/source.ts';
import { type Audience, audienceWords } from './audience.ts';
import { decidesAlike, repeatsAlike, runsAlike } from './sameness.ts';
import { ImportedScript } from './scripts.ts';
import type { Sheet } from './sheet.ts';

/** What stands around a part. */
export interface Surroundings {
  audience: Audience;
  /** The data key of the innermost repeater. */
  item?: string | undefined;
}

/** One `c:` attribute with a blank in front, or nothing if it has no value. */
export function directive(name: string, value: string | undefined): string {
  if (!value) return '';
  const quote = value.includes('"') && !value.includes("'") ? "'" : '"';
  const escaped = value.replace(/&(?=#?\w+;)/g, '&amp;');
  return ` c:${name}=${quote}${quote === '"' ? escaped.replaceAll('"', '&quot;') : escaped}${quote}`;
}

/** The `c:` attributes that repeat or hide a part. `join` goes between its repetitions. */
export function directivesOf(sheet: Sheet, part: Part, around: Surroundings, join = ''): string {
  const { showForLocales, hideForLocales } = part;
  const condition = (kind: 'show' | 'hide'): string | undefined =>
    field(
      sheet,
      part,
      part[kind],
      (schema, tree) => runsAlike(schema, tree) && decidesAlike(schema, tree, kind),
    );
  if (showForLocales || hideForLocales) sheet.isLenient = true;
  return [
    directive('audience', audienceWords(sheet.importing, part, around.audience)),
    repeaterOf(sheet, part, around),
    directive('join', part.repeater && join),
    directive('show', condition('show')),
    directive('hide', condition('hide')),
    directive('show-for-locales', showForLocales),
    directive('hide-for-locales', hideForLocales),
    directive('hide-on-index', part.hideOnIndex ? 'true' : ''),
    directive('hide-on-detail', part.hideOnDetail ? 'true' : ''),
  ].join('');
}

/** A script of a part that stands without `${}`. */
export function field(
  sheet: Sheet,
  part: Part,
  source: Snippet | undefined,
  isAlike = runsAlike,
): string | undefined {
  if (!source?.text.trim()) return undefined;
  const { text } = sourceOfField({ source, strict: false });
  const tree = sheet.admit(text, isAlike);
  const link = part.kind === 'element' ? part.link : undefined;
  return tree ? new ImportedScript(sheet.importing, text, source.locate(0), link).value(tree) : text;
}

function repeaterOf(sheet: Sheet, part: Part, { item }: Surroundings): string {
  if (!part.repeater) return '';
  const { key, restQuery, cypherQuery, functionQuery, fallback } = part.repeater;
  const list = field(sheet, part, functionQuery, repeatsAlike);
  if (!restQuery && !cypherQuery && /^[\p{L}_][\p{L}\p{N}_]*$/u.test(key)) {
    if (list) return directive('each', `${key} in ${list}`);
    const owner = fallback === 'sameKey' ? key : item;
    sheet.isLenient = true;
    return directive('each', `${key} in ${owner ? `${owner}.${key}` : 'null'}`);
  }
  const embedsScripts = ({ text }: Snippet): boolean => scanTemplate(text, { escapes: false }).length > 1;
  if (cypherQuery || (restQuery && embedsScripts(restQuery))) sheet.isLenient = true;
  return [
    directive('data-key', key),
    directive('rest-query', restQuery?.text),
    directive('cypher-query', cypherQuery?.text),
    directive('function-query', list),
  ].join('');
}
