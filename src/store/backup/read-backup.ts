import { hash } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { CorbelError, messageOf } from '../../problems/error.ts';
import type { Json, RowWrite } from '../backend.ts';
import { isSoundRow } from '../rows.ts';
import { type Contents, digestsIn, type Tally, tallyOf } from './contents.ts';
import { BACKUP_FORMAT, ENTRIES, type Manifest } from './format.ts';

const NEWLINE = 10;

/** A backup file of which every row and every blob has been checked. */
export class Backup implements Contents {
  rows: RowWrite[] = [];
  manifest!: Manifest;
  readonly #zip: ZipFile;
  readonly #entries = new Map<string, Entry>();

  private constructor(zip: ZipFile) {
    this.#zip = zip;
  }

  /** Checks a file, and keeps it open for some work. Throws if it is no whole backup. */
  static async use<Result>(file: string, work: (backup: Backup) => Promise<Result>): Promise<Result> {
    const refuse = (error: unknown): never => {
      throw unfit(file, error);
    };
    const zip = await yauzl.openPromise(file, { autoClose: false }).catch(refuse);
    try {
      const backup = new Backup(zip);
      await backup.#load().catch(refuse);
      return await work(backup);
    } finally {
      zip.close();
    }
  }

  get tally(): Tally {
    return tallyOf(this.rows, this.manifest.missing);
  }

  async blob(digest: string): Promise<Buffer | undefined> {
    return this.manifest.missing.includes(digest) ? undefined : this.#read(ENTRIES.blobs + digest, digest);
  }

  async #load(): Promise<void> {
    for await (const entry of this.#zip.eachEntry()) this.#entries.set(entry.fileName, entry);
    this.manifest = manifestIn(await this.#read(ENTRIES.manifest));
    this.rows = rowsIn(await this.#read(ENTRIES.rows, this.manifest.rows));
    for (const digest of digestsIn(this.rows)) await this.blob(digest);
  }

  async #read(name: string, digest?: string): Promise<Buffer> {
    const entry = this.#entries.get(name);
    if (!entry) throw new Error(`it has no ${name}`);
    const bytes = await buffer(await this.#zip.openReadStreamPromise(entry));
    if (digest !== undefined && hash('sha256', bytes) !== digest)
      throw new Error(`${name} does not match its checksum`);
    return bytes;
  }
}

/** The parser's message would quote the text. */
function parse(bytes: Buffer): Json {
  try {
    return JSON.parse(bytes.toString());
  } catch {
    return null;
  }
}

function manifestIn(bytes: Buffer): Manifest {
  const manifest = (parse(bytes) ?? {}) as Partial<Manifest>;
  const { formatVersion = 0, rows, missing } = manifest;
  if (formatVersion > BACKUP_FORMAT) {
    const message = `the backup has format ${formatVersion}, but this version of Corbel reads only format ${BACKUP_FORMAT}`;
    throw new CorbelError('newer-backup', message, { hint: 'Update Corbel.' });
  }
  if (formatVersion !== BACKUP_FORMAT || typeof rows !== 'string' || !Array.isArray(missing))
    throw new Error(`its ${ENTRIES.manifest} has the wrong shape`);
  return manifest as Manifest;
}

/** Line by line, as all of them may be more than a string can hold. */
function rowsIn(bytes: Buffer): RowWrite[] {
  const rows: RowWrite[] = [];
  for (let start = 0; start < bytes.length; ) {
    const end = bytes.indexOf(NEWLINE, start) + 1 || bytes.length;
    const row = parse(bytes.subarray(start, end));
    if (!isSoundRow(row)) throw new Error(`row ${rows.length + 1} has the wrong shape`);
    rows.push(row as RowWrite);
    start = end;
  }
  return rows;
}

function unfit(file: string, cause: unknown): CorbelError {
  if (cause instanceof CorbelError) return cause;
  if (cause instanceof Error && 'syscall' in cause)
    return new CorbelError('no-backup', `"${file}" cannot be read: ${cause.message}`, { cause });
  return new CorbelError('damaged-backup', `"${file}" is no whole backup: ${messageOf(cause)}`, {
    hint: 'Use another file that "corbel store backup" has made.',
    cause,
  });
}
