import { resumeMail } from '../accounts/mail-queue.ts';
import { noteListening } from '../accounts/origin.ts';
import { type Host, noteHost } from '../admin/host.ts';
import { loadSite, type Site, type SiteOptions } from '../core.ts';
import { locateError } from '../problems/error.ts';
import type { Problem } from '../problems/problem.ts';
import { errorsIn } from '../problems/problem.ts';
import { Traffic } from './traffic.ts';

/** What a server hears of its site. */
export interface Listeners {
  /** Takes what scripts and the store run into. */
  onProblem(problem: Problem): void;
  /** Called after each attempt to load the site anew. */
  onReload?(live: LiveSite): void;
}

/** A site that can be loaded anew while it answers requests. Its store, and so its sessions, stay open. */
export class LiveSite {
  /** The last good site, or the first one for as long as none was good. */
  site!: Site;
  /** What loading and the checker found in the files as they were last read. */
  problems: Problem[] = [];
  /** Whether those files were refused, so that `site` is an earlier one. */
  isBehind = false;
  readonly #dir: string;
  readonly #options: SiteOptions;
  readonly #listeners: Listeners;
  readonly #traffic = new Traffic();
  readonly #host: Host = {
    reload: () => void this.reload(),
    refusals: () => (this.isBehind ? errorsIn(this.problems) : []),
  };
  readonly #followers: ((site: Site) => void)[] = [];
  #errorsOfSite = 0;
  #reloads = Promise.resolve();
  #isReloadWaiting = false;
  #isClosed = false;
  /** What the waiting reload has to read. Undefined for everything. */
  #changed: string[] | undefined = [];
  #isStale = false;
  /** Replaced sites that still have work. */
  readonly #closing = new Set<Promise<unknown>>();

  private constructor(dir: string, options: SiteOptions, listeners: Listeners) {
    this.#dir = dir;
    this.#listeners = listeners;
    this.#options = { ...options, onProblem: (problem) => this.#hear(problem) };
  }

  /** Opens a site whatever its mistakes. Only one that `isSound` may answer requests. */
  static async open(dir: string, options: SiteOptions, listeners: Listeners): Promise<LiveSite> {
    const live = new LiveSite(dir, options, listeners);
    await live.#load(undefined);
    return live;
  }

  /** Whether `site` was loaded whole. One that was not may lack the rules that protect its data. */
  get isSound(): boolean {
    return errorsIn(this.site.problems).length === 0;
  }

  /** Does a request's work on the current site, which is not replaced meanwhile. */
  async use<Result>(work: (site: Site) => Promise<Result>): Promise<Result> {
    return this.useNow(work);
  }

  /** The same, but without a promise if neither the work nor a reload makes it wait. */
  useNow<Result>(work: (site: Site) => Result | Promise<Result>): Result | Promise<Result> {
    return this.#traffic.run(() => {
      const result = work(this.site);
      if (result instanceof Promise) return result.finally(() => this.#followMigration());
      this.#followMigration();
      return result;
    });
  }

  /** Tells this site and all later ones the address of their server, and whether it is a developer's. */
  listensAt(origin: string, isDevelopment = false): void {
    Object.assign(this.#host, { origin, isDevelopment });
    noteListening(this.site.engine, origin);
  }

  /** Calls a function with the present site, and with each that replaces it. */
  forEachSite(follow: (site: Site) => void): void {
    this.#followers.push(follow);
    follow(this.site);
  }

  /** Whether all of these changed paths are the site's own writes, which it need not read again. */
  hasWritten(paths: string[]): boolean {
    return !this.isBehind && paths.every((path) => this.site.store.isOwnWrite(path));
  }

  /**
   * Reads the files again between two requests. If an edit has broken them, the site stays as it is. `changed` are
   * the paths of all that have changed, if that is known: those of one node are then read into the open site.
   */
  reload(changed?: string[]): Promise<void> {
    this.#changed = changed && this.#changed && [...this.#changed, ...changed];
    if (this.#isReloadWaiting) return this.#reloads;
    this.#isReloadWaiting = true;
    const task = async (): Promise<void> => {
      this.#isReloadWaiting = false;
      if (this.#isClosed) return;
      const paths = this.#changed;
      this.#changed = [];
      if (!this.#patch(paths)) {
        // Should loading throw, these changes are still to be read.
        this.#isStale = true;
        await this.#load(this.site);
        this.#isStale = false;
      }
      this.#listeners.onReload?.(this);
    };
    this.#reloads = this.#reloads
      .then(() => this.#traffic.pause(task, () => this.site.engine.settled()))
      .catch((thrown) => this.#listeners.onProblem(locateError(thrown, undefined).toProblem()));
    return this.#reloads;
  }

  /** Waits for requests, mail and jobs, and lets go of the store. */
  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.all([this.#traffic.idle(), ...this.#closing]);
    await this.site.close();
  }

  #followMigration(): void {
    if (this.site.store.isMigrated && !this.isBehind) void this.reload();
  }

  #patch(paths: string[] | undefined): boolean {
    if (!paths || this.isBehind || this.#isStale || !this.site.reread(paths)) return false;
    this.problems = this.site.check();
    this.#errorsOfSite = errorsIn(this.problems).length;
    return true;
  }

  async #load(previous: Site | undefined): Promise<void> {
    const next = await loadSite(this.#dir, { ...this.#options, replaces: previous });
    try {
      this.problems = next.check();
    } catch (error) {
      await next.close();
      throw error;
    }
    const errors = errorsIn(this.problems).length;
    // A site that has been migrated takes no writes, so even templates that use an old name are better.
    const hasMore = errors > this.#errorsOfSite && !previous?.store.isMigrated;
    const isWorse = errorsIn(next.problems).length > 0 || hasMore;
    this.isBehind = previous !== undefined && this.isSound && isWorse;
    if (this.isBehind) return next.close();
    this.site = next;
    this.#errorsOfSite = errors;
    noteHost(next.engine, this.#host);
    if (this.#host.origin) noteListening(next.engine, this.#host.origin);
    if (this.isSound) resumeMail(next.engine);
    if (previous) this.#retire(previous);
    for (const follow of this.#followers) follow(next);
  }

  /** Requests need not wait for a job of the old site that has outlasted the pause. */
  #retire(site: Site): void {
    const closing: Promise<unknown> = site
      .close()
      .catch((thrown) => this.#hear(locateError(thrown, undefined).toProblem()))
      .then(() => this.#closing.delete(closing));
    this.#closing.add(closing);
  }

  #hear(problem: Problem): void {
    this.#listeners.onProblem(problem);
    // Every further write to that file would be refused too, until the site has read it again.
    if (problem.code === 'file-changed') void this.reload();
  }
}
