import { CorbelError } from '../../problems/error.ts';

const MAX_DEPTH = 100;
/** Compiling cannot be interrupted, and takes more than linear time. */
const MAX_LENGTH = 10_000;

/** A Java regular expression that is being read, with the inline flags in force. */
export class RegexSource {
  /** Letters of `(?idmsuxU)`. */
  flags = '';
  readonly #written: string;
  readonly #text: string;
  #at = 0;
  #depth = 0;

  constructor(written: string) {
    if (written.length > MAX_LENGTH) {
      throw new CorbelError('bad-regex', `a regular expression can have at most ${MAX_LENGTH} characters`, {
        hint: 'To test for one of many words, use a list.',
      });
    }
    this.#written = written;
    this.#text = written.replace(/\\Q([\s\S]*?)(?:\\E|$)|\\[\s\S]/g, (match, quoted?: string) =>
      quoted === undefined ? match : Array.from(quoted, (char) => `\\x{${hex(char)}}`).join(''),
    );
  }

  has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  /** The next character, or `''` at the end. With the flag `x`, white space and comments are passed over. */
  peek(): string {
    if (this.has('x')) this.match(/(?:[ \t-\r]|#.*)+/y);
    return this.#current();
  }

  /** Takes the very next character. */
  next(): string {
    const char = this.#current();
    this.#at += char.length;
    return char;
  }

  /** Takes `text` if it comes next. */
  take(text: string): boolean {
    this.peek();
    const isNext = this.#text.startsWith(text, this.#at);
    if (isNext) this.#at += text.length;
    return isNext;
  }

  /** Takes what a sticky pattern matches here. */
  match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.#text);
    if (match) this.#at = pattern.lastIndex;
    return match;
  }

  /** Reads the inside of a group or class. */
  nested(read: () => string): string {
    if (++this.#depth > MAX_DEPTH) throw this.invalid(`it is nested more than ${MAX_DEPTH} levels deep`);
    const result = read();
    this.#depth--;
    return result;
  }

  invalid(fault: string): CorbelError {
    return new CorbelError('bad-regex', `"${this.#written}" is not a regular expression: ${fault}`, {
      hint: 'To match a special character itself, put a backslash before it.',
    });
  }

  unsupported(feature: string): CorbelError {
    const message = `the regular expression "${this.#written}" uses ${feature}, which Corbel does not support`;
    return new CorbelError('unsupported-regex', message, { hint: 'Rewrite the expression without it.' });
  }

  #current(): string {
    const code = this.#text.codePointAt(this.#at);
    return code === undefined ? '' : String.fromCodePoint(code);
  }
}

/** A character in a form that means itself everywhere in a JavaScript expression. */
export function literal(char: string): string {
  return /^\w$/.test(char) ? char : `\\u{${hex(char)}}`;
}

function hex(char: string): string {
  return (char.codePointAt(0) ?? 0).toString(16);
}
