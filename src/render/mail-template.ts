import type { Node } from '../graph/entity.ts';
import type { Graph } from '../graph/graph.ts';
import { startOf } from '../problems/problem.ts';
import { embeddedSnippet, type Snippet } from '../problems/snippet.ts';
import { requireType } from '../schema/lookup.ts';
import type { Scope } from '../script/scope.ts';
import { templateText } from '../values/text.ts';
import { Markup, type Value } from '../values/value.ts';
import { escapeAttribute } from './escape/characters.ts';
import { compileHandlebars } from './handlebars/compile.ts';
import { CONTEXT } from './handlebars/values.ts';
import { compilePieces, type Embedded } from './parts/pieces.ts';
import { rendererOf } from './renderer.ts';
import { capture, sequence } from './steps.ts';

/** What makes a mail template HTML. */
export const HTML_TAG = /<\/[a-z]|<(br|hr|img|p)[\s/>]/i;

/** The mail templates of a name, in all locales. They are the site's code, so their visibility plays no part. */
export function mailTemplatesNamed(graph: Graph, name: string): Node[] {
  return [...graph.indexes.hashed(requireType(graph.schema, 'MailTemplate'), 'name').get(name)] as Node[];
}

/**
 * The text of a mail template with its `${…}` and `{{…}}` filled in. In HTML, values are escaped; without
 * a `language`, a template is HTML if it has a tag.
 */
export function fillMailTemplate(outer: Scope, template: Node, language?: 'html' | 'text'): string {
  const start = template.home?.locate('text') ?? startOf(`MailTemplate ${template.stored('name')}`);
  const source = embeddedSnippet(start, String(template.stored('text') ?? ''));
  const scope = outer.with({ strict: template.home?.kind !== 'export', output: undefined });
  const pieces = compilePieces(scope.engine, source, scope.strict);
  const has = (pattern: RegExp): boolean =>
    pieces.some((piece) => typeof piece === 'string' && pattern.test(piece));
  const isHtml = language ? language === 'html' : has(HTML_TAG);
  const evaluate = (piece: Embedded): string => write(scope, piece, piece.run(scope), isHtml);
  if (!has(/\{\{/))
    return pieces.map((piece) => (typeof piece === 'string' ? piece : evaluate(piece))).join('');
  // The results of scripts reach Handlebars as values, never as a part of its source.
  let inner = scope.bind(CONTEXT, scope.self);
  const parts = pieces.map((piece, index) => {
    if (typeof piece === 'string') return piece;
    inner = inner.bind(`_script${index}`, new Markup(evaluate(piece)));
    return `{{@root._script${index}}}`;
  });
  return fillHandlebars(inner, template, embeddedSnippet(start, parts.join('')), isHtml);
}

/** An export's scripts may put markup together, as in its pages. Its bare paths are only ever data. */
function write(scope: Scope, { strict, isBarePath }: Embedded, value: Value, isHtml: boolean): string {
  const text = templateText(value, scope);
  return isHtml && !(value instanceof Markup) && (strict || isBarePath) ? escapeAttribute(text) : text;
}

function fillHandlebars(scope: Scope, entity: Node, text: Snippet, isHtml: boolean): string {
  const part = {
    kind: 'handlebars',
    entity,
    text,
    location: text.locate(0),
    strict: true,
    guarded: false,
  } as const;
  const steps = compileHandlebars(rendererOf(scope.engine), { ...part, language: isHtml ? 'html' : 'text' });
  return capture(sequence(steps), scope);
}
