import { CorbelError } from '../problems/error.ts';
import type { Problem } from '../problems/problem.ts';
import { type Snippet, sliceSnippet } from '../problems/snippet.ts';
import type { ScriptField } from '../schema/definitions.ts';
import { templateText } from '../values/text.ts';
import type { Engine } from './engine.ts';
import { compileJavaScript } from './javascript/compile.ts';
import { PrintBuffer } from './print-buffer.ts';
import { scanTemplate, unclosedScript } from './scan.ts';
import type { Scope, Script } from './scope.ts';
import { javaScriptOf, languageOf, otherLanguage, sourceOfField } from './source.ts';
import { type Compilation, Compiler } from './structrscript/compiler.ts';
import { parseStructrScript } from './structrscript/parse.ts';

/** Hand-written scripts are strict: what Structr tolerates is an error in them. */
export interface CompileOptions {
  strict: boolean;
}

/** Compiles one script with its `${` and `}`. It never throws: mistakes show when the script runs. */
export function compileScript(engine: Engine, piece: Snippet, { strict }: CompileOptions): Script {
  return compileSource(engine, sliceSnippet(piece, 2, -1), { strict });
}

const newFieldCache = (): WeakMap<ScriptField, Script> => new WeakMap();

/** Compiles a condition, query, method or function property, once for each site. */
export function compileField(engine: Engine, field: ScriptField): Script {
  const cache = engine.shared(newFieldCache);
  const script = cache.get(field) ?? compileSource(engine, sourceOfField(field), field);
  cache.set(field, script);
  return script;
}

/** Compiles text with scripts in it. Their results are not escaped, and one that aborts throws. */
export function compileTemplate(
  engine: Engine,
  snippet: Snippet,
  { strict }: CompileOptions,
): (scope: Scope) => string {
  const parts = scanTemplate(snippet.text, { escapes: strict }).flatMap(({ kind, start, end }): Script[] => {
    const piece = sliceSnippet(snippet, start, end);
    if (kind === 'script') return [compileScript(engine, piece, { strict })];
    const text = (): string => piece.text;
    if (kind === 'text') return [text];
    return [withProblems(text, [unclosedScript(piece.locate(0)).toProblem('warning')], strict)];
  });
  return (outer) => {
    const scope = outer.output || outer.strict !== strict ? outer.with({ strict, output: undefined }) : outer;
    let text = '';
    for (const part of parts) text += templateText(part(scope), scope);
    return text;
  };
}

function compileSource(engine: Engine, source: Snippet, options: Omit<ScriptField, 'source'>): Script {
  const { strict } = options;
  const script = compileLanguage(engine, source, options);
  return (scope) => script(scope.strict === strict ? scope : scope.with({ strict }));
}

function compileLanguage(engine: Engine, source: Snippet, options: Omit<ScriptField, 'source'>): Script {
  const language = languageOf(source.text);
  if (language === 'structrscript') return compileStructrScript(engine, source, options.strict);
  const fail = (error: CorbelError): Script => withProblems(() => null, [error.toProblem()], options.strict);
  if (language === 'other') return fail(otherLanguage(source));
  let script: Script | undefined;
  return (scope) => {
    try {
      script ??= compileJavaScript({
        ...options,
        source: javaScriptOf(source),
      });
    } catch (error) {
      if (!(error instanceof CorbelError)) throw error;
      script = fail(error);
    }
    return script(scope);
  };
}

function compileStructrScript(engine: Engine, snippet: Snippet, strict: boolean): Script {
  const { ast, problems } = parseStructrScript(snippet);
  const unit: Compilation = { engine, snippet, strict, problems, prints: false };
  const script = new Compiler(unit).compile(ast ?? undefined);
  return withProblems(unit.prints ? buffered(script) : script, problems, strict);
}

/** What was printed stands in for an empty result. */
function buffered(script: Script): Script {
  return (scope) => {
    if (scope.output) return script(scope);
    const output = new PrintBuffer(scope);
    const value = script(scope.with({ output }));
    return (value === null || value === '') && output.text ? output.text : value;
  };
}

/** A strict script fails at any problem. A lenient one warns, and gives null if there is an error. */
function withProblems(script: Script, problems: Problem[], strict: boolean): Script {
  const [first] = problems;
  if (!first) return script;
  const isBroken = problems.some(({ level }) => level === 'error');
  return (scope) => {
    if (strict) throw new CorbelError(first.code, first.message, first);
    for (const problem of problems) scope.run.report({ ...problem, level: 'warning' });
    return isBroken ? null : script(scope);
  };
}
