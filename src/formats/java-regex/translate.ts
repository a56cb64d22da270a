import { MATCH_TIME, matchInTime, SlowMatch } from '../regex-time.ts';
import { matchCharacter, readCharacter, readClass } from './characters.ts';
import { readNamedClass } from './named-classes.ts';
import { RegexSource } from './source.ts';

/** A Java regular expression in JavaScript's syntax. */
export interface Translation {
  source: string;
  flags: string;
  /** The name of each of the original's groups, in order. Atomic groups add others, which shift the numbers. */
  groups: string[];
}

const WORD = '[\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}]';
const WORD_BOUNDARY = `(?<=${WORD})(?!${WORD})|(?<!${WORD})(?=${WORD})`;

/** Translates an expression, or throws a `CorbelError`. */
export function translate(written: string): Translation {
  return new Translator(written).translate();
}

class Translator {
  readonly #source: RegexSource;
  readonly #groups: string[] = [];
  #atomicGroups = 0;
  #isLookingBehind = false;
  #heedsCase = false;
  #hasCaselessReference = false;

  constructor(written: string) {
    this.#source = new RegexSource(written);
  }

  translate(): Translation {
    const source = this.#alternatives();
    if (this.#source.peek() !== '') throw this.#source.invalid('a ")" has no "("');
    if (this.#hasCaselessReference && this.#heedsCase) {
      throw this.#source.unsupported('a back reference under a (?i) that covers only a part');
    }
    const flags = this.#hasCaselessReference ? 'iu' : 'u';
    try {
      // Some mistakes show only when an expression first runs.
      matchInTime({ source, flags }, '', MATCH_TIME, () => new RegExp(source, flags).test(''));
    } catch (error) {
      if (error instanceof SlowMatch) throw this.#source.invalid('it repeats an empty match too often');
      throw this.#source.invalid(String(error).replace(/^.*: /s, '').toLowerCase());
    }
    return { source, flags, groups: this.#groups };
  }

  #alternatives(): string {
    const source = this.#source;
    let result = '';
    while (source.peek() !== '' && source.peek() !== ')') {
      const flags = source.match(/\(\?([idmsuxU]*)(?:-([idmsuxU]*))?\)/y);
      if (flags) this.#setFlags(flags);
      else result += source.take('|') ? '|' : this.#repeated(this.#atom());
    }
    return result;
  }

  #repeated(atom: string): string {
    this.#source.peek();
    const [, count, mode] = this.#source.match(/([*+?]|\{\d+(?:,\d*)?\})([?+]?)/y) ?? [];
    if (!count) return atom;
    return mode === '+' ? this.#atomic(atom + count) : atom + count + mode;
  }

  #atom(): string {
    const source = this.#source;
    if (source.take('(')) return source.nested(() => this.#group());
    if ('*+?{'.includes(source.peek())) throw source.invalid(`"${source.peek()}" has nothing to repeat`);
    const special = source.match(/[.^$]|\\[AZzbBR]/y);
    if (special) return `(?:${this.#special(special[0])})`;
    const reference = this.#reference();
    if (reference) return reference;
    this.#heedsCase ||= !source.has('i');
    if (source.take('[')) return readClass(source);
    return readNamedClass(source) ?? matchCharacter(readCharacter(source), source);
  }

  #special(token: string): string {
    const source = this.#source;
    const breaks = source.has('d') ? '\\n' : '\\n\\r\\x85\\u2028\\u2029';
    const notInCrLf = source.has('d') ? '' : '(?<!\\r(?=\\n))';
    const lastLineEnd = `${notInCrLf}(?=(?:${source.has('d') ? '' : '\\r\\n|'}[${breaks}])?$)`;
    switch (token) {
      case '.':
        return source.has('s') ? '[\\s\\S]' : `[^${breaks}]`;
      case '^':
        return source.has('m') ? `(?:^|(?<=[${breaks}]))${notInCrLf}(?!$)` : '^';
      case '$':
        return source.has('m') ? `${notInCrLf}(?=[${breaks}]|$)` : lastLineEnd;
      case '\\A':
        return '^';
      case '\\Z':
        return lastLineEnd;
      case '\\z':
        return '$';
      case '\\R':
        return '\\r\\n|[\\n-\\r\\x85\\u2028\\u2029]';
      default:
        return source.has('U') ? `(?${token === '\\b' ? '=' : '!'}${WORD_BOUNDARY})` : token;
    }
  }

  #reference(): string | undefined {
    const source = this.#source;
    const pattern = this.#groups.length > 9 ? /\\(?:([1-9]\d?)|k<(\w+)>)/y : /\\(?:([1-9])|k<(\w+)>)/y;
    const [written, number, named] = source.match(pattern) ?? [];
    if (!written) return undefined;
    const name = named ?? this.#groups[Number(number) - 1];
    if (!name || !this.#groups.includes(name))
      throw source.invalid(`"${written}" refers to no earlier group`);
    this.#hasCaselessReference ||= source.has('i');
    return `\\k<${name}>`;
  }

  #group(): string {
    const source = this.#source;
    const outer = { flags: source.flags, isLookingBehind: this.#isLookingBehind };
    const flags = source.match(/\?([idmsuxU]*)(?:-([idmsuxU]*))?:/y);
    if (flags) this.#setFlags(flags);
    const kind = flags ? '?:' : (source.match(/\?(?:<?[=!]|>)/y)?.[0] ?? this.#capture());
    if (/[=!]/.test(kind)) this.#isLookingBehind = kind.includes('<');
    const inner = this.#alternatives();
    if (!source.take(')')) throw source.invalid('a "(" is not closed');
    source.flags = outer.flags;
    this.#isLookingBehind = outer.isLookingBehind;
    if (kind === '?>') return this.#atomic(inner);
    // JavaScript refuses a quantifier right after a look-around.
    return /[=!]/.test(kind) ? `(?:(${kind}${inner}))` : `(${kind}${inner})`;
  }

  #capture(): string {
    const source = this.#source;
    const name = source.match(/\?<([a-zA-Z][a-zA-Z0-9]*)>/y)?.[1] ?? `$${this.#groups.length + 1}`;
    if (source.peek() === '?') throw source.invalid('"(?" starts no known kind of group');
    if (this.#groups.includes(name)) throw source.invalid(`two groups are named "${name}"`);
    this.#groups.push(name);
    return `?<${name}>`;
  }

  /** A look-ahead never gives back what it matched, and the reference then consumes just that. */
  #atomic(inner: string): string {
    if (this.#isLookingBehind)
      throw this.#source.unsupported('an atomic or possessive part in a look-behind');
    const name = `$atomic${++this.#atomicGroups}`;
    return `(?:(?=(?<${name}>${inner}))\\k<${name}>)`;
  }

  #setFlags([, on = '', off = '']: RegExpExecArray): void {
    this.#source.flags = [...new Set(this.#source.flags + on)].filter((flag) => !off.includes(flag)).join('');
  }
}
