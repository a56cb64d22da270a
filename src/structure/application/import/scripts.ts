import type { Node } from '../../../graph/entity.ts';
import { pathOf } from '../../../graph/files.ts';
import type { Location } from '../../../problems/problem.ts';
import type { Spot } from '../../../render/escape/escapers.ts';
import type { Expression } from '../../../script/structrscript/ast.ts';
import { allIn, branchesOf, calleeOf, literal, respell, textIn } from '../expressions.ts';
import { flagsOf, isAnyOf } from '../nodes.ts';
import type { Importing } from './importing.ts';
import { givesProse } from './sameness.ts';

/** Where a value lands, as far as its escaping goes. */
export type Landing = Pick<Spot, 'place' | 'position'>;

/** One script of an export, to be spelled as a hand-written one. */
export class ImportedScript {
  readonly #importing: Importing;
  readonly #source: string;
  readonly #location: Location;
  readonly #link: Node | undefined;

  constructor(importing: Importing, source: string, location: Location, link?: Node) {
    this.#importing = importing;
    this.#source = source;
    this.#location = location;
    this.#link = link;
  }

  /** An expression whose result was escaped, and is so again. What it prints was not. */
  value(node: Expression): string {
    if (node.kind === 'name' && node.name === 'link' && this.#link)
      return `first(find('${this.#link.type.name}', 'id', '${this.#link.id}'))`;
    const isPrinted = calleeOf(node) === 'print';
    return respell(this.#source, node, (child) =>
      isPrinted ? this.markup(child, { place: { kind: 'html' } }) : this.value(child),
    );
  }

  /** An expression whose result was written as it is: the author's markup stays markup, and data becomes data. */
  markup(node: Expression, landing: Landing): string {
    const branches = branchesOf(node);
    if (branches.length > 0) {
      return respell(this.#source, node, (child) =>
        branches.includes(child) ? this.markup(child, landing) : this.value(child),
      );
    }
    const callee = calleeOf(node);
    if (callee === 'print' || callee === 'each' || callee === 'store') return this.value(node);
    const isOwnText = callee === 'localize' && allIn(node).every((inner) => inner === node || textIn(inner));
    if (isOwnText || (callee.startsWith('escape') && landing.position)) return `raw(${this.value(node)})`;
    if (holdsMarkup(node, landing)) return `raw(${this.#assembled(node, landing)})`;
    if (landing.place.kind !== 'html' || callee.startsWith('escape')) return this.value(node);
    if (!givesProse(this.#importing.graph.schema, node)) return this.value(node);
    if (allIn(node).some(({ kind }) => kind === 'call' || kind === 'method'))
      this.#note(node, 'was written unescaped, and is now sanitised; use raw() if it gives your own markup');
    return `sanitize(${this.value(node)})`;
  }

  /** What an expression such as `link.path` gives to everybody, if that is a fixed text. */
  fixedText(node: Expression): string | undefined {
    const link = this.#link;
    if (!link || node.kind !== 'member' || node.object.kind !== 'name' || node.object.name !== 'link')
      return undefined;
    if (!flagsOf(link).public || link.stored('hidden') === true) return undefined;
    if (node.key === 'path' && isAnyOf(link, 'AbstractFile')) return pathOf(link);
    const value = node.key === 'id' ? link.id : link.stored(node.key);
    return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
  }

  /** Markup that is put together as text, with the data in it escaped. */
  #assembled(node: Expression, landing: Landing): string {
    const branches = branchesOf(node);
    if (node.kind === 'literal' || /^(escape|urlencode|toJson)/.test(calleeOf(node))) return this.value(node);
    if (branches.length > 0 || calleeOf(node) === 'concat') {
      return respell(this.#source, node, (child) =>
        branches.length === 0 || branches.includes(child)
          ? this.#assembled(child, landing)
          : this.value(child),
      );
    }
    if (!holdsMarkup(node, landing))
      return `${landing.position ? 'escapeJavascript' : 'escapeHtml'}(${this.value(node)})`;
    this.#note(node, 'mixes markup with data, and still writes that data unescaped');
    return this.value(node);
  }

  #note(node: Expression, what: string): void {
    this.#importing.losses.add(
      this.#location,
      `${literal(this.#source.slice(node.start, node.end))} ${what}`,
    );
  }
}

/** Whether an expression spells out text that would mean something else if it were escaped. */
function holdsMarkup(node: Expression, landing: Landing): boolean {
  const text = textIn(node);
  if (text !== undefined) return significantIn(landing).test(text);
  const branches = branchesOf(node);
  if (branches.length > 0) return branches.some((branch) => holdsMarkup(branch, landing));
  if (node.kind !== 'call') return false;
  if (calleeOf(node) === 'concat') return node.args.some((arg) => holdsMarkup(arg, landing));
  // Other functions take patterns and keys, so only a tag shows that they make markup.
  return (
    !/^(escape|stripHtml|include|render)/.test(calleeOf(node)) &&
    allIn(node).some((inner) => /<\/?[a-z][^<]*>/i.test(textIn(inner) ?? ''))
  );
}

function significantIn({ place, position }: Landing): RegExp {
  if (position === 'code') return /./s;
  if (position) return /[\\'"`]/;
  if (place.kind === 'tag') return /[^a-z0-9-]/i;
  const isStyle = place.kind === 'style' || (place.kind === 'attribute' && place.name === 'style');
  if (isStyle) return /[^\w #%.,+/-]/;
  return place.kind === 'attribute' ? /[&"'?#]/ : /[&<>]/;
}
