import { CorbelError } from '../../problems/error.ts';
import type { Json, RowChange, RowWrite } from '../backend.ts';
import { blobOf } from '../graph/blob-uses.ts';
import { isSoundRow } from '../rows.ts';
import { Tables } from '../tables.ts';
import { type News, type Position, type ReadRow, START, type TextRow } from './protocol.ts';

/** PostgreSQL's text has no NUL and no lone surrogates, so names and keys are escaped as in JSON. */
const escaped = (text: string): string => JSON.stringify(text).slice(1, -1);
const unescaped = (text: string): string => (text.includes('\\') ? JSON.parse(`"${text}"`) : text);

const blobIn = ([table, , row]: RowWrite): string | undefined =>
  table === 'nodes' ? blobOf(row) : undefined;

/** A slice ends once its rows have this many characters. */
const SLICE_SIZE = 1_000_000;

/** Writes as the database takes them: in at least one slice, and none but an only one empty. */
export function toSlices(writes: RowWrite[]): string[] {
  const slices: string[] = [];
  let [rows, size]: [TextRow[], number] = [[], 0];
  for (const write of writes) {
    if (size >= SLICE_SIZE) {
      slices.push(JSON.stringify(rows));
      [rows, size] = [[], 0];
    }
    const row = toText(write);
    rows.push(row);
    size += row[0].length + row[1].length + (row[2]?.length ?? 0);
  }
  return [...slices, JSON.stringify(rows)];
}

function toText(write: RowWrite): TextRow {
  const [table, key, row] = write;
  return [escaped(table), escaped(key), row === null ? null : JSON.stringify(row), blobIn(write) ?? null];
}

/** The last write to each row, as one statement cannot change a row twice. */
export function lastOfEach(writes: RowWrite[]): RowWrite[] {
  return [...new Map(writes.map((write) => [`${write[0].length} ${write[0]}${write[1]}`, write])).values()];
}

/** The database's rows in memory, as of one commit. */
export class Mirror {
  position: Position = START;
  tables = new Tables();
  /** In bytes, of the blobs that rows refer to. */
  readonly blobSizes = new Map<string, number>();

  /** Moves on to a later commit, all or nothing, and says which rows that has changed. */
  advance({ position, isWhole, rows }: News): RowChange[] {
    const writes = rows.map(parse);
    const changes = isWhole ? this.#replace(writes) : this.#update(writes, rows);
    for (const [index, write] of writes.entries()) {
      const size = rows[index]?.[4] ?? null;
      if (size !== null) this.blobSizes.set(blobIn(write) ?? '', size);
    }
    this.position = position;
    return changes;
  }

  #update(writes: RowWrite[], rows: ReadRow[]): RowChange[] {
    return writes.map((write, index) => {
      const [table, key] = write;
      const before = this.tables.table(table).get(key);
      // One that was deleted and made again goes to the back, as on the server that did so.
      const isNew = (rows[index]?.[3] ?? 0) > this.position.version;
      this.tables.apply(isNew ? [[table, key, null], write] : [write]);
      return { table, key, before };
    });
  }

  #replace(writes: RowWrite[]): RowChange[] {
    const old = this.tables;
    this.tables = new Tables();
    this.tables.apply(writes);
    const changes: RowChange[] = [];
    for (const [table, rows] of old.byName) {
      const present = this.tables.table(table);
      for (const [key, before] of rows)
        if (JSON.stringify(before) !== JSON.stringify(present.get(key))) changes.push({ table, key, before });
    }
    for (const [table, key] of writes)
      if (!old.table(table).has(key)) changes.push({ table, key, before: undefined });
    return changes;
  }
}

function parse([table, key, text]: ReadRow): RowWrite {
  try {
    const write: RowWrite = [
      unescaped(table),
      unescaped(key),
      text === null ? null : (JSON.parse(text) as Json),
    ];
    if (isSoundRow(write)) return write;
  } catch {
    // The parser's message would quote the row.
  }
  throw new CorbelError('damaged-store', `the store is damaged: a row of "${table}" has the wrong shape`, {
    status: 503,
    hint: `Its key in corbel.rows is "${key}". Mend it, or restore a backup. Corbel has left it as it is.`,
  });
}
