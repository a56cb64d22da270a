import { createRequire } from 'node:module';
import type { TokenizerCallbacks } from 'htmlparser2';
import { CorbelError } from '../../../problems/error.ts';
import type { Problems } from '../../../problems/problems.ts';
import { type Snippet, sliceSnippet } from '../../../problems/snippet.ts';
import { VOID_TAGS } from '../../../render/tree.ts';
import { decodeEntities } from '../decoding.ts';

/** An element as it is written. */
export interface Tag {
  kind: 'tag';
  name: string;
  /** Decoded. A bare name has an empty value. */
  attributes: Map<string, Snippet>;
  children: Syntax[];
  /** The file, and where the element and its content stand in it. */
  file: Snippet;
  outer: [start: number, end: number];
  inner: [start: number, end: number];
}

/** A piece of markup as it is written. A text is decoded; a comment is not, as that depends on its kind. */
export type Syntax = Tag | { kind: 'text' | 'comment'; text: Snippet };

/** Deeper than any real page, and shallow enough for everything that walks the tree by recursion. */
const MAX_DEPTH = 400;

/** Parses Structr's markup: nesting is exactly as written, and no element holds raw text. */
export function parseMarkup(file: Snippet, problems: Problems): Syntax[] {
  const { Tokenizer } = createRequire(import.meta.url)('htmlparser2') as typeof import('htmlparser2');
  const builder = new TreeBuilder(file);
  const tokenizer = new Tokenizer({ xmlMode: true, decodeEntities: false }, builder);
  try {
    tokenizer.write(file.text);
    tokenizer.end();
  } catch (error) {
    if (!(error instanceof CorbelError)) throw error;
    problems.add(error.toProblem());
    return [];
  }
  if (builder.opening) {
    const message = `the tag <${builder.opening.name}> never ends, so the rest of the file is left out`;
    problems.warn(
      'bad-markup',
      message,
      file.locate(builder.opening.outer[0]),
      'Look for a missing quote or ">".',
    );
  }
  return builder.top;
}

class TreeBuilder implements TokenizerCallbacks {
  readonly top: Syntax[] = [];
  /** The element whose start tag is being read. */
  opening: Tag | undefined;
  readonly #file: Snippet;
  readonly #open: Tag[] = [];
  #attribute = { name: '', start: 0, end: 0, hasValue: false };

  constructor(file: Snippet) {
    this.#file = file;
  }

  ontext(start: number, end: number): void {
    if (start < 0) return;
    this.#append({ kind: 'text', text: decodeEntities(sliceSnippet(this.#file, start, end)) });
  }

  oncdata(start: number, end: number, closer: number): void {
    this.#append({ kind: 'text', text: sliceSnippet(this.#file, start, end - closer) });
  }

  oncomment(start: number, end: number, closer: number): void {
    this.#append({ kind: 'comment', text: sliceSnippet(this.#file, start, end - closer) });
  }

  onopentagname(start: number, end: number): void {
    const [file, name] = [this.#file, this.#file.text.slice(start, end)];
    const outer: Tag['outer'] = [start - 1, end];
    this.opening = { kind: 'tag', name, attributes: new Map(), children: [], file, outer, inner: [end, end] };
  }

  onattribname(start: number, end: number): void {
    this.#attribute = { name: this.#file.text.slice(start, end), start, end: start, hasValue: false };
  }

  onattribdata(start: number, end: number): void {
    const { name, hasValue, start: first } = this.#attribute;
    this.#attribute = { name, start: hasValue ? first : start, end, hasValue: true };
  }

  onattribend(): void {
    const { name, start, end } = this.#attribute;
    if (this.opening?.attributes.has(name)) return;
    this.opening?.attributes.set(name, decodeEntities(sliceSnippet(this.#file, start, end)));
  }

  onopentagend(end: number): void {
    const tag = this.#place(end);
    if (!tag || VOID_TAGS.has(tag.name.toLowerCase())) return;
    if (this.#open.push(tag) <= MAX_DEPTH) return;
    throw new CorbelError('bad-markup', `elements are nested more than ${MAX_DEPTH} deep`, {
      location: this.#file.locate(tag.outer[0]),
      hint: 'Look for missing end tags: in an export, no element closes by itself.',
    });
  }

  onselfclosingtag(end: number): void {
    this.#place(end);
  }

  onclosetag(start: number, end: number): void {
    const { text } = this.#file;
    const name = text.slice(start, end);
    const depth = this.#open.findLastIndex((tag) => tag.name === name);
    if (depth >= 0)
      this.#close(depth, text.lastIndexOf('<', start), text.indexOf('>', end) + 1 || text.length);
  }

  onend(): void {
    this.#close(0, this.#file.text.length, this.#file.text.length);
  }

  // A doctype and an XML declaration are dropped, and entities are decoded with their text.
  ondeclaration(): void {}
  onprocessinginstruction(): void {}
  onattribentity(): void {}
  ontextentity(): void {}

  #place(end: number): Tag | undefined {
    const tag = this.opening;
    this.opening = undefined;
    if (!tag) return undefined;
    tag.inner = [end + 1, end + 1];
    tag.outer[1] = end + 1;
    this.#append(tag);
    return tag;
  }

  #close(depth: number, innerEnd: number, outerEnd: number): void {
    for (const [index, tag] of this.#open.splice(depth).entries()) {
      tag.inner[1] = innerEnd;
      tag.outer[1] = index === 0 ? outerEnd : innerEnd;
    }
  }

  #append(syntax: Syntax): void {
    (this.#open.at(-1)?.children ?? this.top).push(syntax);
  }
}
