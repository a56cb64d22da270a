import { CorbelError } from '../../problems/error.ts';
import type { Location } from '../../problems/problem.ts';
import { fileSnippet } from '../../problems/snippet.ts';
import { double, integer, type Value, type ValueMap } from '../../values/value.ts';

/** How deep lists and objects may nest, so that no walk over a value can exhaust the stack. */
export const MAX_JSON_DEPTH = 256;

/** Options of `parseJson`. */
export interface JsonReading {
  /** Also accepts single quotes, bare keys, and line breaks in strings. */
  lenient?: boolean;
  /** Gives an error its location. Without it, the message names the line and column. */
  locate?: (offset: number) => Location;
}

const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
const WORD = /[^\s,:[\]{}"'/\\]+/y;
const CONSTANTS = new Map<string, Value>(Object.entries({ true: true, false: false, null: null }));
const ESCAPES = new Map(Object.entries({ b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }));

/** Reads JSON. Objects become maps in the order of their keys, and long integers keep every digit. */
export function parseJson(text: string, options: JsonReading = {}): Value {
  return new JsonReader(text, options).document();
}

/** `JSON.parse` would round long integers and move keys that look like numbers to the front. */
class JsonReader {
  readonly #text: string;
  readonly #options: JsonReading;
  #at: number;

  constructor(text: string, options: JsonReading) {
    this.#text = text;
    this.#options = options;
    this.#at = text.startsWith('\uFEFF') ? 1 : 0;
  }

  document(): Value {
    const value = this.#value(0);
    if (this.#peek() !== '') throw this.#expected('the end');
    return value;
  }

  #value(depth: number): Value {
    const char = this.#peek();
    if (this.#isQuote(char)) return this.#string(char);
    if (char !== '{' && char !== '[') return this.#scalar();
    if (depth >= MAX_JSON_DEPTH) throw this.#error(`it is nested more than ${MAX_JSON_DEPTH} levels deep`);
    this.#at++;
    return char === '{' ? this.#object(depth + 1) : this.#list(depth + 1);
  }

  #object(depth: number): ValueMap {
    const map: ValueMap = new Map();
    if (this.#take('}')) return map;
    do {
      const key = this.#key();
      if (!this.#take(':')) throw this.#expected('":"');
      map.set(key, this.#value(depth));
    } while (this.#take(','));
    if (!this.#take('}')) throw this.#expected('"," or "}"');
    return map;
  }

  #list(depth: number): Value[] {
    const list: Value[] = [];
    if (this.#take(']')) return list;
    do list.push(this.#value(depth));
    while (this.#take(','));
    if (!this.#take(']')) throw this.#expected('"," or "]"');
    return list;
  }

  #key(): string {
    const char = this.#peek();
    if (this.#isQuote(char)) return this.#string(char);
    const word = this.#options.lenient ? this.#match(WORD) : '';
    if (!word) throw this.#expected('a key in double quotes');
    this.#at += word.length;
    return word;
  }

  #scalar(): Value {
    const word = this.#match(WORD);
    const value = NUMBER.test(word) ? toNumeric(word) : CONSTANTS.get(word);
    if (value === undefined) throw this.#expected('a value');
    this.#at += word.length;
    return value;
  }

  #string(quote: string): string {
    const text = this.#text;
    let result = '';
    let start = ++this.#at;
    for (let char = text[start]; char !== quote; char = text[this.#at]) {
      if (char === undefined || (char < ' ' && !this.#options.lenient))
        throw this.#expected('a closing quote');
      if (char === '\\') {
        result += text.slice(start, this.#at) + this.#escape();
        start = this.#at;
      } else this.#at++;
    }
    return result + text.slice(start, this.#at++);
  }

  #escape(): string {
    const char = this.#text.charAt(++this.#at);
    if (char === 'u' && this.#match(/u[0-9a-fA-F]{4}/y)) {
      this.#at += 5;
      return String.fromCharCode(Number.parseInt(this.#text.slice(this.#at - 4, this.#at), 16));
    }
    const meant = char === '\\' || char === '/' || this.#isQuote(char) ? char : ESCAPES.get(char);
    if (meant === undefined) throw this.#error(`"\\${char}" is not an escape`);
    this.#at++;
    return meant;
  }

  #isQuote(char: string): boolean {
    return char === '"' || (char === "'" && this.#options.lenient === true);
  }

  /** The next character that counts, or `''` at the end. */
  #peek(): string {
    for (;;) {
      const char = this.#text.charAt(this.#at);
      if (char === ' ' || char === '\n' || char === '\t' || char === '\r') this.#at++;
      else return char;
    }
  }

  #take(char: string): boolean {
    if (this.#peek() !== char) return false;
    this.#at++;
    return true;
  }

  #match(pattern: RegExp): string {
    pattern.lastIndex = this.#at;
    return pattern.exec(this.#text)?.[0] ?? '';
  }

  #expected(wanted: string): CorbelError {
    const found = this.#match(WORD).slice(0, 20) || this.#text.charAt(this.#at);
    return this.#error(`expected ${wanted} but found ${found ? JSON.stringify(found) : 'the end'}`);
  }

  #error(fault: string): CorbelError {
    const location = this.#options.locate?.(this.#at);
    const { line, column } = fileSnippet('', this.#text).locate(this.#at);
    const place = location ? '' : ` at line ${line}, column ${column}`;
    return new CorbelError('bad-json', `invalid JSON${place}: ${fault}`, { location, status: 400 });
  }
}

function toNumeric(numeral: string): Value {
  const number = Number(numeral);
  if (/[.eE]/.test(numeral)) return double(number);
  return Number.isSafeInteger(number) || !Number.isFinite(number) ? number : integer(BigInt(numeral));
}
