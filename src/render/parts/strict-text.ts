import type { Entity } from '../../graph/entity.ts';
import type { Snippet } from '../../problems/snippet.ts';
import type { Engine } from '../../script/engine.ts';
import { type Escaper, Raw, type Spot, spotsInDocument } from '../escape/escapers.ts';
import type { Place } from '../escape/places.ts';
import { tolerate } from '../rendering.ts';
import type { Render, Step } from '../steps.ts';
import { withMarks } from './marks.ts';
import { compilePieces, type Embedded, scriptsAmong } from './pieces.ts';
import { guardFor } from './structr-text.ts';

/** Hand-written text: what is static stays as typed, and each value is escaped for its place. */
export function compileStrictText(
  engine: Engine,
  text: Snippet,
  place: Place,
  self: Entity,
  strict = true,
): Step[] {
  const pieces = compilePieces(engine, text, strict, true);
  const scripts = scriptsAmong(pieces);
  const spots = spotsInDocument(text.text, scripts, place);
  return pieces.map((piece) => {
    if (typeof piece === 'string') return piece;
    const spot = spots[scripts.indexOf(piece)] as Spot;
    const render = fill(piece, spot, self);
    return spot.place.kind === 'html' ? withMarks(render) : render;
  });
}

/** Structr's authors put JSON into scripts as text, so text that is JSON stays code. */
function asCode(spot: Spot): Escaper {
  const guard = guardFor(spot) ?? spot.escape;
  return (value, scope) => (value instanceof Raw ? value.html : guard(value, scope));
}

function fill(script: Embedded, spot: Spot, self: Entity): Render {
  const { strict } = script;
  const writesNull = spot.position === 'code';
  const escapeValue: Escaper = !strict && writesNull ? asCode(spot) : spot.escape;
  return (outer, out) => {
    const { length } = out.html;
    const scope = outer.with({
      self,
      strict,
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
      if (!strict && scope.text(value).trim() === '') return;
      const hasWritten = out.html.length > length;
      if (value === null ? writesNull && !hasWritten : value !== '' || !hasWritten)
        out.html += escapeValue(value, scope);
    });
  };
}
