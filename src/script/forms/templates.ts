import { Entity } from '../../graph/entity.ts';
import { CorbelError } from '../../problems/error.ts';
import { fileSnippet, type Snippet } from '../../problems/snippet.ts';
import { templateText } from '../../values/text.ts';
import { DataRecord, type Value } from '../../values/value.ts';
import { compileField, compileTemplate } from '../compile.ts';
import type { ScriptFunction } from '../function.ts';
import { nested } from '../limits.ts';
import type { Scope, Script } from '../scope.ts';

/** Functions that evaluate text as a script. */
export const EVALUATING_FUNCTIONS: ScriptFunction[] = [
  {
    name: 'replace',
    params: 'template, source',
    returns: 'String',
    summary:
      'Evaluates `template` as text with scripts in it, with `source` as `this`; a plain value is `this.value`. The template runs as code, so never pass what a visitor wrote. To substitute text, use `strReplace`.',
    onNull: 'null',
    run: (scope, template, source) =>
      evaluate(scope.with({ self: toSelf(source) }), 'replace()', scope.text(template), (snippet) =>
        compileTemplate(scope.engine, snippet, scope),
      ),
  },
  {
    name: 'evaluateScript',
    params: 'entity, source',
    returns: 'String',
    summary:
      'Runs `source` as a script, with the entity as `this`, and gives the result as text. Never pass what a visitor wrote.',
    onNull: 'empty',
    run(outer, entity, text) {
      const scope = outer.with({ self: entity, output: undefined });
      const result = evaluate(scope, 'evaluateScript()', scope.text(text), (source) =>
        compileField(scope.engine, { source, strict: scope.strict }),
      );
      return templateText(result, scope);
    },
  },
];

const CACHE_SIZE = 500;
const newCache = (): Map<string, Script> => new Map();

function evaluate(scope: Scope, caller: string, text: string, compile: (snippet: Snippet) => Script): Value {
  const cache = scope.engine.shared(newCache);
  const key = `${caller} ${scope.strict} ${text}`;
  const script = cache.get(key) ?? compile(fileSnippet(caller, text));
  if (cache.size >= CACHE_SIZE) cache.clear();
  cache.set(key, script);
  try {
    return nested(scope, caller, () => script(scope));
  } catch (error) {
    // The text stands in no file, so the call is the place to show.
    if (error instanceof CorbelError && error.location?.file === caller) error.location = undefined;
    throw error;
  }
}

function toSelf(source: Value): Value {
  const single = Array.isArray(source) && source.length === 1 ? (source[0] ?? null) : source;
  return single instanceof Entity || single instanceof Map ? single : new DataRecord([['value', single]]);
}
