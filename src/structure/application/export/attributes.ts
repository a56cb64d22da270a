import { decodeHTMLAttribute } from 'entities/decode';
import { BOOLEAN_ATTRIBUTES } from '../../../render/parts/strict-element.ts';
import type { Attribute, Element, Reference } from '../../../render/tree.ts';
import { scanTemplate } from '../../../script/scan.ts';
import { literal, treeOf } from '../expressions.ts';
import type { DomTag } from './dom.ts';
import type { Exporting } from './exporting.ts';
import { ExportedScript } from './scripts.ts';
import type { Meanings } from './substitute.ts';
import { escapedScript, escapedText, piecesOf } from './texts.ts';

/** The attributes of an element, decoded as Structr keeps them. */
export function attributesOf(
  exporting: Exporting,
  element: Element,
  meanings: Meanings,
): DomTag['attributes'] {
  return element.attributes.map(({ name, value }) => {
    const pieces = value
      ? piecesOf(exporting, value, { kind: 'attribute', name, isQuoted: true }, meanings)
      : [];
    const [only] = pieces;
    if (typeof only === 'object' && only.script.tree && pieces.length === 1 && BOOLEAN_ATTRIBUTES.has(name))
      return [name, `\${is(${only.script.condition()}, '${name}')}`];
    const texts = pieces.map((piece) =>
      typeof piece === 'string' ? decodeHTMLAttribute(piece) : escapedScript(exporting, piece, true),
    );
    return [name, texts.join('')];
  });
}

/** A start tag as text, for what Structr's own elements would not write as it is. */
export function startTagOf(
  exporting: Exporting,
  { tag, attributes, spelling }: Element,
  meanings: Meanings,
): string {
  const written = attributes.map(({ name, value, spelling: own }: Attribute) => {
    if (!value) return ` ${name}`;
    const place = name ? ({ kind: 'attribute', name, isQuoted: true } as const) : ({ kind: 'tag' } as const);
    const [text, quote] = [escapedText(exporting, value, place, meanings), own?.quote || '"'];
    return name ? ` ${name}=${quote}${text}${quote}` : ` ${text}`;
  });
  return `<${tag}${written.join('')}${spelling?.startTagEnd ?? '>'}`;
}

/** The names inside a component: those around it, and a script for each attribute of its tag. */
export function argumentsOf(exporting: Exporting, { attributes }: Reference, outer: Meanings): Meanings {
  const meanings = new Map(outer);
  for (const { name, value } of attributes) {
    const pieces = scanTemplate(value?.text ?? '', { escapes: true }).map(({ kind, start, end }) => {
      if (!value || kind !== 'script')
        return literal(decodeHTMLAttribute(value?.text.slice(start, end) ?? ''));
      const { source } = new ExportedScript(
        exporting,
        value.text.slice(start + 2, end - 1),
        value.locate(start),
        outer,
      );
      if (treeOf(source)) return source;
      exporting.losses.add(
        value.locate(start),
        `JavaScript cannot be passed on as "${name}", which is null instead`,
      );
      return 'null';
    });
    const script = pieces.length > 1 ? `concat(${pieces.join(', ')})` : (pieces[0] ?? "''");
    meanings.set(name, value ? script : 'true');
  }
  return meanings;
}
