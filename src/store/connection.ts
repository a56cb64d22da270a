import { CorbelError, messageOf } from '../problems/error.ts';
import type { Problem } from '../problems/problem.ts';
import type { Backend, Batch, StoreMode } from './backend.ts';
import type { DiskPlace } from './disk/writer.ts';
import { unavailable } from './errors.ts';
import { MemoryBackend } from './memory-backend.ts';
import { openBackend, type StorePlace } from './open-backend.ts';

/** An open backend, which a site shares with the one that replaces it. */
export class Connection {
  readonly backend: Backend;
  /** Why the store could not be opened. It then seems empty, and refuses every write. */
  readonly failure: CorbelError | undefined;
  readonly #where: string;
  readonly #mode: StoreMode | undefined;
  /** The sites that use it, the newest last. Only that one's graph is sure to be current. */
  #users: { report(problem: Problem): void }[];
  readonly #outdated = new WeakSet<object>();
  readonly #migrated = new WeakSet<object>();

  constructor(place: StorePlace, mode: StoreMode | undefined, backend?: Backend) {
    this.#where = place.databaseUrl ?? place.storeDir;
    this.#mode = mode;
    this.#users = [place];
    const report = (problem: Problem): void => this.#users.at(-1)?.report(problem);
    try {
      this.backend = backend ?? openBackend({ ...place, report }, mode);
    } catch (error) {
      this.failure = toFailure(error, place);
      this.backend = new MemoryBackend(this.failure);
    }
  }

  /** Adds a user, and says whether that could be done. */
  join(place: StorePlace, mode: StoreMode | undefined): boolean {
    const isSame = (place.databaseUrl ?? place.storeDir) === this.#where && mode === this.#mode;
    if (!isSame || mode === 'read' || this.failure || this.#users.length === 0) return false;
    this.#users.push(place);
    return true;
  }

  /** Runs a write of a user's graph, unless a newer user has taken over. */
  writeAs(place: DiskPlace, write: () => void): void {
    const newest = this.#users.at(-1) ?? place;
    if (newest !== place || this.#outdated.has(place))
      throw unavailable(
        'site-replaced',
        'nothing was saved, because the site was just reloaded',
        'Try again.',
      );
    write();
    for (const user of this.#users) if (user !== place) this.#outdated.add(user);
  }

  /** Commits a change of the schema, which leaves every present user behind. */
  migrateAs(place: DiskPlace, batch: Batch): void {
    this.refuseIfMigrated(place);
    this.writeAs(place, () => this.backend.commit(batch));
    for (const user of this.#users) this.#migrated.add(user);
  }

  isMigrated(place: DiskPlace): boolean {
    return this.#migrated.has(place);
  }

  refuseIfMigrated(place: DiskPlace): void {
    if (!this.isMigrated(place)) return;
    const message = 'nothing was saved, because the schema has changed since this site was opened';
    throw unavailable('schema-changed', message, 'Load the site again, and repeat the change.');
  }

  /** The last user to leave closes the backend. */
  leave(place: DiskPlace): void {
    if (this.#users.length === 1 && this.#users[0] === place) this.backend.close();
    this.#users = this.#users.filter((user) => user !== place);
  }
}

function toFailure(error: unknown, { storeDir }: DiskPlace): CorbelError {
  if (error instanceof CorbelError) return error;
  const message = `the store in ${storeDir} cannot be opened: ${messageOf(error)}`;
  return unavailable(
    'no-store',
    message,
    'Check the folder and its permissions, or name another with --state.',
    error,
  );
}
