import { Entity } from '../../graph/entity.ts';
import type { Engine } from '../../script/engine.ts';
import { nested } from '../../script/limits.ts';
import type { Scope } from '../../script/scope.ts';
import { escapeDoubleQuoted } from '../escape/characters.ts';
import { compileWiring } from '../events/attributes.ts';
import { wiredElement } from '../events/mapping.ts';
import { renderingOf } from '../rendering.ts';
import { type Compiler, type Render, type Step, sequence } from '../steps.ts';
import { type Attribute, type Element, type Part, VOID_TAGS } from '../tree.ts';
import { compileConfiguration } from './controls.ts';
import { compileSelection } from './selection.ts';
import { compileStructrValue } from './structr-value.ts';

/** Tags that Structr writes without a line break before them. */
const INLINE_TAGS = new Set(
  `a b bdi bdo cite code data dfn em g i img kbd mark pre q rp rt ruby s samp small span strong sub sup textarea
  time u var wbr`.split(/\s+/),
);

/** An element under Structr's rules, indented as Structr does it. */
export function compileStructrElement(compiler: Compiler, element: Element): Step[] {
  const { engine } = compiler;
  const { tag, children } = element.master ?? element;
  const startTag = sequence([
    `<${tag}`,
    ...compileAttributes(engine, element),
    compileSelection(engine, element),
    compileWiring(engine, element),
    '>',
    compileConfiguration(engine, element),
  ]);
  const isLazy = !!wiredElement(element)?.wiring?.renderingMode;
  const inside: Render = (scope, out, depth) => {
    if (isLazy && isPutOff(scope, element)) return;
    for (const child of children) compiler.render(child)(scope, out, depth);
  };
  const [isBlock, holdsBlock] = [isBlockElement(element), children.some(isBlockElement)];
  const isDocument = tag === 'html' && !compiler.shared.parentOf(element);
  const render: Render = (scope, out, depth) => {
    const lineBreak = `\n${'\t'.repeat(depth)}`;
    if (isDocument) out.html += '<!DOCTYPE html>\n';
    else if (isBlock && depth > 0) out.html += lineBreak;
    startTag(scope, out, depth);
    if (VOID_TAGS.has(tag)) return;
    if (element.master) nested(scope, `the component <${tag}>`, () => inside(scope, out, depth + 1));
    else inside(scope, out, depth + 1);
    out.html += `${holdsBlock ? lineBreak : ''}</${tag}>`;
  };
  return [render];
}

/** A lazy element is sent empty, unless it is what the browser has come back for. A static host could not answer. */
function isPutOff({ run }: Scope, element: Element): boolean {
  const { search, partial } = renderingOf(run);
  return run.purpose !== 'build' && !search && partial !== element;
}

/** `abbr` left the inline tags with Structr 6, which is also when blank custom attributes began to be written. */
export function isBlockElement(part: Part): boolean {
  if (part.kind !== 'element') return false;
  const { tag } = part.master ?? part;
  return !INLINE_TAGS.has(tag) && !(tag === 'abbr' && part.dropsBlankCustomAttributes);
}

function isCustom({ name }: Attribute): boolean {
  return /^(data|aria)-/.test(name);
}

function compileAttributes(engine: Engine, element: Element): Step[] {
  const compile = (attribute: Attribute): Step => compileAttribute(engine, element, attribute);
  const custom = element.attributes.filter(isCustom).sort((a, b) => (a.name < b.name ? -1 : 1));
  const html = (element.master ?? element).attributes.filter((attribute) => !isCustom(attribute));
  const key = element.marksItem ? element.repeater?.key : undefined;
  const markItem: Render = (scope, out) => {
    const item = scope.bound(key ?? '');
    if (item instanceof Entity) out.html += ` data-repeater-data-object-id="${item.id}"`;
  };
  return [...html.map(compile), key ? markItem : '', ...custom.map(compile)];
}

function compileAttribute(engine: Engine, element: Element, attribute: Attribute): Step {
  const write = (value: string | undefined): string => {
    const text = isCustom(attribute) ? value?.trim() : value;
    if (text === undefined || (!text && isCustom(attribute) && element.dropsBlankCustomAttributes)) return '';
    return ` ${attribute.name}="${escapeDoubleQuoted(text)}"`;
  };
  if (!attribute.value?.text) return write('');
  if (!attribute.value.text.includes('${'))
    return write(attribute.value.text.trim() ? attribute.value.text : undefined);
  const evaluate = compileStructrValue(engine, element, attribute.value);
  return (scope, out) => {
    out.html += write(evaluate(scope));
  };
}
