import { hash } from 'node:crypto';
import { closeSync, fdatasyncSync, openSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { RowWrite } from '../backend.ts';
import { damaged } from '../errors.ts';
import { isSoundRow } from '../rows.ts';
import type { LoggedEdit } from './content-edits.ts';
import { flush, PRIVATE, readIfPresent } from './durable.ts';

/** One batch. Its edits are known to be on disk once any record follows it. */
export interface LogRecord {
  sequence: number;
  rows: RowWrite[];
  edits?: LoggedEdit[] | undefined;
}

const CHECKSUM_LENGTH = 16;
const NEWLINE = 10;

const checksum = (json: string | Buffer): string => hash('sha256', json).slice(0, CHECKSUM_LENGTH);

/** The records of a log and the number of bytes that they take, without a torn last one. */
export function readLog(path: string): { records: LogRecord[]; size: number } | undefined {
  const bytes = readIfPresent(path);
  if (!bytes) return undefined;
  const records: LogRecord[] = [];
  let size = 0;
  for (let end = bytes.indexOf(NEWLINE); end >= 0; end = bytes.indexOf(NEWLINE, size)) {
    const json = bytes.subarray(size + CHECKSUM_LENGTH + 1, end);
    const line = records.length + 1;
    if (bytes.toString('latin1', size, size + CHECKSUM_LENGTH) !== checksum(json)) {
      if (end === bytes.length - 1) break;
      throw damaged(path, `record ${line} does not match its checksum`, line);
    }
    const record = parse(json);
    if (!record) throw damaged(path, `record ${line} has the wrong shape`, line);
    records.push(record);
    size = end + 1;
  }
  return { records, size };
}

function parse(json: Buffer): LogRecord | undefined {
  try {
    const record = JSON.parse(json.toString());
    return Number.isSafeInteger(record.sequence) && record.rows.every(isSoundRow) ? record : undefined;
  } catch {
    return undefined;
  }
}

/** Appends to the write-ahead log: one record a line, after its checksum. Only the lock's holder has one. */
export class LogWriter {
  /** The bytes that count. Whatever the file has beyond them is cut off before the next record. */
  size: number;
  readonly #path: string;
  #descriptor: number | undefined;

  constructor(path: string, size: number) {
    this.#path = path;
    this.size = size;
  }

  append(record: LogRecord, durable: boolean): void {
    const json = JSON.stringify(record);
    const line = Buffer.from(`${checksum(json)} ${json}\n`);
    try {
      const descriptor = this.#open();
      writeFileSync(descriptor, line);
      if (durable) fdatasyncSync(descriptor);
    } catch (error) {
      this.cutTo(this.size);
      throw error;
    }
    this.size += line.length;
  }

  /** Takes back all that lies beyond a size. */
  cutTo(size: number): void {
    this.size = size;
    this.close();
    fdatasyncSync(this.#open());
  }

  /** Unlinks the file rather than emptying it, so that a reader who has it open sees it whole. */
  remove(): void {
    this.close();
    rmSync(this.#path, { force: true });
    this.size = 0;
  }

  close(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    this.#descriptor = undefined;
  }

  #open(): number {
    if (this.#descriptor !== undefined) return this.#descriptor;
    writeFileSync(this.#path, '', { flag: 'a', mode: PRIVATE });
    truncateSync(this.#path, this.size);
    flush(dirname(this.#path));
    this.#descriptor = openSync(this.#path, 'a');
    return this.#descriptor;
  }
}
