import { currentName, type Data, isSameData, isScalar, type Keys } from './data.ts';
import { indentAt, indentOfLine, joinItems, matchItems, type Piece } from './yaml-items.ts';
import { type Item, isMerge, type Syntax } from './yaml-syntax.ts';
import { entryText, keyText, linesText, type Spot, valueText } from './yaml-values.ts';

/** Makes a text say other data, copying every range whose value is still right. For one use. */
export class YamlWriter {
  readonly #text: string;
  readonly #isJson: boolean;
  readonly #mayUseBlocks: boolean;
  /** What each anchor stands for in the new text so far. An alias that wants something else is spelled out. */
  readonly #anchors = new Map<string, Data>();

  constructor(text: string, { isJson, mayUseBlocks }: { isJson: boolean; mayUseBlocks: boolean }) {
    this.#text = text;
    this.#isJson = isJson;
    this.#mayUseBlocks = mayUseBlocks;
  }

  write(root: Syntax | undefined, data: Data): string {
    const text = this.#text;
    const spot = {
      isJson: this.#isJson,
      inFlow: this.#isJson,
      blockIndent: this.#mayUseBlocks ? '' : undefined,
    };
    const isBlank = !this.#isJson && (data === null || (data instanceof Map && data.size === 0));
    if (!root) return isBlank ? text : `${text.replace(/[^\n]$/, '$&\n')}${linesText(data, spot, '')}\n`;
    const [before, after] = [text.slice(0, root.start), text.slice(root.end)];
    if (isBlank && root.style === 'block')
      return before + (joinItems(text, root, []) + after).replace(/^\n/, '');
    const isSame =
      root.items.length === 0 && isSameData(data, root.kind === 'scalar' ? root.data : emptyLike(root));
    return isSame ? text : before + (this.#collection(root, data) ?? linesText(data, spot, '')) + after;
  }

  /** Undefined if nothing of the old collection can be kept. */
  #collection(node: Syntax, data: Data): string | undefined {
    const [first, last] = [node.items[0], node.items.at(-1)];
    if (!first || !last || node.style === 'pair') return undefined;
    let pieces: Piece[] = [];
    if (node.kind === 'map' && data instanceof Map) pieces = this.#entries(node, data);
    if (node.kind === 'list' && Array.isArray(data)) pieces = this.#listItems(node, data);
    if (pieces.length === 0) return undefined;
    const text = this.#text;
    return (
      text.slice(node.start, first.start) + joinItems(text, node, pieces) + text.slice(last.end, node.end)
    );
  }

  #listItems(node: Syntax, list: Data[]): Piece[] {
    return matchItems(node.items, list).map((from, index) => {
      const [item, data = null] = [node.items[from ?? -1], list[index]];
      if (!item) return { from, text: (node.style === 'block' ? '- ' : '') + this.#fresh(node, data) };
      return { from, text: this.#text.slice(item.start, item.head) + this.#afterHead(node, item, data) };
    });
  }

  #entries(node: Syntax, keys: Keys): Piece[] {
    const { merges, inherited } = this.#merged(node);
    // A key that a merge brings in can only be overridden.
    for (const key of inherited.keys()) if (!keys.has(key)) keys.set(key, null);
    const nameOf = currentName(keys);
    const missing = new Map(keys);
    const pieces = node.items.flatMap((item, from): Piece[] => {
      if (isMerge(item))
        return merges.has(item) ? [{ from, text: this.#text.slice(item.start, item.end) }] : [];
      const name = nameOf(item.key?.text ?? '');
      if (name === undefined) return [];
      missing.delete(name);
      return [{ from, text: this.#entry(node, item, name, keys.get(name) ?? null) }];
    });
    for (const [key, data] of missing) {
      if (isSameData(data, inherited.get(key))) continue;
      const value = this.#fresh(node, data);
      const name = keyText(key, this.#spotIn(node));
      pieces.push({ from: undefined, text: `${name}:${value.startsWith('\n') ? '' : ' '}${value}` });
    }
    return pieces;
  }

  /** The `<<` entries whose anchors are still there, and what they bring in. */
  #merged({ items }: Syntax): { merges: Set<Item>; inherited: Keys } {
    const resolve = (value: Syntax): (Data | undefined)[] => {
      if (value.kind === 'list') return value.items.flatMap((item) => resolve(item.value));
      return [value.kind === 'alias' ? this.#anchors.get(value.text) : value.data];
    };
    const merges = new Set<Item>();
    const inherited: Keys = new Map();
    for (const item of items.filter(isMerge)) {
      const maps = resolve(item.value);
      if (!maps.every((map) => map instanceof Map)) continue;
      merges.add(item);
      if (item.value.anchor) this.#anchors.set(item.value.anchor, item.value.data);
      for (const [key, data] of maps.flatMap((map) => [...map]))
        if (!inherited.has(key)) inherited.set(key, data);
    }
    return { merges, inherited };
  }

  #entry(parent: Syntax, item: Item, name: string, data: Data): string {
    const { key, head, start, end } = item;
    const text = this.#text;
    if (!key || head === undefined) {
      const isSame = data === null && name === key?.text;
      return isSame ? text.slice(start, end) : entryText(name, data, this.#spotIn(parent));
    }
    const written =
      name === key.text ? text.slice(key.start, key.end) : keyText(name, this.#spotIn(parent), key.style);
    return (
      text.slice(start, key.start) + written + text.slice(key.end, head) + this.#afterHead(parent, item, data)
    );
  }

  /** All of an item behind its `:` or `-`. */
  #afterHead(parent: Syntax, item: Item, data: Data): string {
    const { value } = item;
    const lead = this.#text.slice(item.head, value.start);
    const tail = this.#text.slice(value.end, item.end);
    const kept = this.#isUnchanged(value, data)
      ? this.#text.slice(value.start, value.end)
      : this.#collection(value, data);
    if (kept === undefined && value.style === 'block') {
      const comments = lead.replace(/^ *[&!]\S*/, '').trimEnd() + joinItems(this.#text, value, []);
      return ` ${valueText(data, { isJson: this.#isJson, inFlow: false })}${comments}`;
    }
    if (value.anchor) this.#anchors.set(value.anchor, data);
    if (kept !== undefined) return lead + kept + tail;
    const isBare = value.start === value.end && lead === '';
    return (isBare ? ' ' : lead) + this.#replacement(parent, value, data, tail === '') + tail;
  }

  #isUnchanged(value: Syntax, data: Data): boolean {
    if (value.kind === 'alias') return isSameData(data, this.#anchors.get(value.text));
    if (value.kind === 'scalar') return isSameData(data, value.data);
    if (value.style !== 'pair') return value.items.length === 0 && isSameData(data, emptyLike(value));
    const [{ key, value: own }] = value.items as [Item];
    return (
      data instanceof Map && data.size === 1 && this.#isUnchanged(own, data.get(key?.text ?? '') ?? null)
    );
  }

  #replacement(parent: Syntax, old: Syntax, data: Data, endsLine: boolean): string {
    const spot = this.#spotIn(parent, endsLine);
    if (old.style !== 'literal' && old.style !== 'folded') return valueText(data, spot, old.style);
    const written = this.#text.slice(old.start, old.end);
    const comment = /^\S*(.*)/.exec(written)?.[1] ?? '';
    const blockIndent = spot.blockIndent && (/\n( +)\S/.exec(written)?.[1] ?? spot.blockIndent);
    const style = isScalar(data) ? old.style : 'plain';
    return valueText(data, { ...spot, blockIndent }, style).replace(/\n|$/, (end) => comment + end);
  }

  /** A new item is laid out like the last one, where that is of its kind. */
  #fresh(parent: Syntax, data: Data): string {
    const text = this.#text;
    const spot = this.#spotIn(parent, true);
    const like = parent.items.at(-1)?.value;
    const inner = like?.items[0];
    if (isScalar(data)) return valueText(data, spot, parent.kind === 'list' ? like?.style : 'plain');
    if (!(data instanceof Map) || data.size === 0 || like?.kind !== 'map' || !inner)
      return valueText(data, spot);
    if (like.style === 'block') {
      if (parent.kind === 'list') return linesText(data, spot, `${indentAt(text, parent.start)}  `);
      const indent = indentAt(text, like.start);
      return `\n${indent}${linesText(data, spot, indent)}`;
    }
    if (!spot.inFlow || !text.slice(like.start, inner.start).includes('\n')) return valueText(data, spot);
    const indent = indentOfLine(text, like.start);
    return linesText(data, spot, indent, indentAt(text, inner.start).slice(indent.length));
  }

  #spotIn({ style, start }: Syntax, endsLine = false): Spot {
    const inFlow = style !== 'block';
    const mayBlock = endsLine && !inFlow && this.#mayUseBlocks;
    const blockIndent = mayBlock ? `${indentAt(this.#text, start)}  ` : undefined;
    return { isJson: this.#isJson, inFlow, blockIndent };
  }
}

function emptyLike({ kind }: Syntax): Data {
  return kind === 'map' ? new Map() : [];
}
