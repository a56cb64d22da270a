import { type FileEdit, type FilePlan, planFileWrites } from '../deployment/write/index.ts';
import { commitChanges } from '../git/index.ts';
import type { Change } from '../graph/change.ts';
import type { Node } from '../graph/entity.ts';
import { CONTENT } from '../graph/files.ts';
import { derivedId, randomId } from '../graph/ids.ts';
import { imagesOf } from '../media/images.ts';
import type { CorbelError } from '../problems/error.ts';
import type { Problem } from '../problems/problem.ts';
import type { Problems } from '../problems/problems.ts';
import type { Engine } from '../script/engine.ts';
import type { Run } from '../script/run.ts';
import type { Backend, Batch, RowWrite, StoreMode } from './backend.ts';
import { Connection } from './connection.ts';
import { unavailable } from './errors.ts';
import { Follower } from './follower.ts';
import { BlobUses, blobOf } from './graph/blob-uses.ts';
import { type Backlog, follow } from './graph/follow.ts';
import { DEPLOYED, STORED } from './graph/keys.ts';
import { Nesting } from './graph/nesting.ts';
import { Restoration } from './graph/restore.ts';
import { RowDraft } from './graph/save.ts';
import { planWithoutFiles } from './graph/shared-plan.ts';
import { contentIn } from './graph/stored-content.ts';
import type { Unplaced } from './graph/unplaced.ts';
import type { StorePlace } from './open-backend.ts';
import { OwnWrites } from './own-writes.ts';
import { provideBackend, type Records, recordsOf } from './records.ts';
import { MIGRATIONS } from './rows.ts';
import { sharedLayouts } from './shared-layouts.ts';

export interface StoreOptions {
  storeDir: string;
  mode: StoreMode | undefined;
  /** The store of the site that this one replaces. */
  previous: Store | undefined;
  /** Takes the place of the one in `storeDir`. */
  backend?: Backend | undefined;
}

/** Keeps what is written to a site: in its content files where they can hold it, and else in a backend. */
export class Store {
  readonly #engine: Engine;
  readonly #place: StorePlace;
  readonly #connection: Connection;
  readonly #isReadOnly: boolean;
  readonly #restoration: Restoration;
  /** Set if other servers share the store. */
  readonly #follower: Follower | undefined;
  readonly #ownWrites = new OwnWrites();
  #loaded: { nesting: Nesting; blobs: BlobUses } | undefined;

  /** Opens the store of a site that is about to be loaded. One that cannot be opened is among `problems`. */
  constructor(
    engine: Engine,
    { storeDir, mode, previous, backend: given }: StoreOptions,
    problems: Problems,
  ) {
    const { stateDir, projectDir, contentDir, schemaDir, graph, settings, env } = engine;
    const report = (problem: Problem): void =>
      this.#loaded ? engine.report(problem) : problems.add(problem);
    const shared = previous ? previous.#connection : undefined;
    const databaseUrl = env.CORBEL_DATABASE_URL || undefined;
    this.#engine = engine;
    this.#isReadOnly = mode === 'read';
    this.#place = { storeDir, stateDir, projectDir, report, databaseUrl, folders: [contentDir, schemaDir] };
    this.#connection = shared?.join(this.#place, mode) ? shared : new Connection(this.#place, mode, given);
    const { backend, failure } = this.#connection;
    if (failure) problems.add(failure.toProblem());
    const misfit = this.#connection === shared && backend.misfit?.();
    if (misfit) problems.add(misfit);
    provideBackend(engine, backend);
    this.#restoration = new Restoration(graph, backend, settings);
    this.#follower = backend.sharing && new Follower(engine, backend.sharing, report);
    if (backend.sharing) imagesOf(engine).layouts = sharedLayouts(engine);
  }

  /** Runs `loadFolder` with the stored users and groups in the graph, and then lays the rest of the store over it. */
  load<Result>(loadFolder: () => Result): Result {
    const { graph } = this.#engine;
    const counts = new Map<string, number>();
    // Deploy scripts run on every load, and stored data refers to what they make.
    graph.makeId = (...seed) => {
      const key = seed.join('/');
      counts.set(key, (counts.get(key) ?? 0) + 1);
      const id = derivedId('#deploy', key, String(counts.get(key)));
      return graph.get(id) ? graph.makeId(...seed) : id;
    };
    this.#restoration.principals();
    const result = loadFolder();
    graph.makeId = randomId;
    const warning = this.#restoration.rest();
    if (warning) this.#place.report(warning);
    this.#loaded = { nesting: new Nesting(graph), blobs: new BlobUses(this.#connection.backend) };
    this.#follower?.start((backlog) => this.#follow(backlog));
    return result;
  }

  /** Makes a transaction durable, or throws and leaves everything as it was. */
  persist(own: readonly Change[], { purpose }: Run, user: Node | null): void {
    if (!this.#loaded) for (const change of own) this.#noteDeployed(change);
    if (!this.#loaded || this.#isReadOnly || purpose === 'build' || purpose === 'load') return;
    const { changes, saved } = this.#loaded.nesting.resolve(own);
    if (changes.length > 0) {
      this.#connection.refuseIfMigrated(this.#place);
      this.#follower?.beforeCommit();
      const plan = (this.isShared ? planWithoutFiles : planFileWrites)(this.#engine, changes);
      this.#save(changes, plan, this.#loaded.blobs);
      commitChanges(this.#engine, plan.edits, changes, user);
    }
    saved();
  }

  /** Whether other servers may write to it too. */
  get isShared(): boolean {
    return this.#follower !== undefined;
  }

  /** Why nothing can be saved just now. In a shared store, the graph may then be out of date too. */
  get outage(): CorbelError | undefined {
    return this.#connection.backend.outage ?? this.#follower?.stall;
  }

  /** Resolves once the graph has all that other servers had committed at the call, or there is an `outage`. */
  async refresh(): Promise<void> {
    await this.#connection.backend.sharing?.refresh();
  }

  /** Runs synchronous work on the newest data, while no other server writes. */
  exclusively<Result>(work: () => Result): Result {
    return this.#follower ? this.#follower.exclusively(work) : work();
  }

  /** Runs a transaction as if no other server wrote meanwhile. */
  isolate<Result>(run: Run, transaction: () => Result): Result {
    return this.#follower ? this.#follower.isolate(run, transaction) : transaction();
  }

  /** The committed rows and the blobs. */
  get contents(): Pick<Backend, 'table' | 'blob' | 'blobSize'> {
    return this.#connection.backend;
  }

  /** What loading found no place for. */
  get unplaced(): Unplaced {
    return this.#restoration.unplaced;
  }

  /** The nodes of the folder that were left out, as the store says that they are deleted. */
  get deleted(): readonly Node[] {
    return this.#restoration.deleted;
  }

  /** Whether opening the store has changed files, so that any which were read before are out of date. */
  get hasRecovered(): boolean {
    return !!this.#connection.backend.hasRecovered;
  }

  /** Whether the files have been migrated to another schema, so that the site must be loaded again. */
  get isMigrated(): boolean {
    return this.#connection.isMigrated(this.#place) || !!this.#follower?.stall;
  }

  /** Saves files and rows that only fit another schema, all or nothing. Afterwards this site takes no writes. */
  migrate(batch: Batch): void {
    if (this.#isReadOnly) {
      const hint = 'Open it without store: "read".';
      throw unavailable('read-only-site', 'nothing was saved, because the site is open for reading', hint);
    }
    this.#follower?.beforeCommit();
    const mark: RowWrite[] = this.isShared ? [[MIGRATIONS, 'last', { id: randomId() }]] : [];
    this.#connection.migrateAs(this.#place, { ...batch, rows: [...batch.rows, ...mark] });
    this.#follower?.stop();
  }

  /** Saves edits of files that leave the rows as they are. All servers that share the store make them too. */
  saveFiles(edits: FileEdit[]): void {
    if (edits.length > 0) this.#connection.backend.commit({ rows: [], edits });
  }

  /** A small durable table outside the graph. */
  records(name: string): Records {
    return recordsOf(this.#engine, name);
  }

  /** Whether a path is as this site's own last write left it, so that a watcher need not reload. */
  isOwnWrite(path: string): boolean {
    return this.#ownWrites.has(path);
  }

  close(): void {
    this.#follower?.close();
    this.#connection.leave(this.#place);
  }

  #follow(backlog: Backlog): boolean {
    const changes = follow(this.#engine.graph, this.#connection.backend, this.#restoration, backlog);
    if (!changes) return false;
    this.#loaded?.nesting.adopt(changes);
    this.#loaded?.blobs.follow(backlog.get('nodes') ?? new Map());
    this.#engine.announce(changes);
    return true;
  }

  #noteDeployed({ kind, entity }: Change): void {
    if (kind === 'add') entity.home ??= DEPLOYED;
    this.#restoration.noteDeployed(entity);
  }

  #save(changes: Change[], plan: FilePlan, blobs: BlobUses): void {
    const { graph, settings } = this.#engine;
    const { backend } = this.#connection;
    const draft = new RowDraft(graph, backend, this.#restoration.ledger, settings.timeZone);
    draft.add(changes, plan.unwritten);
    const batch = { rows: draft.rows, blobs: draft.blobs, edits: plan.edits };
    const countBlobs = blobs.prepare(batch.rows);
    if (batch.rows.length > 0 || batch.edits.length > 0)
      this.#connection.writeAs(this.#place, () => backend.commit(batch));
    countBlobs();
    plan.applied();
    for (const entity of draft.created) entity.home = STORED;
    this.#ownWrites.note(plan.edits);
    if (draft.blobs.size > 0) this.#releaseBytes(changes);
  }

  /** Lets saved files read from their blobs, so that uploads do not stay in memory. */
  #releaseBytes(changes: Change[]): void {
    const { backend } = this.#connection;
    for (const change of changes) {
      if (change.kind !== 'set' || change.key !== CONTENT || !change.entity.exists) continue;
      const digest = blobOf(backend.table('nodes').get(change.entity.id));
      const content = digest && contentIn(backend, digest);
      if (content) change.entity.values.set(CONTENT, content);
    }
  }
}
