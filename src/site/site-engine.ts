import { queueMailOf } from '../accounts/mail-queue.ts';
import type { Change } from '../graph/change.ts';
import type { Node } from '../graph/entity.ts';
import type { Graph } from '../graph/graph.ts';
import { createMarkdownRenderer } from '../media/markdown.ts';
import { mediaTopic } from '../media/topic.ts';
import { formatProblem, type Problem } from '../problems/problem.ts';
import type { Problems } from '../problems/problems.ts';
import { RENDER_TOPICS } from '../render/functions/index.ts';
import type { Engine, Settings } from '../script/engine.ts';
import type { MarkdownRenderer } from '../script/function.ts';
import { Library } from '../script/library.ts';
import type { Run } from '../script/run.ts';
import { SCRIPT_TOPICS } from '../script/topics.ts';
import { siteTopic } from '../script/user-functions.ts';
import { siteSecret } from '../store/records.ts';
import { Store } from '../store/store.ts';
import type { Layout } from './layout.ts';
import type { SiteOptions } from './options.ts';

const TIME_LIMIT = 5000;

/** Wires the layers of one site together for its scripts. */
export class SiteEngine implements Engine {
  readonly graph: Graph;
  readonly library: Library;
  readonly settings: Settings;
  readonly projectDir: string;
  readonly contentDir: string;
  readonly schemaDir: string;
  readonly stateDir: string;
  readonly env: Engine['env'];
  readonly timeLimit: number;
  readonly markdown: MarkdownRenderer;
  readonly log: (line: string) => void;
  readonly report: (problem: Problem) => void;
  readonly store: Store;
  readonly #shared = new Map<unknown, unknown>();
  readonly #pending = new Set<Promise<unknown>>();
  readonly #listeners: ((changes: readonly Change[]) => void)[] = [];
  readonly #closers: (() => void | Promise<void>)[] = [];

  constructor(graph: Graph, settings: Settings, layout: Layout, options: SiteOptions, problems: Problems) {
    this.graph = graph;
    this.settings = settings;
    this.projectDir = layout.projectDir;
    this.schemaDir = layout.schemaDirs[0];
    this.contentDir = layout.contentDir;
    this.stateDir = layout.stateDir;
    this.env = options.env ?? process.env;
    this.timeLimit = options.timeLimit ?? TIME_LIMIT;
    this.log = options.log ?? ((line) => console.error(line));
    this.report = options.onProblem ?? ((problem) => this.log(formatProblem(problem)));
    this.markdown = createMarkdownRenderer(() => this, { rehypePlugins: options.rehypePlugins });
    const own = options.functions ? [siteTopic(options.functions)] : [];
    this.library = new Library([...SCRIPT_TOPICS, ...RENDER_TOPICS, mediaTopic, ...own]);
    const { store: mode, replaces, trial } = options;
    const storing = { storeDir: layout.storeDir, mode, previous: replaces?.store, backend: trial?.backend };
    this.store = new Store(this, storing, problems);
    if (mode !== 'read') queueMailOf(this);
  }

  persist(changes: readonly Change[], run: Run, user: Node | null): void {
    this.store.persist(changes, run, user);
    this.announce(changes);
  }

  isolate<Result>(run: Run, transaction: () => Result): Result {
    return this.store.isolate(run, transaction);
  }

  exclusively<Result>(work: () => Result): Result {
    return this.store.exclusively(work);
  }

  /** Calls a listener with the steps of each committed transaction, and of each file that is read again in place. */
  onChange(listener: (changes: readonly Change[]) => void): void {
    this.#listeners.push(listener);
  }

  /** Tells those listeners of changes. */
  announce(changes: readonly Change[]): void {
    if (changes.length > 0) for (const listener of this.#listeners) listener(changes);
  }

  secret(): string {
    return siteSecret(this);
  }

  track(work: Promise<unknown>): void {
    const settled: Promise<unknown> = work.catch(() => {}).then(() => this.#pending.delete(settled));
    this.#pending.add(settled);
  }

  onClose(close: () => void | Promise<void>): void {
    this.#closers.push(close);
  }

  shared<State>(make: (engine: Engine) => State): State {
    if (!this.#shared.has(make)) this.#shared.set(make, make(this));
    return this.#shared.get(make) as State;
  }

  /** Resolves once no mail or job is under way. */
  async settled(): Promise<void> {
    while (this.#pending.size > 0) await Promise.all(this.#pending);
  }

  async close(): Promise<void> {
    try {
      await this.settled();
      for (const close of this.#closers.splice(0)) await close();
    } finally {
      this.store.close();
    }
  }
}
