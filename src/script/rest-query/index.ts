import { locateError } from '../../problems/error.ts';
import type { Snippet } from '../../problems/snippet.ts';
import { templateText } from '../../values/text.ts';
import type { Value } from '../../values/value.ts';
import { compileHoles, maskScripts } from '../embedded.ts';
import type { Engine } from '../engine.ts';
import type { Scope } from '../scope.ts';
import { parseRequest, toPhrase } from './parse.ts';
import { runRequest } from './run.ts';

export { checkRestQuery } from './check.ts';
export { type QueryParameter, type RestQuery, toRestQuery, urlParameters } from './parameters.ts';
export { findAmong } from './run.ts';

/** Compiles a repeater's REST query. Its mistakes are thrown, with their location, when it runs. */
export function compileRestQuery(
  engine: Engine,
  query: Snippet,
  { strict }: { strict: boolean },
): (scope: Scope) => Value[] {
  const prepare = (): ((scope: Scope) => Value[]) => {
    const masked = maskScripts(query);
    const readHoles = compileHoles(engine, query, masked.holes, strict);
    const style = { strict: true, timeZone: engine.settings.timeZone };
    return (scope) => {
      const phrase = toPhrase(masked, readHoles(scope), (value) => templateText(value, style));
      return runRequest(scope, parseRequest(scope.data.schema, phrase));
    };
  };
  let run: ((scope: Scope) => Value[]) | undefined;
  return (scope) => {
    try {
      run ??= prepare();
      return run(scope);
    } catch (error) {
      throw locateError(error, query.locate(0));
    }
  };
}
