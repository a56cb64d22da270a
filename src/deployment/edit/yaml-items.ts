import { type Data, isScalar } from './data.ts';
import type { Item, Syntax } from './yaml-syntax.ts';

/** The text of an item that a collection is to have, and the index of the old one that it stems from. */
export interface Piece {
  text: string;
  from: number | undefined;
}

/** For each item that a list is to have, the index of the old item that it is or replaces. */
export function matchItems(items: Item[], wanted: Data[]): (number | undefined)[] {
  const identity = (data: Data): unknown => (isScalar(data) && data !== null ? String(data) : data);
  const places = new Map<unknown, number[]>();
  for (const [index, { value }] of [...items.entries()].reverse()) {
    if (!places.get(identity(value.data))?.push(index)) places.set(identity(value.data), [index]);
  }
  const matches = wanted.map((data) => places.get(identity(data))?.pop());
  const used = new Set(matches);
  let next = 0;
  return matches.map((match) => {
    const from = match ?? (next < items.length && !used.has(next) ? next : undefined);
    used.add(from);
    if (from !== undefined) next = from + 1;
    return from;
  });
}

/** What takes the place of a collection's items. The text between them stays, but for a removed item's separator. */
export function joinItems(text: string, node: Syntax, pieces: Piece[]): string {
  const { items } = node;
  const separator = separatorOf(text, node);
  const isBlock = node.style === 'block';
  const kept = new Set(pieces.map(({ from }) => from));
  const gapBefore = (index: number): string =>
    index === 0 ? separator : text.slice(items[index - 1]?.end, items[index]?.start);
  const remains = (gap: string): string => (isBlock ? gap.replace(/\n *$/, '') : withoutComma(gap));
  let slot = 0;
  const passRemoved = (): string => {
    let left = '';
    while (slot < items.length && !kept.has(slot)) left += remains(gapBefore(slot++));
    return left;
  };
  const joined = pieces.map((piece, index) => {
    const gap = piece.from === undefined ? separator : passRemoved() + gapBefore(slot++);
    if (index > 0) return gap + piece.text;
    return (isBlock ? gap.replace(/^\n */, '') : withoutComma(gap)) + piece.text;
  });
  return joined.join('') + passRemoved();
}

/** The white space that brings a new line to the column of an offset. */
export function indentAt(text: string, offset: number): string {
  return text.slice(lineStart(text, offset), offset).replace(/\S/g, ' ');
}

/** The white space that the line of an offset starts with. */
export function indentOfLine(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStart(text, offset), offset))?.[0] ?? '';
}

function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

function separatorOf(text: string, { items, style, start }: Syntax): string {
  if (style === 'block') return `\n${indentAt(text, start)}`;
  const [before, last] = [items.at(-2), items.at(-1)];
  const gap = text.slice(before?.end ?? start, last?.start);
  if (gap.includes('\n')) return `,\n${gap.slice(gap.lastIndexOf('\n') + 1).replace(/\S/g, ' ')}`;
  return before ? gap : ', ';
}

/** Only comments are worth keeping of a gap between brackets. */
function withoutComma(gap: string): string {
  return gap.includes('#') ? gap.replace(/(#.*)|,/g, (_all, comment = '') => comment) : '';
}
