import { type Snippet, sliceSnippet } from '../../problems/snippet.ts';
import {
  type Element,
  type Fragment,
  type Language,
  type Part,
  partsIn,
  type Reference,
  VOID_TAGS,
} from '../../render/tree.ts';
import { INSTRUCTION_MARK } from '../structr/instructions.ts';
import { endsBefore, mayStayOpen } from './implied-ends.ts';
import { applyInstructions } from './instructions.ts';
import type { PartMaker } from './part-maker.ts';
import { isOwnTag, openPart } from './start-tag.ts';
import { type StartTag, type Token, tokenize } from './tokens.ts';

/** Rendering recurses once for each level. */
const DEEPEST = 400;

/** Reads hand-written markup into parts. Nothing is added or moved: rendered, it is the text as typed. */
export function parseMarkup(maker: PartMaker, source: Snippet, language: Language): Part[] {
  const builder = new TreeBuilder(maker, source, language);
  if (language === 'html' || language === 'xml')
    for (const token of tokenize(source, language)) builder.take(token);
  return builder.finish();
}

interface Open {
  name: string;
  part: Element | Fragment | Reference;
}

class TreeBuilder {
  readonly #maker: PartMaker;
  readonly #source: Snippet;
  readonly #language: Language;
  readonly #roots: Part[] = [];
  readonly #open: Open[] = [];
  #instructions: Snippet[] = [];
  /** Where the text that is in no part yet begins. */
  #cursor = 0;
  /** Each part costs as much as it is deep, so the rest of such a file stays text. */
  #isTooDeep = false;

  constructor(maker: PartMaker, source: Snippet, language: Language) {
    this.#maker = maker;
    this.#source = source;
    this.#language = language;
  }

  take(token: Token): void {
    if (this.#isTooDeep) return;
    const depth = token.kind === 'end' ? this.#depthOf(this.#nameOf(token.name)) : 0;
    // An end tag without a start tag, as in a footer that closes what a header opened, stays text.
    if (depth < 0) return;
    this.#takeText(token.start);
    this.#cursor = token.end;
    if (token.kind === 'start') this.#start(token);
    else if (token.kind === 'end') this.#end(depth, this.#source.text.slice(token.start, token.end));
    else if (token.text.text.includes(INSTRUCTION_MARK)) this.#instructions.push(token.text);
    else
      this.#add({
        ...this.#maker.settings('DOMText', this.#source.locate(token.start)),
        kind: 'comment',
        text: token.text,
      });
  }

  finish(): Part[] {
    this.#takeText(this.#source.text.length);
    this.#closeAbove(0);
    return this.#roots;
  }

  #nameOf(name: string): string {
    return this.#language === 'html' ? name.toLowerCase() : name;
  }

  #start(tag: StartTag): void {
    const name = this.#nameOf(tag.name);
    const isHtml = this.#language === 'html';
    while (isHtml && endsBefore(this.#open.at(-1)?.name ?? '', name)) this.#open.pop();
    const part = openPart(this.#maker, this.#source, tag, this.#language);
    this.#add(part);
    if (tag.ending.endsWith('/>') || (isHtml && VOID_TAGS.has(name))) return;
    this.#isTooDeep = this.#open.length >= DEEPEST;
    if (!this.#isTooDeep) this.#open.push({ name, part });
    else
      this.#maker.loading.problems.error(
        'too-deep',
        `elements are nested more than ${DEEPEST} deep`,
        this.#open[0]?.part.location,
        'Look for missing end tags.',
      );
  }

  /** How many elements are open around the one that an end tag closes. No end tag reaches out of one of Corbel's tags. */
  #depthOf(name: string): number {
    const depth = this.#open.findLastIndex(
      (open) => open.name === name || (isOwnTag(open.name) && !isOwnTag(name)),
    );
    return this.#open[depth]?.name === name ? depth : -1;
  }

  #end(depth: number, endTag: string): void {
    this.#closeAbove(depth + 1);
    const { part } = this.#open.pop() as Open;
    if (part.kind === 'element' && part.spelling) part.spelling.endTag = endTag;
  }

  /** An ordinary element may stay open. One that repeats or hides its content has to show where that ends. */
  #closeAbove(depth: number): void {
    for (const { name, part } of this.#open.splice(depth)) {
      const isControlled =
        part.repeater || part.show || part.hide || part.guarded || ('form' in part && part.form);
      if (part.kind === 'element' && (!isControlled || mayStayOpen(name))) continue;
      this.#maker.loading.problems.error(
        'unclosed-tag',
        `this <${name}> is never closed`,
        part.location,
        `Add </${name}>.`,
      );
    }
  }

  #takeText(end: number): void {
    if (end <= this.#cursor) return;
    const text = sliceSnippet(this.#source, this.#cursor, end);
    this.#add({
      ...this.#maker.settings('DOMText', text.locate(0)),
      kind: 'text',
      text,
      language: this.#language,
    });
  }

  #add(part: Part): void {
    const parent = this.#open.at(-1)?.part;
    (parent ? partsIn(parent) : this.#roots).push(part);
    if (part.kind === 'text' && part.text.text.trim() === '') return;
    for (const comment of this.#instructions) applyInstructions(this.#maker.loading, part, comment);
    this.#instructions = [];
  }
}
