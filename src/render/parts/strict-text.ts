import type { Entity } from '../../graph/entity.ts';
import type { Snippet } from '../../problems/snippet.ts';
import type { Engine } from '../../script/engine.ts';
import { type Escaper, type Spot, spotsInDocument } from '../escape/escapers.ts';
import type { Place } from '../escape/places.ts';
import { tolerate } from '../rendering.ts';
import type { Render, Step } from '../steps.ts';
import { compilePieces, type Embedded, scriptsAmong } from './pieces.ts';

/** Hand-written text: what is static stays as typed, and each value is escaped for its place. */
export function compileStrictText(engine: Engine, text: Snippet, place: Place, self: Entity): Step[] {
  const pieces = compilePieces(engine, text, true);
  const scripts = scriptsAmong(pieces);
  const spots = spotsInDocument(text.text, scripts, place);
  return pieces.map((piece) =>
    typeof piece === 'string' ? piece : fill(piece, spots[scripts.indexOf(piece)] as Spot, self),
  );
}

function fill(script: Embedded, spot: Spot, self: Entity): Render {
  const escapeValue: Escaper = spot.escape;
  const writesNull = spot.position === 'code';
  return (outer, out) => {
    const { length } = out.html;
    const scope = outer.with({
      self,
      strict: true,
      output: {
        print(value) {
          out.html += escapeValue(value, scope);
        },
        write(html) {
          out.html += html;
        },
      },
    });
    tolerate(scope, script, () => {
      const value = script.run(scope);
      const hasWritten = out.html.length > length;
      if (value === null ? writesNull && !hasWritten : value !== '' || !hasWritten)
        out.html += escapeValue(value, scope);
    });
  };
}
