import { findConflict } from '../../formats/conflict-markers.ts';
import { CorbelError } from '../../problems/error.ts';
import { Problems } from '../../problems/problems.ts';
import type { EntityType } from '../../schema/schema.ts';
import { type Column, headingReader, readColumns, splitList } from '../content/csv/columns.ts';
import { fractionText, type Notation, notationOf } from '../content/csv/notation.ts';
import { CsvDocument } from '../edit/csv-document.ts';
import { type Data, isSameData, isScalar, type Keys } from '../edit/data.ts';
import { unwritable } from '../edit/text-file.ts';
import type { Rows } from './rows.ts';

const COLUMNS = new WeakMap<Keys, Map<string, unknown>>();

/** The keys that the table of a row has columns for, whether or not the row fills them. */
export function columnsOf(row: Keys): string[] {
  return [...(COLUMNS.get(row) ?? row).keys()];
}

/** The rows of a CSV or TSV file, each as the keys that its cells stand for. */
export class CsvRows implements Rows {
  readonly isKeyed = false;
  readonly skippable: Rows['skippable'];
  readonly #document: CsvDocument;
  readonly #file: string;
  readonly #columns: Map<string, Omit<Column, 'key'>>;
  readonly #open = new Map<number, Keys>();

  constructor(text: string, file: string, type: EntityType) {
    const readHeading = headingReader(type);
    const document = new CsvDocument(text, file, (name) => !!readHeading(name));
    this.#document = document;
    this.#file = file;
    this.#columns = new Map(
      readColumns(document.table, type, new Problems()).map((column) => [column.key, column]),
    );
    const [first, last] = [document.rows[0], document.rows.at(-1)];
    this.skippable = first && last && [document.offsetOf(first), document.offsetOf(last)];
  }

  keysAt(index: number): Keys {
    const keys = this.#open.get(index) ?? this.#read(index);
    this.#open.set(index, keys);
    COLUMNS.set(keys, this.#columns);
    return keys;
  }

  rename(): void {}

  remove(index: number): void {
    this.#open.delete(index);
    this.#document.removeRow(index);
  }

  append(_slug: string, keys: Keys): void {
    this.#open.set(this.#document.addRow(), keys);
    COLUMNS.set(keys, this.#columns);
  }

  text(): string {
    for (const [index, keys] of this.#open) {
      const old = this.#read(index);
      for (const key of new Set([...old.keys(), ...keys.keys()])) {
        if (!isSameData(old.get(key), keys.get(key))) this.#set(index, key, keys.get(key) ?? null);
      }
    }
    for (const column of this.#columns.values()) this.#keepReadings(column);
    return this.#document.text();
  }

  /** Spells out `1,234` and `03/04/2031` once the cells that showed how to read them are gone or outvoted. */
  #keepReadings({ index, property, isList, notation }: Omit<Column, 'key'>): void {
    if (!notation) return;
    const itemsOf = (cell: string): string[] =>
      (isList ? splitList(cell) : [cell]).map((item) => item.trim());
    const cells = this.#document.column(index);
    const after = notationOf(
      property,
      () => [...cells.values()].flatMap(itemsOf),
      this.#document.table.separator,
    );
    for (const [row, cell] of cells) {
      const items = itemsOf(cell);
      if (items.every((item) => settled(notation, item) === settled(after, item))) continue;
      const spelled = items.map((item) => settled(notation, item));
      this.#document.set(row, index, isList ? this.#listText('', spelled, cell) : spelled.join());
    }
  }

  #read(index: number): Keys {
    const keys: Keys = new Map();
    for (const [key, column] of this.#columns) {
      const cell = this.#document.rows[index]?.cells[column.index]?.trim();
      if (!cell) continue;
      keys.set(
        key,
        column.isList
          ? splitList(cell)
              .map((item) => item.trim())
              .filter(Boolean)
          : cell,
      );
    }
    return keys;
  }

  #set(index: number, key: string, data: Data): void {
    const document = this.#document;
    const column = this.#columns.get(key) ?? {
      index: document.addColumn(key),
      isList: false,
      property: undefined,
      notation: undefined,
    };
    this.#columns.set(key, column);
    const textOf = (item: Data): string =>
      typeof item === 'number'
        ? fractionText(item, !!column.notation?.decimalCommas)
        : this.#checked(key, item);
    const old = document.rows[index]?.cells[column.index] ?? '';
    const cell = Array.isArray(data)
      ? this.#listText(key, data.map(textOf), old)
      : data === null
        ? ''
        : textOf(data);
    document.set(index, column.index, cell);
  }

  /** The old cell's mark stays if it is still the strongest. A lone item that holds a mark ends in `|`. */
  #listText(key: string, items: string[], old: string): string {
    if (items.some((item) => /[|\n]/.test(item))) throw this.#refuse(key, 'an item with "|" or a line break');
    const mark = [/(?<! ) *\| */, /; */, /, */].map((pattern) => pattern.exec(old)?.[0]).find(Boolean) ?? '|';
    if (!items.some((item) => /[;,]/.test(item))) return items.join(mark);
    return items.join('|') + (items.length === 1 ? '|' : '');
  }

  #checked(key: string, data: Data): string {
    const text = String(data);
    if (!isScalar(data) || text === '')
      throw this.#refuse(key, 'an empty item or one with values of its own');
    if (text !== text.trim()) throw this.#refuse(key, 'white space at its start or end');
    if (/[\r\0\p{Cs}]/u.test(text))
      throw this.#refuse(key, 'a carriage return or a character that is no text');
    if (findConflict(text) !== undefined) throw this.#refuse(key, 'the markers of a merge conflict');
    return text;
  }

  #refuse(key: string, what: string): Error {
    return unwritable(this.#file, `"${key}" has ${what}`, 'Leave that out, or keep this type in YAML.');
  }
}

function settled(notation: Notation | undefined, text: string): string {
  try {
    return notation?.settle(text) ?? text;
  } catch (error) {
    if (error instanceof CorbelError) return text;
    throw error;
  }
}
