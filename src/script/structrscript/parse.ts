import { CorbelError } from '../../problems/error.ts';
import type { Problem } from '../../problems/problem.ts';
import type { Snippet } from '../../problems/snippet.ts';
import { double, integer, type Value } from '../../values/value.ts';
import type { Expression } from './ast.ts';
import { strayHint } from './stray-hints.ts';
import { readToken, stringValue, type Token } from './tokenize.ts';

/** A parsed script. An error leaves no tree; a warning names something that Structr passes over in silence. */
export interface ParsedScript {
  /** Null for an empty script too. */
  ast: Expression | null;
  problems: Problem[];
}

/** Parses what stands between `${` and `}`. It never throws. */
export function parseStructrScript(snippet: Snippet): ParsedScript {
  const parser = new Parser(snippet);
  try {
    return { ast: parser.script(), problems: parser.warnings };
  } catch (error) {
    if (!(error instanceof CorbelError)) throw error;
    return { ast: null, problems: [error.toProblem()] };
  }
}

const MAX_NESTING = 200;
const CONSTANTS = new Map<string, Value>(Object.entries({ true: true, false: false, null: null }));

class Parser {
  readonly warnings: Problem[] = [];
  readonly #snippet: Snippet;
  #token: Token;
  #previousEnd = 0;
  #depth = 0;

  constructor(snippet: Snippet, start = 0) {
    this.#snippet = snippet;
    this.#token = readToken(snippet.text, start);
  }

  script(): Expression | null {
    const expressions = this.#sequence();
    const [first = null, second] = expressions;
    const { kind, text, start } = this.#token;
    if (kind === 'stray') this.warnings.push(this.#stray(expressions.at(-1)).toProblem('warning'));
    else if (kind !== 'end') throw this.#error(`this "${text}" closes nothing`, start, 'Remove it.');
    else if (second && !this.#source(second).startsWith('.')) {
      const message = `"${this.#source(second)}" is never evaluated: a script is one expression`;
      this.#warn(message, second.start, 'To run several things, group them: (a, b).');
    }
    return first;
  }

  /** Expressions up to the next token that cannot start one. Commas between them are optional. */
  #sequence(): Expression[] {
    const expressions: Expression[] = [];
    for (;;) {
      const { kind } = this.#token;
      if (kind === ')' || kind === ']' || kind === 'stray' || kind === 'end') return expressions;
      if (kind === ',') this.#advance();
      else expressions.push(this.#expression());
    }
  }

  #enclosed(closer: ')' | ']'): Expression[] {
    const opener = this.#advance();
    const expressions = this.#sequence();
    if (this.#token.kind === 'stray') throw this.#stray(expressions.at(-1));
    if (this.#token.kind !== closer) {
      throw this.#error(
        `this "${opener.text}" is never closed`,
        opener.start,
        `Add the missing "${closer}".`,
      );
    }
    this.#advance();
    return expressions;
  }

  #expression(): Expression {
    const outerDepth = this.#depth;
    this.#deepen();
    let node = this.#primary();
    while (node.kind !== 'literal') {
      const { kind, text } = this.#token;
      if (kind === '[') node = this.#index(node);
      else if (kind === 'word' && /^\.\D/.test(text)) node = this.#path(this.#advance(), node);
      else break;
    }
    this.#depth = outerDepth;
    return node;
  }

  #primary(): Expression {
    const { kind, text, start, end } = this.#token;
    if (kind === '(') return { kind: 'group', members: this.#enclosed(')'), start, end: this.#previousEnd };
    if (kind === '[') throw this.#error('"[" follows no list', start, 'For a new list, write merge(a, b).');
    if (kind === 'unclosed-string')
      throw this.#error('this text is never closed', start, `Add the missing ${text[0]}.`);
    const token = this.#advance();
    if (kind === 'number') return { kind: 'literal', value: double(Number(text)), start, end };
    if (kind === 'string') return { kind: 'literal', value: this.#string(token), start, end };
    if (CONSTANTS.has(text)) return { kind: 'literal', value: CONSTANTS.get(text) ?? null, start, end };
    if (!text.startsWith('.')) return this.#path(token);
    this.#warn(
      `"${text}" follows no value`,
      start,
      /^\.\d/.test(text) ? `Write 0${text}.` : 'Remove the dot. A function takes its subject as an argument.',
    );
    return { kind: 'literal', value: null, start, end };
  }

  /** One word such as `a.b!c`, and the arguments after it. With `object`, the word starts with a dot. */
  #path(word: Token, object?: Expression): Expression {
    const [path = '', ...rest] = word.text.split('!');
    const [name = '', ...keys] = path.split('.');
    const start = object?.start ?? word.start;
    let end = word.start + name.length;
    let node: Expression = object ?? { kind: 'name', name, start, end };
    for (const key of keys) {
      this.#deepen();
      const keyStart = end + 1;
      end = keyStart + key.length;
      if (key) node = { kind: 'member', object: node, key, keyStart, start, end };
    }
    const fallback = rest.join('!');
    if (fallback)
      return { kind: 'default', path: node, fallback: defaultValue(fallback), start, end: word.end };
    if (this.#token.kind !== '(' || (node.kind !== 'name' && node.kind !== 'member')) return node;
    const call = { args: this.#enclosed(')'), end: this.#previousEnd };
    return node.kind === 'name' ? { ...node, ...call, kind: 'call' } : { ...node, ...call, kind: 'method' };
  }

  #index(list: Expression): Expression {
    this.#deepen();
    const { start } = this.#token;
    const [index, surplus] = this.#enclosed(']');
    if (!index || surplus) throw this.#error('an index is one expression', start, 'Write list[0].');
    return { kind: 'index', list, index, start: list.start, end: this.#previousEnd };
  }

  #string(token: Token): string {
    return stringValue(token, (sequence, offset) => {
      const hint = sequence === '\\u' ? 'Type the character itself.' : `To keep it, write \\${sequence}.`;
      this.#warn(`the backslash of "${sequence}" is dropped`, offset, hint);
    });
  }

  #stray(left: Expression | undefined): CorbelError {
    const { text, start, end } = this.#token;
    const hint = strayHint(text, left && this.#source(left), this.#operandAt(end));
    return this.#error(`StructrScript cannot read "${text}"`, start, hint);
  }

  /** The source of the expression that starts here, if one does. */
  #operandAt(offset: number): string | undefined {
    const ahead = new Parser(this.#snippet, offset);
    ahead.#depth = this.#depth + 1;
    if (!['word', 'number', 'string', '('].includes(ahead.#token.kind)) return undefined;
    try {
      return this.#source(ahead.#expression());
    } catch {
      return undefined;
    }
  }

  #deepen(): void {
    if (++this.#depth <= MAX_NESTING) return;
    const message = `the expression is nested more than ${MAX_NESTING} levels deep`;
    throw this.#error(message, this.#token.start, 'Move a part of it into a method.');
  }

  #advance(): Token {
    const token = this.#token;
    this.#previousEnd = token.end;
    this.#token = readToken(this.#snippet.text, token.end);
    return token;
  }

  #source({ start, end }: Expression): string {
    return this.#snippet.text.slice(start, end);
  }

  #warn(message: string, offset: number, hint: string): void {
    this.warnings.push(this.#error(message, offset, hint).toProblem('warning'));
  }

  #error(message: string, offset: number, hint: string): CorbelError {
    return new CorbelError('script-syntax', message, { hint, location: this.#snippet.locate(offset) });
  }
}

function defaultValue(word: string): Value {
  if (/^(true|false)$/i.test(word)) return word.toLowerCase() === 'true';
  if (/^-?\d+$/.test(word)) return integer(BigInt(word));
  return /^-?\d*\.\d+$/.test(word) ? double(Number(word)) : word;
}
