import { type Column, describeColumn, headingReader } from '../../../deployment/content/csv/columns.ts';
import { checkEdges } from '../../../deployment/content/csv/edges.ts';
import type { Notation } from '../../../deployment/content/csv/notation.ts';
import { readTable, repeatsHeader, type Table } from '../../../deployment/content/csv/table.ts';
import { plainLines } from '../../../deployment/edit/line-ends.ts';
import { decodeText } from '../../../formats/decode.ts';
import { CorbelError } from '../../../problems/error.ts';
import { Problems } from '../../../problems/problems.ts';
import { fileSnippet } from '../../../problems/snippet.ts';
import type { EntityType } from '../../../schema/schema.ts';
import { checkTableSize } from '../../body.ts';

/** One record, numbered as in a spreadsheet. */
export interface Row {
  number: number;
  cells: [column: string, text: string, notation: Notation | undefined][];
}

/** A posted table, and what its sender should know of how it was read. */
export interface PostedTable {
  rows: Row[];
  warnings: string[];
}

/** Stands for the posted table in a location. */
export const TABLE = '<csv>';

/** The rows of a posted table that `X-CSV-Range` selects. It is read like a table in `data/`. */
export function readRows(bytes: Buffer, headers: Headers, type: EntityType): PostedTable {
  const problems = new Problems();
  const isSelected = parseRange(headers.get('X-CSV-Range'));
  const text = decode(bytes, headers, problems);
  checkTableSize(text);
  const table = splitTable(text, headers, type);
  if (!table) return { rows: [], warnings: [] };
  checkEdges(table, type, problems);
  const columns = columnsOf(table, type);
  const width = table.header.cells.findLastIndex(Boolean) + 1;
  const rows = table.rows
    .filter((row) => isSelected(row.number - table.header.number) && !repeatsHeader(table, row))
    .map(({ number, cells }): Row => {
      if (cells.length < width || cells.slice(width).some(Boolean))
        throw badCsv(`row ${number} has ${cells.length} cells, but the header has ${width}`);
      return {
        number,
        cells: columns.map(({ key, index, notation }) => [key, cells[index] ?? '', notation]),
      };
    });
  const warnings = problems.list().map(({ location, message }) => `line ${location?.line}: ${message}`);
  return { rows, warnings };
}

/** A heading that names no property stays as it is, for the write to refuse. */
function columnsOf(table: Table, type: EntityType): Column[] {
  const readHeading = headingReader(type);
  const keys = new Set<string>();
  return table.header.cells.flatMap((text, index) => {
    const heading = readHeading(text) ?? { key: text.trim(), property: undefined };
    if (heading.key === '') {
      if (!table.rows.some(({ cells }) => cells[index])) return [];
      throw badCsv(`column ${index + 1} has no heading`, 'Give it the name of a property, or remove it.');
    }
    if (keys.has(heading.key)) throw badCsv(`the column "${heading.key}" stands twice in the header`);
    keys.add(heading.key);
    return describeColumn(table, index, heading);
  });
}

function splitTable(text: string, headers: Headers, type: EntityType): Table | undefined {
  // A header's value cannot be a bare tab.
  const given = headers.get('X-CSV-Field-Separator')?.replace('\\t', '\t');
  const marks = {
    separators: given ? [given] : [';', ',', '\t', '|'],
    quote: headers.get('X-CSV-Quote-Character') ?? '"',
  };
  const readHeading = headingReader(type);
  try {
    return readTable(fileSnippet(TABLE, text), (name) => !!readHeading(name), marks);
  } catch (error) {
    if (!(error instanceof CorbelError)) throw error;
    const { records = 0 } = error.cause as { records?: number };
    throw badCsv(`row ${records + 1} is not CSV: ${error.message}`, error.hint);
  }
}

function decode(bytes: Buffer, headers: Headers, problems: Problems): string {
  const charset = /;\s*charset="?([\w-]+)/i.exec(headers.get('Content-Type') ?? '')?.[1];
  try {
    return plainLines(decodeText(bytes, TABLE, problems, charset));
  } catch (error) {
    if (!(error instanceof CorbelError)) throw error;
    throw badCsv((error.location ? `line ${error.location.line}: ` : '') + error.message, error.hint);
  }
}

function parseRange(text: string | null): (record: number) => boolean {
  if (!text) return () => true;
  const spans = text.split(',').map((span) => {
    const [, first, dash, last] = /^\s*(\d+)(-(\d*))?\s*$/.exec(span) ?? [];
    if (!first) throw badCsv(`X-CSV-Range must look like 1-10,15, but is "${text}"`);
    return { first: Number(first), last: Number(dash ? last || 'Infinity' : first) };
  });
  return (record) => spans.some(({ first, last }) => record >= first && record <= last);
}

/** The error for a table, or a header about it, that cannot be read. */
export function badCsv(message: string, hint?: string): CorbelError {
  return new CorbelError('bad-csv', message, { status: 400, hint });
}
