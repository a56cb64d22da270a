import { childrenOf } from '../../schema/paths.ts';
import type { Property } from '../../schema/schema.ts';
import { toList, type Value } from '../../values/value.ts';
import type { Move } from './mapping.ts';

/** A value on its way, with the property that it was stored under. */
export interface Cell {
  /** Undefined for a stored key that its group no longer has, and for a group that a move has made. */
  property: Property | undefined;
  value: Value;
  /** Set for a group. */
  entries?: Cells[] | undefined;
}

/** The values of an entity or of an entry, by alias. What is moved out of a repeating group gives several. */
export type Cells = Map<string, Cell[]>;

/** Takes stored values apart. */
export function cellsOf(values: Iterable<[string, Value]>, properties: ReadonlyMap<string, Property>): Cells {
  const cells: Cells = new Map();
  for (const [alias, value] of values) {
    const property = properties.get(alias);
    const children = childrenOf(property);
    const entries =
      children && toList(value).map((entry) => cellsOf(entry instanceof Map ? entry : [], children));
    if (toList(value).length > 0) cells.set(alias, [{ property, value, entries }]);
  }
  return cells;
}

/** Makes a move. What goes into a repeating group goes into its first entry. */
export function moveCells(cells: Cells, { prefix, from, to }: Move): void {
  for (const holder of entriesAt(cells, prefix)) {
    const alias = from.at(-1) ?? '';
    const taken = entriesAt(holder, from.slice(0, -1)).flatMap((entry) => {
      const found = entry.get(alias) ?? [];
      entry.delete(alias);
      return found;
    });
    if (taken.length === 0) continue;
    const [entry, last = ''] = [to.slice(0, -1).reduce(firstEntry, holder), to.at(-1)];
    entry.set(last, [...taken, ...(entry.get(last) ?? [])]);
  }
}

function entriesAt(cells: Cells, path: string[]): Cells[] {
  return path.reduce(
    (entries, alias) =>
      entries.flatMap((entry) => entry.get(alias) ?? []).flatMap((cell) => cell.entries ?? []),
    [cells],
  );
}

function firstEntry(cells: Cells, alias: string): Cells {
  const [first] = entriesAt(cells, [alias]);
  if (first) return first;
  const entry: Cells = new Map();
  cells.set(alias, [{ property: undefined, value: null, entries: [entry] }]);
  return entry;
}
