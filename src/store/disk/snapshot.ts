import { LowSync, type SyncAdapter } from 'lowdb';
import { CorbelError } from '../../problems/error.ts';
import { startOf } from '../../problems/problem.ts';
import type { Json, RowWrite } from '../backend.ts';
import { damaged } from '../errors.ts';
import { isObject, isSoundRow } from '../rows.ts';
import type { Tables } from '../tables.ts';
import { readIfPresent, replaceDurably } from './durable.ts';

const FORMAT_VERSION = 1;

interface Data {
  formatVersion: number;
  /** The number of the last log record that the rows include. */
  sequence: number;
  rows: RowWrite[];
}

const NONE: Data = { formatVersion: FORMAT_VERSION, sequence: 0, rows: [] };

/** Stands in for lowdb's `JSONFileSync`, which neither flushes nor keeps the file private. */
class DurableJsonFile implements SyncAdapter<Data> {
  size = 0;
  readonly #path: string;

  constructor(path: string) {
    this.#path = path;
  }

  read(): Data | null {
    const bytes = readIfPresent(this.#path);
    this.size = bytes?.length ?? 0;
    return bytes && check(this.#path, parse(this.#path, bytes));
  }

  /** One row a line, so that `grep` and `diff` are of use. */
  write({ formatVersion, sequence, rows }: Data): void {
    const lines = rows.map((row) => JSON.stringify(row)).join(',\n');
    const text = `{"formatVersion":${formatVersion},"sequence":${sequence},"rows":[\n${lines}\n]}\n`;
    replaceDurably(this.#path, text);
    this.size = text.length;
  }
}

/** Reads `store.json`, and gives undefined if there is none. */
export function readSnapshot(path: string): (Data & { size: number }) | undefined {
  const file = new DurableJsonFile(path);
  const db = new LowSync(file, NONE);
  db.read();
  return db.data === NONE ? undefined : { ...db.data, size: file.size };
}

/** Replaces `store.json`, and gives its size. */
export function writeSnapshot(path: string, sequence: number, tables: Tables): number {
  const rows: RowWrite[] = [];
  for (const [name, table] of tables.byName) for (const [key, row] of table) rows.push([name, key, row]);
  const file = new DurableJsonFile(path);
  new LowSync(file, { formatVersion: FORMAT_VERSION, sequence, rows }).write();
  return file.size;
}

/** The parser's own message is left out, as it quotes the file. */
function parse(path: string, bytes: Buffer): Json {
  if (bytes.length === 0) throw damaged(path, 'the file is empty');
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
  } catch {
    throw damaged(path, 'the file is cut short or is not JSON');
  }
}

function check(path: string, data: Json): Data {
  const { formatVersion, sequence, rows } = isObject(data) ? data : ({} as Record<string, Json>);
  if (typeof formatVersion === 'number' && formatVersion > FORMAT_VERSION) {
    const message = `the store has format ${formatVersion}, but this version of Corbel reads only format ${FORMAT_VERSION}`;
    throw new CorbelError('newer-store', message, {
      status: 503,
      location: startOf(path),
      hint: 'Update Corbel.',
    });
  }
  if (formatVersion !== FORMAT_VERSION) throw damaged(path, 'the file has no valid "formatVersion"');
  if (!Number.isSafeInteger(sequence) || !Array.isArray(rows))
    throw damaged(path, 'the file lacks "sequence" or "rows"');
  const bad = rows.findIndex((row) => !isSoundRow(row));
  if (bad >= 0) throw damaged(path, `row ${bad + 1} has the wrong shape`, bad + 2);
  return data as unknown as Data;
}
