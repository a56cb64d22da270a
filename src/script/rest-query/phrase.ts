import type { Location } from '../../problems/problem.ts';
import type { Value } from '../../values/value.ts';

/** Where the values of a phrase come from. */
export interface PhraseSource {
  /** The value of a stretch: its text, with whatever is embedded in it. */
  valueAt(start: number, end: number): Value;
  locate(offset: number): Location | undefined;
}

/** A stretch of a query. It is cut up by its syntax alone, in which embedded values are blanked out. */
export class Phrase {
  readonly syntax: string;
  readonly #source: PhraseSource;
  readonly #start: number;

  constructor(syntax: string, source: PhraseSource, start = 0) {
    this.syntax = syntax;
    this.#source = source;
    this.#start = start;
  }

  /** A text with nothing embedded, such as a parameter of a request. */
  static of(text: string): Phrase {
    return new Phrase(text, { valueAt: (start, end) => text.slice(start, end), locate: () => undefined });
  }

  get value(): Value {
    return this.#source.valueAt(this.#start, this.#start + this.syntax.length);
  }

  get location(): Location | undefined {
    return this.#source.locate(this.#start);
  }

  slice(start: number, end?: number): Phrase {
    return new Phrase(this.syntax.slice(start, end), this.#source, this.#start + start);
  }

  trim(): Phrase {
    const start = this.syntax.length - this.syntax.trimStart().length;
    return this.slice(start, start + this.syntax.trim().length);
  }

  /** What stands before the first separator, and what after it, if there is one. */
  cut(separator: string): [Phrase, Phrase | undefined] {
    const at = this.syntax.indexOf(separator);
    return at < 0 ? [this, undefined] : [this.slice(0, at), this.slice(at + separator.length)];
  }

  split(separator: string): Phrase[] {
    let start = 0;
    return this.syntax.split(separator).map(({ length }) => {
      const part = this.slice(start, start + length);
      start += length + separator.length;
      return part;
    });
  }
}
