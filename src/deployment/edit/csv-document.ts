import { CorbelError } from '../../problems/error.ts';
import { fileSnippet } from '../../problems/snippet.ts';
import { type Row, readTable, repeatsHeader, type Table } from '../content/csv/table.ts';
import { editLines } from './line-ends.ts';
import { unreadable } from './text-file.ts';

/** Sets one cell of a CSV or TSV text, whose first row below the header is 0. A missing column is added. */
export function setCell(text: string, file: string, row: number, heading: string, value: string): string {
  return editLines(text, (lines) => {
    const document = new CsvDocument(lines, file, (name) => name.trim() === heading);
    const column = document.table.header.cells.findIndex((name) => name.trim() === heading);
    document.set(row, column < 0 ? document.addColumn(heading) : column, value);
    return document.text();
  });
}

/** A table with `\n` line ends, in which single cells and rows can be changed. Indexes never shift. */
export class CsvDocument {
  readonly table: Table;
  /** Without any repeats of the header. */
  readonly rows: Row[];
  readonly #text: string;
  readonly #file: string;
  readonly #isKnown: (heading: string) => boolean;
  readonly #headings: string[];
  readonly #changes = new Map<Row, Map<number, string>>();
  readonly #removed = new Set<Row>();
  readonly #added: Row[] = [];
  readonly #dropped = new Set<number>();

  /** `isKnown` finds the header and the separator, as it does in reading. */
  constructor(text: string, file: string, isKnown: (heading: string) => boolean) {
    const table = readTable(fileSnippet(file, text), isKnown);
    if (!table) throw new CorbelError('no-header', `${file} has no header row`);
    this.table = table;
    this.rows = table.rows.filter((row) => !repeatsHeader(table, row));
    this.#headings = [...table.header.cells];
    this.#text = text;
    this.#file = file;
    this.#isKnown = isKnown;
  }

  set(index: number, column: number, value: string): void {
    const row = this.rows[index];
    if (!row) throw new CorbelError('bad-path', `${this.#file} has no row ${index + 1}`);
    this.#change(row, column, value);
  }

  /** The cells of a column as the changes leave them, by the index of their row. */
  column(column: number): Map<number, string> {
    const cells = new Map<number, string>();
    for (const [index, row] of this.rows.entries())
      if (!this.#removed.has(row))
        cells.set(index, this.#changes.get(row)?.get(column) ?? row.cells[column] ?? '');
    return cells;
  }

  /** Gives the index of a new last column. */
  addColumn(heading: string): number {
    const column = this.#headings.push(heading) - 1;
    const { table } = this;
    for (const row of [table.header, ...table.rows]) {
      if (row === table.header || repeatsHeader(table, row)) this.#change(row, column, heading);
      else if (row.cells.length >= table.header.cells.length) this.#change(row, column, '');
    }
    return column;
  }

  setHeading(column: number, heading: string): void {
    const { table } = this;
    for (const row of [table.header, ...table.rows])
      if (row === table.header || repeatsHeader(table, row)) this.#change(row, column, heading);
  }

  removeColumn(column: number): void {
    this.#dropped.add(column);
  }

  /** Gives the index of a new last row. */
  addRow(): number {
    const row = { cells: [], start: -1, number: -1 };
    this.#added.push(row);
    return this.rows.push(row) - 1;
  }

  removeRow(index: number): void {
    const row = this.rows[index];
    if (row) this.#removed.add(row);
  }

  /** Where a row starts in the text. */
  offsetOf(row: Row): number {
    return this.#text.length - this.table.source.text.length + row.start;
  }

  /** The new text, which has been read back. */
  text(): string {
    const old = this.#text;
    let text = '';
    let at = 0;
    for (const row of [this.table.header, ...this.table.rows]) {
      if (!this.#changes.has(row) && !this.#removed.has(row) && this.#dropped.size === 0) continue;
      const written = this.#writtenCells(row);
      text += old.slice(at, this.offsetOf(row));
      at = this.offsetOf(row) + written.join(this.table.separator).length;
      if (this.#removed.has(row)) at++;
      else text += this.#rowText(row, written);
    }
    text = (text + old.slice(at)).replace(/[^\n]$/, '$&\n');
    const blank = this.#writtenCells(this.table.rows.at(-1) ?? this.table.header).map(emptied);
    for (const row of this.#added)
      text += `${this.#rowText(
        row,
        this.#headings.map((_name, index) => blank[index] ?? ''),
      )}\n`;
    if (!old.endsWith('\n')) text = text.slice(0, -1);
    if (text !== old && !this.#readsBack(text)) throw unreadable(this.#file);
    return text;
  }

  #change(row: Row, column: number, value: string): void {
    this.#changes.set(row, (this.#changes.get(row) ?? new Map<number, string>()).set(column, value));
  }

  /** The cells of a row as they are written, with their quotes and padding. */
  #writtenCells(row: Row): string[] {
    const mark = `\\u{${this.table.separator.codePointAt(0)?.toString(16)}}`;
    const blank = `[^\\S\\n${mark}]*`;
    const cell = new RegExp(`${blank}"[^"]*(?:""[^"]*)*"[^\\n${mark}]*|[^\\n${mark}]*`, 'uy');
    let at = this.offsetOf(row);
    return row.cells.map(() => {
      cell.lastIndex = at;
      const written = cell.exec(this.#text)?.[0] ?? '';
      at += written.length + 1;
      return written;
    });
  }

  #rowText(row: Row, written: string[]): string {
    const cells = [...written];
    for (const [column, value] of this.#changes.get(row) ?? []) {
      cells[column] = cellText(value, written[column] ?? '', this.table.separator);
    }
    return this.#kept(Array.from(cells, (cell) => cell ?? '')).join(this.table.separator);
  }

  #kept(cells: string[]): string[] {
    return cells.filter((_cell, column) => !this.#dropped.has(column));
  }

  #readsBack(text: string): boolean {
    const read = new CsvDocument(text, this.#file, this.#isKnown);
    const wanted = [this.table.header, ...this.rows.filter((row) => !this.#removed.has(row))];
    const found = [read.table.header, ...read.rows];
    const fits = (row: Row, cells: string[]): boolean =>
      this.#kept(
        Array.from(
          { length: Math.max(cells.length + this.#dropped.size, this.#headings.length) },
          (_cell, column) => this.#changes.get(row)?.get(column) ?? row.cells[column]?.trim() ?? '',
        ),
      ).every((value, column) => value === (cells[column]?.trim() ?? ''));
    return (
      found.length === wanted.length && wanted.every((row, index) => fits(row, found[index]?.cells ?? []))
    );
  }
}

function emptied(written: string): string {
  return written.startsWith('"') && !/[\n,;\t|]|^" |.".*"$/.test(written) ? '""' : '';
}

/** A space before a formula keeps a spreadsheet from running it, and is trimmed away in reading. */
function cellText(value: string, old: string, separator: string): string {
  const [, before = '', after = ''] = /^( *)\S(?:[\s\S]*[^ ])?( *)$/.exec(old) ?? [];
  const isFormula = /^[=+@-]/.test(value) && !/^-\d[\d.,]*(e[+-]?\d+)?$/.test(value);
  const needsQuotes = isFormula || /["\n]/.test(value) || value.includes(separator);
  if (!needsQuotes && !old.trimStart().startsWith('"')) return before + value + after;
  return `${before}"${isFormula ? ' ' : ''}${value.replaceAll('"', '""')}"${after}`;
}
