import type { Program } from 'acorn';
import { type Snippet, sliceSnippet } from '../problems/snippet.ts';
import type { ScriptField } from '../schema/definitions.ts';
import { parseJavaScript } from '../script/javascript/parse.ts';
import { scanTemplate, unclosedScript } from '../script/scan.ts';
import { languageOf, otherLanguage, sourceOfField } from '../script/source.ts';
import type { Expression } from '../script/structrscript/ast.ts';
import { parseStructrScript } from '../script/structrscript/parse.ts';
import { narrowedBy } from './audience.ts';
import type { Context } from './context.ts';
import type { Mistake } from './findings.ts';
import { JavaScriptCheck } from './javascript.ts';
import { failureOf } from './paths.ts';
import { isSafe, joined, NULL, SAFE_TEXT, type Shape, UNKNOWN } from './shape.ts';
import { StructrScriptCheck } from './structrscript.ts';

/** What a text writes without escaping, under Structr's rules. */
export type Unescaped = 'nothing' | 'prints' | 'allButPaths' | 'all';

/** A script as it was parsed once, so that every way to it meets the same syntax nodes. */
interface Parsed {
  /** With its `${` and `}`, if it has them. */
  whole: Snippet;
  source: Snippet;
  mistakes: Mistake[];
  expression?: Expression | null;
  program?: Program;
}

const texts = new WeakMap<Snippet, (Parsed | undefined)[]>();
const fields = new WeakMap<Snippet, Parsed>();

/** Checks the scripts in a text. Gives the shape of the script if the text is nothing else, or that of text. */
export function checkText(context: Context, text: Snippet, unescaped: Unescaped = 'nothing'): Shape {
  if (!text.text.includes('${')) return SAFE_TEXT;
  const pieces = texts.get(text) ?? parseText(text, context.strict);
  texts.set(text, pieces);
  const shapes = pieces.map((script) => (script ? checkScript(context, script, unescaped) : SAFE_TEXT));
  return shapes.length === 1 ? (shapes[0] as Shape) : joined(shapes);
}

/** Checks a script without `${}`, and gives the shape of its result. A condition makes its name optional. */
export function checkField(context: Context, field: ScriptField, { isCondition = false } = {}): Shape {
  const script = fields.get(field.source) ?? parse(field.source, { ...field, source: sourceOfField(field) });
  fields.set(field.source, script);
  if (isCondition && script.expression)
    new StructrScriptCheck(script.source).noteTest(script.expression, context);
  return checkScript({ ...context, strict: field.strict }, script, 'nothing');
}

function parseText(text: Snippet, strict: boolean): (Parsed | undefined)[] {
  return scanTemplate(text.text, { escapes: strict }).map(({ kind, start, end }) => {
    const whole = sliceSnippet(text, start, end);
    if (kind === 'script') return parse(whole, { source: sliceSnippet(whole, 2, -1), strict });
    return kind === 'unclosed'
      ? { whole, source: whole, mistakes: [unclosedScript(whole.locate(0))] }
      : undefined;
  });
}

function parse(whole: Snippet, field: ScriptField): Parsed {
  const { source } = field;
  const language = languageOf(source.text);
  if (language === 'other') return { whole, source, mistakes: [otherLanguage(source)] };
  if (language === 'structrscript') {
    const { ast, problems } = parseStructrScript(source);
    return { whole, source, mistakes: problems, expression: ast };
  }
  const parsed: Parsed = {
    whole,
    source: sliceSnippet(source, source.text.indexOf('{') + 1, -1),
    mistakes: [],
  };
  parsed.mistakes = failureOf(() => {
    parsed.program = parseJavaScript({ ...field, source: parsed.source });
  });
  return parsed;
}

function checkScript(outer: Context, script: Parsed, unescaped: Unescaped): Shape {
  const { whole, source, mistakes, expression, program } = script;
  const context = narrowedBy(outer, source.text);
  const { findings } = context.check;
  const spot = { node: script, source: whole, offset: 0 };
  for (const mistake of mistakes) findings.report(context, spot, mistake);
  if (!program && !expression) return mistakes.length ? UNKNOWN : NULL;
  const walk = program ? new JavaScriptCheck(source, context) : new StructrScriptCheck(source);
  const shape =
    walk instanceof JavaScriptCheck
      ? walk.run(program as Program)
      : walk.shapeOf(expression as Expression, context);
  const isGuarded = unescaped === 'prints' || (unescaped === 'allButPaths' && isPath(expression));
  if (unescaped !== 'nothing' && ![...walk.printed, isGuarded ? NULL : shape].every(isSafe)) {
    findings.warn(spot, {
      code: 'unescaped-output',
      message: `${excerpt(whole.text)} can write data to the page unescaped`,
      hint: 'Wrap the data in escapeHtml(), or in escapeJavascript() inside a script.',
    });
  }
  return shape;
}

function isPath(node: Expression | null | undefined): boolean {
  if (node?.kind === 'member') return isPath(node.object);
  if (node?.kind === 'index') return isPath(node.list);
  return node?.kind === 'default' ? isPath(node.path) : node?.kind === 'name';
}

function excerpt(script: string): string {
  const line = script.replace(/\s+/g, ' ');
  return `"${line.length > 60 ? `${line.slice(0, 59)}…` : line}"`;
}
