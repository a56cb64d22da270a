import { CorbelError, messageOf } from '../../../problems/error.ts';

/** One record. The header is number 1, as in a spreadsheet. */
export interface Row {
  number: number;
  cells: [column: string, text: string][];
}

/** The rows of a posted table that `X-CSV-Range` selects. */
export async function readRows(bytes: Buffer, headers: Headers): Promise<Row[]> {
  const [columns = [], ...records] = await readRecords(bytes, headers);
  const twice = columns.find((name, at) => columns.indexOf(name) !== at);
  if (twice !== undefined) throw badCsv(`the column "${twice}" stands twice in the header`);
  const isSelected = parseRange(headers.get('X-CSV-Range'));
  return records.flatMap((record, at): Row | [] => {
    if (!isSelected(at + 1) || record.every((text) => text === '')) return [];
    if (record.length !== columns.length)
      throw badCsv(`row ${at + 2} has ${record.length} cells, but the header has ${columns.length}`);
    return { number: at + 2, cells: columns.map((name, index) => [name.trim(), record[index] ?? '']) };
  });
}

async function readRecords(bytes: Buffer, headers: Headers): Promise<string[][]> {
  const { parse } = await import('csv-parse/sync');
  // A header's value cannot be a bare tab.
  const delimiter = headers.get('X-CSV-Field-Separator')?.replace('\\t', '\t') || ';';
  const quote = headers.get('X-CSV-Quote-Character') ?? '"';
  const text = decode(bytes);
  try {
    const marks = { delimiter, quote: quote || null, escape: quote || null };
    return parse(text, { ...marks, record_delimiter: ['\r\n', '\n', '\r'], relax_column_count: true });
  } catch (error) {
    const { records = 0 } = error as { records?: number };
    throw badCsv(`row ${records + 1} is not CSV: ${messageOf(error)}`);
  }
}

/** Drops a byte order mark. */
function decode(bytes: Buffer): string {
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw badCsv('the table is not in UTF-8');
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
export function badCsv(message: string): CorbelError {
  return new CorbelError('bad-csv', message, { status: 400 });
}
