import { join } from 'node:path';
import type { CorbelError } from '../../problems/error.ts';
import type { Problem } from '../../problems/problem.ts';
import {
  type Backend,
  type Batch,
  exclusively,
  type Json,
  type Sharing,
  type StoreMode,
} from '../backend.ts';
import { applyEdits } from '../disk/content-edits.ts';
import type { DiskPlace } from '../disk/writer.ts';
import { notSaved, unavailable } from '../errors.ts';
import { EDITS, MIGRATIONS } from '../rows.ts';
import { BlobCache } from './blob-cache.ts';
import { Replica } from './replica.ts';
import { type Checkout, dueEdits, problemOfLacking, rowsForEdits } from './shared-edits.ts';

/** Rows and blobs in PostgreSQL, for any number of servers. Each has all rows in memory too. */
export class PostgresBackend implements Backend {
  readonly hasRecovered: boolean;
  /** Unset in the mode `read`, which sees one moment and keeps its writes in memory. */
  readonly sharing: Sharing | undefined;
  readonly #replica: Replica;
  readonly #cache: BlobCache;
  readonly #checkout: Checkout;
  readonly #place: DiskPlace;

  /** `folders` are those whose files follow the edits that any server makes. */
  constructor(url: string, place: DiskPlace, mode: StoreMode | undefined, folders: string[] = []) {
    this.#place = place;
    this.#checkout = { projectDir: place.projectDir, folders };
    this.#cache = new BlobCache(join(place.storeDir, 'blob-copies'));
    this.#replica = new Replica(url, mode !== 'read', place.report);
    this.sharing = mode === 'read' ? undefined : this.#replica;
    try {
      this.hasRecovered = this.#openFiles();
    } catch (error) {
      this.close();
      throw error;
    }
    this.#replica.listen({
      hear: (changes) => changes.some(({ table }) => table === EDITS) && this.#followFiles(),
    });
  }

  get outage(): CorbelError | undefined {
    return this.sharing?.outage;
  }

  table(name: string): ReadonlyMap<string, Json> {
    return this.#replica.mirror.tables.table(name);
  }

  tableNames(): string[] {
    return [...this.#replica.mirror.tables.byName.keys()];
  }

  /** File edits are committed as rows and then made, so the next start completes those that a crash cuts short. */
  commit({ rows, blobs = new Map(), edits = [] }: Batch): void {
    if (!this.sharing) {
      this.#replica.mirror.tables.apply(rows);
      return;
    }
    try {
      exclusively(this, () => {
        const isMigration = rows.some(([table]) => table === MIGRATIONS);
        const editRows = rowsForEdits(edits, this.table(EDITS), this.#place.projectDir, isMigration);
        this.#replica.commit([...rows, ...editRows], blobs);
        if (edits.length > 0) this.#tryFiles(() => applyEdits(edits));
      });
    } catch (error) {
      throw notSaved(error);
    }
  }

  blob(digest: string): string | Buffer | undefined {
    const known = this.#cache.find(digest);
    const found = known || !this.#replica.hasTables ? undefined : this.#replica.read('readBlob', digest);
    return found ? this.#cache.keep(digest, Buffer.concat(found.parts), found.time) : known;
  }

  blobSize(digest: string): number | undefined {
    return this.#replica.mirror.blobSizes.get(digest);
  }

  /** The digests of all blobs, whether or not a row refers to them. */
  blobDigests(): string[] {
    return this.#replica.hasTables ? this.#replica.read('listBlobs') : [];
  }

  /** The database has the last word on what is used, as another server may just have added the same bytes. */
  dropBlobs(isUsed: (digest: string) => boolean, candidates?: Iterable<string>): void {
    if (!this.sharing) return;
    const unused = candidates && [...candidates].filter((digest) => !isUsed(digest));
    this.#cache.drop(isUsed, unused);
    try {
      if (unused?.length !== 0) exclusively(this, () => this.#replica.dropBlobs(unused ?? null));
    } catch (error) {
      // A site that opens must not fail over tidying, which the next one does too.
      if (candidates) throw error;
    }
  }

  misfit(): Problem | undefined {
    const due = dueEdits(this.table(EDITS), this.#checkout);
    const problem = due.length > 0 && problemOfLacking(due, this.table(EDITS), this.#place.projectDir);
    const hint = 'Deploy the edited files, or make them writable and restart the server.';
    return problem && problem.level === 'error' ? { ...problem, hint } : undefined;
  }

  close(): void {
    this.#replica.close();
  }

  /** Says whether it has changed files. */
  #openFiles(): boolean {
    const due = dueEdits(this.table(EDITS), this.#checkout);
    if (due.length === 0) return false;
    if (this.sharing) {
      try {
        exclusively(this, () => this.#makeDueEdits());
      } catch (error) {
        throw filesBehind(error);
      }
      return true;
    }
    this.#place.report(problemOfLacking(due, this.table(EDITS), this.#place.projectDir));
    return false;
  }

  #followFiles(): void {
    this.#tryFiles(() => this.#makeDueEdits());
  }

  #makeDueEdits(): void {
    applyEdits(dueEdits(this.table(EDITS), this.#checkout));
  }

  /** The commit stands by now, so a failure is only reported. */
  #tryFiles(write: () => void): void {
    try {
      write();
    } catch (error) {
      this.#place.report(filesBehind(error).toProblem());
    }
  }
}

function filesBehind(cause: unknown): CorbelError {
  const { message, hint } = notSaved(cause);
  const reason = message.replace('nothing was saved, ', '');
  const advice = `${hint ?? ''} Or deploy the edited files.`.trim();
  return unavailable(
    'files-behind',
    `edits that the database holds cannot be made to this server's files, ${reason}`,
    advice,
    cause,
  );
}
