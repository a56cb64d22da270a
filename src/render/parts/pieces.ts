import { CorbelError } from '../../problems/error.ts';
import type { Location } from '../../problems/problem.ts';
import { type Snippet, sliceSnippet } from '../../problems/snippet.ts';
import { compileScript } from '../../script/compile.ts';
import type { Engine } from '../../script/engine.ts';
import { scanTemplate } from '../../script/scan.ts';
import type { Script } from '../../script/scope.ts';
import type { Hole } from '../escape/places.ts';

/** One `${…}` of a text, compiled. */
export interface Embedded extends Hole {
  run: Script;
  strict: boolean;
  /** Whether it only reads a path, such as `${current.text}`. */
  isBarePath: boolean;
  readonly location: Location;
}

const BARE_PATH = /^\$\{\s*[\p{L}_][\p{L}\p{N}_.!\-[\]]*\s*\}$/u;

/** Cuts a text into static text and scripts. An unclosed script is one that fails. */
export function compilePieces(
  engine: Engine,
  snippet: Snippet,
  strict: boolean,
  escapes = strict,
): (string | Embedded)[] {
  if (!snippet.text.includes('${')) return [snippet.text];
  return scanTemplate(snippet.text, { escapes }).map(({ kind, start, end }) => {
    const piece = sliceSnippet(snippet, start, end);
    if (kind === 'text') return piece.text;
    const run = kind === 'script' ? compileScript(engine, piece, { strict }) : () => refuseUnclosed(piece);
    return { start, end, run, strict, isBarePath: BARE_PATH.test(piece.text), location: piece.locate(0) };
  });
}

export function scriptsAmong(pieces: (string | Embedded)[]): Embedded[] {
  return pieces.filter((piece) => typeof piece !== 'string');
}

function refuseUnclosed(piece: Snippet): never {
  throw new CorbelError('unclosed-script', 'this "${" is never closed', {
    location: piece.locate(0),
    hint: 'Add the "}", or write "\\${" for the characters themselves.',
  });
}
