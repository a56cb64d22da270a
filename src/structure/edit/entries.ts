import { type Data, isSameData, type Keys } from '../../deployment/edit/data.ts';
import { unreadable } from '../../deployment/edit/text-file.ts';
import { YamlDocument } from '../../deployment/edit/yaml-document.ts';
import { removeKey, setKey } from '../../deployment/edit/yaml-paths.ts';
import type { Item, Syntax } from '../../deployment/edit/yaml-syntax.ts';
import { printYaml } from '../../deployment/schema/print.ts';
import { CorbelError } from '../../problems/error.ts';
import { dataAt } from './data.ts';

/** An entry of a map on its way into a text. */
export interface NewEntry {
  data: Data;
  /** Its whole lines without indentation, if it brings its layout and comments along. */
  lines?: string | undefined;
  /** Default: last. */
  position?: number | undefined;
}

/** Adds the entry at a path of a YAML text, with any maps that lead to it. */
export function insertEntry(text: string, file: string, path: string[], entry: NewEntry): string {
  const [above, key] = [path.slice(0, -1), path.at(-1) ?? ''];
  const { syntax, data } = new YamlDocument(text, file);
  const map = syntaxAt(syntax, above);
  const wanted = setKey(text, file, path, entry.data);
  const printed = printYaml(new Map([[key, entry.data]]));
  const attempts = [entry.lines ?? printed, printed].map((lines) => {
    if (map?.style === 'block' && map.kind === 'map') return spliceLines(text, map, lines, entry.position);
    if (dataAt(data, above) === undefined && above.length > 0) {
      const outer = { data: new Map([[key, entry.data]]), lines: `${above.at(-1)}:\n${indent(lines, '  ')}` };
      return insertEntry(text, file, above, outer);
    }
    return syntax ? undefined : text.replace(/[^\n]$/, '$&\n') + lines;
  });
  const exact = attempts.find((attempt) => attempt !== undefined && saysTheSame(attempt, wanted, file));
  return exact ?? (entry.position === undefined ? wanted : moveEntry(wanted, file, path, entry.position));
}

/** Takes the entry at a path out of a YAML text, with the comment lines right above it. */
export function removeEntry(text: string, file: string, path: string[]): string {
  const wanted = removeKey(text, file, path);
  const { map, item } = findItem(text, file, path);
  if (!item || map?.style !== 'block' || map.items.length === 1) return wanted;
  const [start, end] = linesOf(text, item);
  const exact = text.slice(0, start) + text.slice(end);
  return saysTheSame(exact, wanted, file) ? exact : wanted;
}

/** Gives the entry at a path another position. Its comments go with it. */
export function moveEntry(text: string, file: string, path: string[], position: number): string {
  const { map, item } = findItem(text, file, path);
  if (!map || !item) throw unreadable(file);
  const order = map.items.filter((other) => other !== item);
  order.splice(Math.max(0, position), 0, item);
  const whole = text.replace(/[^\n]$/, '$&\n');
  const rangeOf = (each: Item): [number, number] =>
    map.style === 'block' ? linesOf(whole, each) : [each.start, each.end];
  let [moved, at] = ['', 0];
  for (const [index, slot] of map.items.entries()) {
    const [start, end] = rangeOf(slot);
    moved += whole.slice(at, start) + whole.slice(...rangeOf(order[index] as Item));
    at = end;
  }
  moved += text.slice(at);
  if (!saysTheSame(moved, text, file)) throw unreadable(file);
  return moved;
}

/** The lines of an entry for `NewEntry`, if it has lines of its own. */
export function entryLines(text: string, file: string, path: string[]): string | undefined {
  const { map, item } = findItem(text, file, path);
  if (!item || map?.style !== 'block') return undefined;
  const lines = text.slice(...linesOf(text, item)).replace(/[^\n]$/, '$&\n');
  return lines.replace(new RegExp(`^ {0,${item.start - lineStart(text, item.start)}}`, 'gm'), '');
}

function findItem(text: string, file: string, path: string[]): { map?: Syntax; item?: Item } {
  const map = syntaxAt(new YamlDocument(text, file).syntax, path.slice(0, -1));
  return { map, item: map?.items.find(({ key }) => key?.text === path.at(-1)) };
}

function syntaxAt(root: Syntax | undefined, path: string[]): Syntax | undefined {
  return path.reduce((node, step) => node?.items.find(({ key }) => key?.text === step)?.value, root);
}

function spliceLines(text: string, { items, start }: Syntax, lines: string, position = Infinity): string {
  const next = items[Math.max(0, position)];
  const at = next ? linesOf(text, next)[0] : linesOf(text, items.at(-1) as Item)[1];
  const margin = ' '.repeat(start - lineStart(text, start));
  return text.slice(0, at).replace(/[^\n]$/, '$&\n') + indent(lines, margin) + text.slice(at);
}

/** A comment at the very top is about the file, and belongs to no entry. */
function linesOf(text: string, item: Item): [start: number, end: number] {
  const own = lineStart(text, item.start);
  const comments =
    new RegExp(`(?<=\\n)(?: {${item.start - own}}#.*\\n)*$`).exec(text.slice(0, own))?.[0] ?? '';
  const isHead = /^(#.*\n)*$/.test(text.slice(0, own));
  const end = text.indexOf('\n', item.end);
  return [isHead ? own : own - comments.length, end < 0 ? text.length : end + 1];
}

function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

function indent(lines: string, margin: string): string {
  return lines.replace(/^(?=.)/gm, margin);
}

function saysTheSame(attempt: string, wanted: string, file: string): boolean {
  const read = (text: string): Keys => new YamlDocument(text, file).keys;
  try {
    return isSameData(read(attempt), read(wanted));
  } catch (error) {
    // An alias may have been parted from its anchor.
    if (error instanceof CorbelError) return false;
    throw error;
  }
}
