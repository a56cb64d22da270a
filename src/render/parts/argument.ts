import { decodeHTMLAttribute } from 'entities';
import type { Snippet } from '../../problems/snippet.ts';
import type { Engine } from '../../script/engine.ts';
import type { Scope } from '../../script/scope.ts';
import type { Value } from '../../values/value.ts';
import { tolerate } from '../rendering.ts';
import type { Part } from '../tree.ts';
import { hasStrictScripts } from '../tree.ts';
import { compilePieces, type Embedded } from './pieces.ts';

/** The scope of the scripts in a hand-written tag. */
export function scopeOf(outer: Scope, part: Part): Scope {
  return outer.with({ self: part.entity, strict: hasStrictScripts(part), output: undefined });
}

/** An attribute of a component's tag as a value. One script alone keeps its type, and a bare name is true. */
export function compileArgument(
  engine: Engine,
  part: Part,
  value: Snippet | undefined,
): (scope: Scope) => Value {
  if (!value) return () => true;
  const pieces = compilePieces(engine, value, hasStrictScripts(part), true).filter((piece) => piece !== '');
  const evaluate = (piece: string | Embedded, scope: Scope): Value =>
    typeof piece === 'string'
      ? decodeHTMLAttribute(piece)
      : (tolerate(scope, piece, () => piece.run(scope)) ?? null);
  const [only] = pieces;
  return (outer) => {
    const scope = scopeOf(outer, part);
    if (only && pieces.length === 1) return evaluate(only, scope);
    return pieces.map((piece) => scope.text(evaluate(piece, scope))).join('');
  };
}
