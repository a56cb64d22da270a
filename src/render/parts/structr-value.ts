import type { Snippet } from '../../problems/snippet.ts';
import type { Engine } from '../../script/engine.ts';
import type { Scope } from '../../script/scope.ts';
import { templateText } from '../../values/text.ts';
import { tolerate } from '../rendering.ts';
import type { Part } from '../tree.ts';
import { compilePieces } from './pieces.ts';

/** A string template of a part. It has no value if it fails, or if it is nothing but blanks and null results. */
export function compileStructrValue(
  engine: Engine,
  part: Part,
  value: Snippet,
): (scope: Scope) => string | undefined {
  const pieces = compilePieces(engine, value, false);
  const place = { strict: false, location: value.locate(0) };
  return (outer) => {
    const scope = outer.with({ self: part.entity, strict: false, output: undefined });
    return tolerate(scope, place, () => {
      const results = pieces.map((piece) => (typeof piece === 'string' ? piece : piece.run(scope)));
      const isNothing = results.every((result, index) =>
        typeof pieces[index] === 'string' ? String(result).trim() === '' : result === null,
      );
      return isNothing ? undefined : results.map((result) => templateText(result, scope)).join('');
    });
  };
}
