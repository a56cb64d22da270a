import { CorbelError } from '../problems/error.ts';
import type { Location } from '../problems/problem.ts';
import { type Snippet, sliceSnippet } from '../problems/snippet.ts';
import type { Value } from '../values/value.ts';
import { compileScript } from './compile.ts';
import type { Engine } from './engine.ts';
import { scanTemplate } from './scan.ts';
import type { Scope } from './scope.ts';

/** Stands for each character of a `${}` in a query's syntax. */
export const HOLE = '\0';

/** The place of one `${}` in a query. */
export interface Hole {
  start: number;
  end: number;
}

/** A query with its scripts blanked out. Parsers see only this, so no value can become syntax. */
export interface MaskedQuery {
  /** As long as the query, so that offsets hold for both. */
  syntax: string;
  holes: Hole[];
  locate(offset: number): Location | undefined;
}

/** Blanks out the `${}` of a query. Throws if one is not closed. */
export function maskScripts(query: Snippet): MaskedQuery {
  const locate = (offset: number): Location => query.locate(offset);
  const stray = query.text.indexOf(HOLE);
  if (stray >= 0)
    throw new CorbelError('bad-query', 'a query cannot hold a NUL character', { location: locate(stray) });
  const masked: MaskedQuery = { syntax: '', holes: [], locate };
  for (const { kind, start, end } of scanTemplate(query.text, { escapes: false })) {
    if (kind === 'unclosed') {
      const details = { location: locate(start), hint: 'Add the missing "}".' };
      throw new CorbelError('unclosed-script', 'this "${" is never closed', details);
    }
    if (kind === 'script') masked.holes.push({ start, end });
    masked.syntax += kind === 'script' ? HOLE.repeat(end - start) : query.text.slice(start, end);
  }
  return masked;
}

/** Compiles the scripts of a query to one function that gives their values, in the order of the holes. */
export function compileHoles(
  engine: Engine,
  query: Snippet,
  holes: Hole[],
  strict: boolean,
): (scope: Scope) => Value[] {
  const scripts = holes.map(({ start, end }) =>
    compileScript(engine, sliceSnippet(query, start, end), { strict }),
  );
  return (scope) => {
    const silent = scope.with({ output: undefined });
    return scripts.map((script) => script(silent));
  };
}
