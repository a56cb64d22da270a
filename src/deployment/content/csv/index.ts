import { CorbelError, locateError } from '../../../problems/error.ts';
import type { Problems } from '../../../problems/problems.ts';
import { type Snippet, sliceSnippet, trimSnippet } from '../../../problems/snippet.ts';
import type { EntityType } from '../../../schema/schema.ts';
import { Placed, PlacedEntry, textEntry, YamlList } from '../../yaml/tree.ts';
import type { YamlEntry } from '../../yaml.ts';
import { rowAdder } from '../node-lists.ts';
import { type Reading, sourceOf } from '../reading.ts';
import { type Column, headingReader, readColumns, splitList } from './columns.ts';
import { checkEdges } from './edges.ts';
import { locateCell, type Row, readTable, repeatsHeader, type Table } from './table.ts';

/** Reads a CSV or TSV file, a node a row. */
export function readCsv(reading: Reading, type: EntityType, path: string): void {
  const file = reading.folder.read(path);
  const readHeading = headingReader(type);
  try {
    if (!file) reading.lost.push({ type });
    const table = file && readTable(file, (text) => !!readHeading(text));
    if (table) readRows(reading, type, table, path);
  } catch (error) {
    if (!(error instanceof CorbelError)) throw error;
    reading.problems.add(error.toProblem());
    reading.lost.push({ type });
  }
}

function readRows(reading: Reading, type: EntityType, table: Table, path: string): void {
  const { problems, ledger } = reading;
  if (!table.header.cells.some(headingReader(type))) {
    const hint = 'Start the file with a row of property names.';
    const location = locateCell(table, table.header, 0);
    throw new CorbelError('no-header', `no column is named after a property of ${type.name}`, {
      hint,
      location,
    });
  }
  const columns = readColumns(table, type, problems);
  checkEdges(table, type, problems);
  const addRow = rowAdder(reading, type);
  const shelf = ledger.addShelf(type, path);
  for (const row of table.rows.filter((candidate) => !repeatsHeader(table, candidate))) {
    checkWidth(table, row, problems);
    const { entries, refused } = readCells(table, row, columns, problems);
    const node = addRow(entries, new Placed(table.source, row.start));
    ledger.shelve(shelf, node);
    if (node) for (const key of refused) sourceOf(reading, node).refuse(key);
  }
}

function checkWidth(table: Table, row: Row, problems: Problems): void {
  const width = table.header.cells.length;
  if (!row.cells.some((cell, index) => index >= width && cell.trim())) return;
  const message = `this row has ${row.cells.length} cells, but the header has ${width}`;
  const hint = `Put a cell that holds ${JSON.stringify(table.separator)} in quotes.`;
  problems.error('csv-syntax', message, locateCell(table, row, width), hint);
}

/** The entries that a row's cells stand for, and the keys of those that were reported. */
export function readCells(
  table: Table,
  row: Row,
  columns: Column[],
  problems: Problems,
): { entries: YamlEntry[]; refused: string[] } {
  const entries: YamlEntry[] = [];
  const refused: string[] = [];
  for (const column of columns) {
    const text = row.cells[column.index];
    if (!text?.trim()) continue;
    const cell: Snippet = { text, locate: (offset) => locateCell(table, row, column.index, offset) };
    try {
      entries.push(column.isList ? listEntry(column, cell) : valueEntry(column, cell));
    } catch (error) {
      problems.add(locateError(error, cell.locate(0)).toProblem());
      refused.push(column.property?.name ?? column.key);
    }
  }
  return { entries, refused };
}

function valueEntry({ key, notation }: Column, cell: Snippet): YamlEntry {
  const { text, locate } = trimSnippet(cell);
  return textEntry(key, { text: notation ? notation.settle(text) : text, locate });
}

function listEntry(column: Column, cell: Snippet): YamlEntry {
  let next = 0;
  const items = splitList(cell.text).flatMap((part) => {
    const item = sliceSnippet(cell, next, next + part.length);
    next += part.length + 1;
    return part.trim() ? valueEntry(column, item).value : [];
  });
  return new PlacedEntry(cell, 0, column.key, new YamlList(cell, 0, items));
}
