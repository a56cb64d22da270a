import { createRequire } from 'node:module';
import type * as Csv from 'csv-parse/sync';
import { CorbelError } from '../../../problems/error.ts';
import type { Location } from '../../../problems/problem.ts';
import { type Snippet, sliceSnippet } from '../../../problems/snippet.ts';

/** One record of a table, which may span lines. */
export interface Row {
  cells: string[];
  /** Where it starts in the table's text. */
  start: number;
  /** As a spreadsheet counts, with the empty rows. */
  number: number;
}

/** A CSV file, split at its separator. Empty rows are left out. */
export interface Table {
  source: Snippet;
  separator: string;
  /** The rows above the header. */
  preamble: Row[];
  header: Row;
  rows: Row[];
}

/** The marks that a table may use. */
export interface Marks {
  /** The first is taken if no other gives more known column names. */
  separators: string[];
  /** Empty for none. */
  quote: string;
}

const USUAL: Marks = { separators: [',', ';', '\t', '|'], quote: '"' };

/** How many rows from the top the header is looked for. */
const HEADER_REACH = 30;

/** Splits a file with the separator, and at the header row, that give the most known column names. */
export function readTable(
  file: Snippet,
  isKnown: (name: string) => boolean,
  { separators, quote } = USUAL,
): Table | undefined {
  const [declaration = '', declared] = /^"?sep=(.)"?[,;\t]*\n/i.exec(file.text) ?? [];
  const source = sliceSnippet(file, declaration.length);
  let best = { separator: declared ?? separators[0] ?? ',', start: 0, score: 0 };
  for (const separator of declared ? [declared] : separators) {
    for (const { cells, start } of split(source, separator, quote, HEADER_REACH).rows) {
      // Among equally known rows, one of several cells is more of a header than a title is.
      const known = new Set(cells.filter(isKnown)).size;
      const score = known && known + (cells.filter((cell) => cell.trim()).length > 1 ? 0.5 : 0);
      if (score > best.score) best = { separator, start, score };
    }
  }
  const { rows, error } = split(source, best.separator, quote);
  if (error) throw error;
  const at = Math.max(
    rows.findIndex((row) => row.start === best.start),
    0,
  );
  const header = rows[at];
  return (
    header && {
      source,
      separator: best.separator,
      preamble: rows.slice(0, at),
      header,
      rows: rows.slice(at + 1),
    }
  );
}

/** Files that were joined have their header again in the middle. */
export function repeatsHeader({ header }: Table, { cells }: Row): boolean {
  return cells.length > 1 && cells.every((cell, index) => cell === header.cells[index]);
}

let library: typeof Csv | undefined;

function split(
  source: Snippet,
  delimiter: string,
  quote: string,
  limit?: number,
): { rows: Row[]; error?: CorbelError } {
  library ??= createRequire(import.meta.url)('csv-parse/sync') as typeof Csv;
  const { parse, CsvError } = library;
  const rows: Row[] = [];
  let start = 0;
  let number = 0;
  const take = (cells: string[]): undefined => {
    number++;
    if (cells.some((cell) => /\S/.test(cell))) rows.push({ cells, start, number });
    const lines = cells.reduce(
      (sum, cell) => sum + (cell.includes('\n') ? cell.split('\n').length - 1 : 0),
      1,
    );
    for (let line = 0; line < lines; line++) start = source.text.indexOf('\n', start) + 1;
  };
  try {
    const lenient = { relax_column_count: true, relax_quotes: true, trim: true };
    const reach = limit ? { to_line: limit } : {};
    const marks = { delimiter, quote: quote || null, escape: quote || null, record_delimiter: '\n' };
    parse(source.text, { ...marks, on_record: take, ...lenient, ...reach });
    return { rows };
  } catch (cause) {
    if (!(cause instanceof CsvError)) throw cause;
    const message =
      cause.code === 'CSV_QUOTE_NOT_CLOSED'
        ? 'a quote in this row is never closed'
        : 'the quotes in this row do not fit';
    const hint = 'Put the whole cell in quotes, and write a quote inside it twice.';
    return {
      rows,
      error: new CorbelError('csv-syntax', message, { hint, location: source.locate(start), cause }),
    };
  }
}

/** What has been located of a row so far. A spreadsheet may write 16,384 columns, and each can be asked for. */
const cellStarts = new WeakMap<Row, number[]>();

/** Where a cell starts, or a character in it. */
export function locateCell({ source, separator }: Table, row: Row, column: number, offset = 0): Location {
  const { text } = source;
  const starts = cellStarts.get(row) ?? [row.start];
  cellStarts.set(row, starts);
  for (const cell of row.cells.slice(starts.length - 1, column)) {
    let next = starts.at(-1) as number;
    for (let count = cell.split(separator).length; count > 0; count--)
      next = text.indexOf(separator, next) + 1;
    starts.push(next);
  }
  let at = starts[Math.min(column, starts.length - 1)] as number;
  while (text[at] === ' ') at++;
  return source.locate(at + offset + (offset > 0 && text[at] === '"' ? 1 : 0));
}
