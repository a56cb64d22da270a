import type * as Yaml from 'yaml';
import { parseYamlDocument } from '../yaml/document.ts';
import type { Data, Keys, Scalar } from './data.ts';

/** How a value is written. A `pair` is the map without braces in `[a: b]`. */
export type Style = 'plain' | 'single' | 'double' | 'literal' | 'folded' | 'block' | 'flow' | 'pair';

/** A value of a YAML or JSON text with its range, which leaves out any anchor or tag. */
export interface Syntax {
  kind: 'scalar' | 'alias' | 'map' | 'list';
  style: Style;
  start: number;
  end: number;
  /** A scalar's text, or the anchor that an alias names. */
  text: string;
  anchor: string | undefined;
  items: Item[];
  /** What it said when it was read. An alias has a copy of its own. */
  data: Data;
}

/** An entry of a map or an item of a list. In block style it ends with its last line, comment included. */
export interface Item {
  start: number;
  end: number;
  key: Syntax | undefined;
  /** Just behind the `:` or `-`. Undefined for a key that has no colon. */
  head: number | undefined;
  value: Syntax;
}

const STYLES: Record<string, Style> = {
  QUOTE_SINGLE: 'single',
  QUOTE_DOUBLE: 'double',
  BLOCK_LITERAL: 'literal',
  BLOCK_FOLDED: 'folded',
};
const OPENERS = ['seq-item-ind', 'explicit-key-ind', 'anchor', 'tag'];

/** The syntax of a text that the reader of content files accepts. Undefined if it holds no value. */
export function readSyntax(text: string): Syntax | undefined {
  const { yaml, document } = parseYamlDocument(text, { keepSourceTokens: true });
  const root = document.contents && new SyntaxReader(yaml, text).read(document.contents, 0);
  return root && root.end > root.start ? root : undefined;
}

/** Whether an entry is `<<`, which takes in the entries of other maps. */
export function isMerge({ key }: Item): boolean {
  return key?.text === '<<' && key.style === 'plain';
}

class SyntaxReader {
  readonly #yaml: typeof Yaml;
  readonly #text: string;
  readonly #anchors = new Map<string, Data>();

  constructor(yaml: typeof Yaml, text: string) {
    this.#yaml = yaml;
    this.#text = text;
  }

  /** A value that is left out is an empty scalar at `fallback`. */
  read(node: Yaml.ParsedNode | null, fallback: number): Syntax {
    const [start, end] = node && node.range[1] > node.range[0] ? node.range : [fallback, fallback];
    const anchor = node?.anchor;
    const own: Syntax = {
      kind: 'scalar',
      style: 'plain',
      start,
      end,
      text: '',
      anchor,
      items: [],
      data: null,
    };
    if (!node) return own;
    if (this.#yaml.isAlias(node)) {
      return {
        ...own,
        kind: 'alias',
        text: node.source,
        data: structuredClone(this.#anchors.get(node.source) ?? null),
      };
    }
    const syntax = this.#yaml.isScalar(node) ? this.#scalar(own, node) : this.#collection(own, node);
    if (anchor) this.#anchors.set(anchor, syntax.data);
    return syntax;
  }

  #scalar(own: Syntax, { source: text, type = 'PLAIN' }: Yaml.Scalar.Parsed): Syntax {
    const style = STYLES[type] ?? 'plain';
    if (!type.startsWith('BLOCK'))
      return { ...own, style, text, data: style === 'plain' ? typed(text) : text };
    // Empty lines at the end are a part of the value only after a `+`.
    const written = this.#text.slice(own.start, own.end);
    const last = /^.\d?\+/.test(written) ? written.length - 1 : written.trimEnd().length;
    return { ...own, style, text, data: text, end: this.#lineEnd(own.start + last) };
  }

  #collection(own: Syntax, node: Yaml.YAMLMap.Parsed | Yaml.YAMLSeq.Parsed): Syntax {
    const isMap = this.#yaml.isMap(node);
    const items = this.#yaml.isMap(node)
      ? node.items.map((pair) => this.#entry(pair))
      : this.#listItems(node);
    const syntax: Syntax = {
      ...own,
      kind: isMap ? 'map' : 'list',
      style: node.srcToken ? 'flow' : 'pair',
      items,
      data: isMap ? keysOf(items) : items.map(({ value }) => value.data),
    };
    if (node.flow) return syntax;
    for (const item of items) item.end = this.#lineEnd(item.end);
    return {
      ...syntax,
      style: 'block',
      start: items[0]?.start ?? own.start,
      end: items.at(-1)?.end ?? own.end,
    };
  }

  #entry({ key, value, srcToken }: Yaml.Pair<Yaml.ParsedNode, Yaml.ParsedNode | null>): Item {
    const colon = srcToken?.sep?.find(({ type }) => type === 'map-value-ind');
    const head = colon && colon.offset + 1;
    const name = this.read(key, colon?.offset ?? 0);
    const syntax = this.read(value, head ?? name.end);
    const start = srcToken?.start.find(({ type }) => OPENERS.includes(type))?.offset ?? name.start;
    return { start, end: syntax.end, key: name, head, value: syntax };
  }

  #listItems({ items, srcToken, flow }: Yaml.YAMLSeq.Parsed): Item[] {
    const openers = (srcToken?.items ?? []).map(({ start }) =>
      start.find(({ type }) => OPENERS.includes(type)),
    );
    const starts = flow ? openers : openers.filter(Boolean);
    return items.map((item, index) => {
      const start = starts[index]?.offset ?? item.range[0];
      const head = flow ? start : start + 1;
      const value = this.read(item, head);
      return { start, end: value.end, key: undefined, head, value };
    });
  }

  #lineEnd(offset: number): number {
    const end = this.#text.indexOf('\n', offset);
    return end < 0 ? this.#text.length : end;
  }
}

function keysOf(items: Item[]): Keys {
  const own = items.filter((item) => !isMerge(item));
  const keys: Keys = new Map(own.map(({ key, value }) => [key?.text ?? '', value.data]));
  for (const merged of items.filter(isMerge).flatMap(({ value }) => [value.data].flat())) {
    for (const [key, data] of merged as Keys) if (!keys.has(key)) keys.set(key, structuredClone(data));
  }
  return keys;
}

/** Typed only where that gives the very same text again. */
function typed(text: string): Scalar {
  if (/^(|~|null|Null|NULL)$/.test(text)) return null;
  if (text === 'true' || text === 'false') return text === 'true';
  return /^-?\d/.test(text) && String(Number(text)) === text ? Number(text) : text;
}
