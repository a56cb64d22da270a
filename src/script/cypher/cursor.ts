import { CorbelError } from '../../problems/error.ts';
import { HOLE, type MaskedQuery } from '../embedded.ts';
import type { Expression, Name } from './syntax.ts';
import { syntaxError, type Token, tokenize } from './tokens.ts';

/** Both keep the recursion of parsing, compiling and running well inside the stack. */
const MAX_DEPTH = 64;
const MAX_LINKS = 500;

/** The parser's place in a query. */
export class Cursor {
  readonly query: MaskedQuery;
  readonly #tokens: Token[];
  readonly #parseExpression: (cursor: Cursor) => Expression;
  #index = 0;
  #depth = 0;
  #links = 0;

  constructor(query: MaskedQuery, parseExpression: (cursor: Cursor) => Expression) {
    this.query = query;
    this.#tokens = tokenize(query);
    this.#parseExpression = parseExpression;
  }

  get at(): number {
    return this.peek().at;
  }

  peek(ahead = 0): Token {
    return this.#tokens[Math.min(this.#index + ahead, this.#tokens.length - 1)] as Token;
  }

  next(): Token {
    const token = this.peek();
    this.#index++;
    return token;
  }

  /** Whether a symbol, or a keyword given in upper case, stands that far ahead. */
  is(text: string, ahead = 0): boolean {
    const token = this.peek(ahead);
    return (token.kind === 'symbol' || token.kind === 'word') && token.text.toUpperCase() === text;
  }

  isName(ahead = 0): boolean {
    return this.peek(ahead).kind === 'word' || this.peek(ahead).kind === 'name';
  }

  /** Whether these blank-separated symbols and keywords follow each other. */
  sees(phrase: string, ahead = 0): boolean {
    return phrase.split(' ').every((text, index) => this.is(text, ahead + index));
  }

  /** Steps over a phrase, if it comes next. */
  take(phrase: string): boolean {
    if (!this.sees(phrase)) return false;
    this.#index += phrase.split(' ').length;
    return true;
  }

  expect(phrase: string): void {
    if (!this.take(phrase)) throw this.unexpected(`"${phrase}"`);
  }

  name(what: string): Name {
    if (!this.isName()) throw this.unexpected(what);
    const { text, at } = this.next();
    return { name: text, at };
  }

  /** Items between commas. With `close`, there may be none, and it is stepped over. */
  list<Item>(parseItem: () => Item, close?: string): Item[] {
    if (close && this.take(close)) return [];
    const items = [parseItem()];
    while (this.take(',')) items.push(parseItem());
    if (close) this.expect(close);
    return items;
  }

  /** An expression inside another construct. */
  expression(): Expression {
    if (++this.#depth > MAX_DEPTH) throw this.error(`the query is nested more than ${MAX_DEPTH} levels deep`);
    const expression = this.#parseExpression(this);
    this.#depth--;
    return expression;
  }

  /** An expression after a keyword, if that keyword comes next. */
  expressionAfter(phrase: string): Expression | undefined {
    return this.take(phrase) ? this.expression() : undefined;
  }

  /** Counts one more link in a chain of operators, pattern parts or clauses. */
  chain(): void {
    if (++this.#links <= MAX_LINKS) return;
    const message = `the query has more than ${MAX_LINKS} operators, pattern parts and clauses`;
    throw this.error(message, 'Compare with a list: n.name IN $names.');
  }

  /** The query's text from an offset up to the last token that was read. */
  textFrom(start: number): string {
    return this.query.syntax.slice(start, this.peek(-1).end).replace(new RegExp(`${HOLE}+`, 'g'), '${…}');
  }

  error(message: string, hint?: string, at = this.at): CorbelError {
    return syntaxError(this.query, at, message, hint);
  }

  unsupported(what: string, hint: string, at = this.at): CorbelError {
    const location = this.query.locate(at);
    return new CorbelError('cypher-unsupported', `${what} is not supported in Cypher queries`, {
      location,
      hint,
    });
  }

  unexpected(wanted: string, hint?: string): CorbelError {
    const { kind, text, at } = this.peek();
    if (kind === 'hole') {
      return new CorbelError('misplaced-value', `a "\${}" cannot stand for ${wanted}`, {
        location: this.query.locate(at),
        hint: 'What is embedded stays a value. To choose a type by a value, write WHERE ${…} IN labels(n).',
      });
    }
    const found = kind === 'end' ? 'the query ends' : `found ${kind === 'string' ? 'a text' : `"${text}"`}`;
    return this.error(`expected ${wanted}, but ${found}`, hint);
  }
}
