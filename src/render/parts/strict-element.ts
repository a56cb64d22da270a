import type { Engine } from '../../script/engine.ts';
import { templateText } from '../../values/text.ts';
import type { Value } from '../../values/value.ts';
import { type Spot, spotsIn } from '../escape/escapers.ts';
import { compileForm } from '../forms/form.ts';
import { tolerate } from '../rendering.ts';
import type { Compiler, Step } from '../steps.ts';
import type { Attribute, Element } from '../tree.ts';
import { hasStrictScripts } from '../tree.ts';
import { scopeOf } from './argument.ts';
import { compileConfiguration, isTruthy } from './controls.ts';
import { compilePieces, scriptsAmong } from './pieces.ts';
import { compileSelection } from './selection.ts';

/** Attributes that count by being there, so that `checked="false"` would mean the opposite. */
export const BOOLEAN_ATTRIBUTES = new Set(
  `allowfullscreen async autofocus autoplay checked controls default defer disabled formnovalidate hidden inert ismap
  loop multiple muted nomodule novalidate open playsinline readonly required reversed selected`.split(/\s+/),
);

/** A hand-written element, spelled as it was typed. */
export function compileStrictElement(compiler: Compiler, element: Element): Step[] {
  const { engine } = compiler;
  const { startTagEnd = '>', endTag = '' } = element.spelling ?? {};
  const start = [
    `<${element.tag}`,
    ...element.attributes.map((attribute) => compileAttribute(engine, element, attribute)),
    compileSelection(engine, element),
  ];
  const inside = [
    compileConfiguration(engine, element),
    ...element.children.flatMap((child) => compiler.steps(child)),
  ];
  if (element.form) return [compileForm(engine, element, element.form, start, inside), endTag];
  return [...start, startTagEnd, ...inside, endTag];
}

function compileAttribute(engine: Engine, element: Element, { name, value, spelling }: Attribute): Step {
  const { before = ' ', quote = '"' } = spelling ?? {};
  if (!value) return before + name;
  const strict = hasStrictScripts(element);
  const pieces = compilePieces(engine, value, strict, true);
  const scripts = scriptsAmong(pieces);
  if (scripts.length === 0) return `${before}${name}=${quote}${pieces.join('')}${quote}`;

  // A script in the place of an attribute gives a bare name, such as `checked`.
  const spots = spotsIn(
    value.text,
    scripts,
    name ? { kind: 'attribute', name, isQuoted: true } : { kind: 'tag' },
  );
  const [open, close] = name ? [`${before}${name}=${quote || '"'}`, quote || '"'] : [before, ''];
  const isOnlyScripts = pieces.every((piece) => typeof piece !== 'string' || piece.trim() === '');
  const isBoolean =
    strict &&
    isOnlyScripts &&
    element.spelling?.language === 'html' &&
    BOOLEAN_ATTRIBUTES.has(name.toLowerCase());
  const isAbsent = (result: Value): boolean => result === null || (isBoolean && !isTruthy(result));
  return (outer, out) => {
    const scope = scopeOf(outer, element);
    let [text, index, isPresent] = ['', 0, !isOnlyScripts];
    for (const piece of pieces) {
      if (typeof piece === 'string') {
        text += piece;
        continue;
      }
      const spot = spots[index++] as Spot;
      const written = tolerate(scope, piece, () => {
        const result = piece.run(scope);
        isPresent ||= !isAbsent(result);
        const shown = !strict && result instanceof Date ? templateText(result, scope) : result;
        return spot.escape(isBoolean && result === true ? name : shown, scope);
      });
      if (written === undefined && !strict) return;
      text += written ?? '';
    }
    if (isPresent) out.html += open + text + close;
  };
}
