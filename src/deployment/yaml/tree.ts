import type { Location } from '../../problems/problem.ts';
import { decodedSnippet, type Snippet, sliceSnippet } from '../../problems/snippet.ts';

/** A YAML or JSON value that knows its place. Locations and snippets are getters: do not spread it. */
export type YamlValue = YamlScalar | YamlList | YamlMap;

/** Where something starts. Lines are only counted when a location is asked for. */
export class Placed {
  protected readonly source: Snippet;
  protected readonly start: number;

  constructor(source: Snippet, start: number) {
    this.source = source;
    this.start = start;
  }

  get location(): Location {
    return this.source.locate(this.start);
  }
}

/** How a scalar is written: bare, between quotes, as a `|` or `>` block, or outside of any YAML. */
export type ScalarStyle = 'plain' | 'quoted' | 'block' | 'verbatim';

const NULL = /^(|~|null|Null|NULL)$/;

/** A single value, as the text that was typed. */
export class YamlScalar extends Placed {
  readonly kind = 'scalar';
  readonly text: string;
  readonly #end: number;
  readonly #style: ScalarStyle;

  constructor(source: Snippet, start: number, end: number, text: string, style: ScalarStyle = 'plain') {
    super(source, start);
    this.text = text;
    this.#end = end;
    this.#style = style;
  }

  /** Written in quotes or as a block, and so text whatever it looks like. */
  get isQuoted(): boolean {
    return this.#style !== 'plain';
  }

  get isNull(): boolean {
    return this.#style === 'plain' && this.text.length < 5 && NULL.test(this.text);
  }

  /** The text, with the place of each of its characters. */
  get snippet(): Snippet {
    const written = this.source.text.slice(this.start, this.#end);
    const opening = { plain: 0, verbatim: 0, quoted: 1, block: written.indexOf('\n') + 1 }[this.#style];
    const raw = sliceSnippet(this.source, this.start + opening, this.#end);
    if (raw.text.startsWith(this.text)) return sliceSnippet(raw, 0, this.text.length);
    return decodedSnippet(written.startsWith('"') ? resolveEscapes(raw) : raw, this.text);
  }
}

const ESCAPE = /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|U([\da-fA-F]{8})|(.))/g;
const CONTROLS: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

/** Puts each escape's character where its backslash stood, padded so that nothing else moves. */
function resolveEscapes({ text, locate }: Snippet): Snippet {
  const resolve = (written: string, x?: string, u?: string, wide?: string, letter = ''): string => {
    const hex = x ?? u ?? wide;
    const character = hex ? String.fromCodePoint(Number.parseInt(hex, 16)) : (CONTROLS[letter] ?? letter);
    return character.padEnd(written.length, '\v');
  };
  return { text: text.replace(ESCAPE, resolve), locate };
}

/** A sequence, in block or flow style. */
export class YamlList extends Placed {
  readonly kind = 'list';
  readonly items: YamlValue[];

  constructor(source: Snippet, start: number, items: YamlValue[]) {
    super(source, start);
    this.items = items;
  }
}

/** A mapping, whose keys are distinct texts in written order. */
export class YamlMap extends Placed {
  readonly kind = 'map';
  readonly entries: YamlEntry[];

  constructor(source: Snippet, start: number, entries: YamlEntry[]) {
    super(source, start);
    this.entries = entries;
  }
}

/** A key of a map with its value. The location is the key's. */
export interface YamlEntry {
  readonly key: string;
  readonly value: YamlValue;
  readonly location: Location;
}

/** An entry whose key starts at an offset of the source. */
export class PlacedEntry extends Placed implements YamlEntry {
  readonly key: string;
  readonly value: YamlValue;

  constructor(source: Snippet, start: number, key: string, value: YamlValue) {
    super(source, start);
    this.key = key;
    this.value = value;
  }
}

/** An entry for text that does not stand in YAML, such as a Markdown body or a file's name. */
export function textEntry(key: string, text: Snippet): YamlEntry {
  return new PlacedEntry(text, 0, key, new YamlScalar(text, 0, text.text.length, text.text, 'verbatim'));
}
