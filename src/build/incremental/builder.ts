import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { Changes } from '../../graph/changes.ts';
import { countEffects } from '../../graph/reads.ts';
import { imagesOf } from '../../media/images.ts';
import { messageOf } from '../../problems/error.ts';
import { type Layout, layoutOf } from '../../site/layout.ts';
import { LoadedSite } from '../../site/loaded-site.ts';
import type { SiteOptions } from '../../site/options.ts';
import { pathsIn } from '../../store/disk/state.ts';
import { type BuildOptions, type BuildResult, buildSite } from '../build.ts';
import { Plan } from '../plan.ts';
import { codeDigest } from './code-digest.ts';
import { Manifest } from './manifest.ts';
import type { Memory, NodePrints } from './memory.ts';
import { compareNodes, printNodes, reprintNodes } from './node-prints.ts';
import { Pass } from './pass.ts';
import { Inspector, seal } from './seal.ts';

export interface BuilderOptions extends Pick<BuildOptions, 'out' | 'onProgress'> {
  /** Corbel's version. What another has left is not used. */
  version: string;
  /** Ignores what earlier processes have left. */
  clean?: boolean | undefined;
}

export interface IncrementalResult extends BuildResult {
  /** How many pages were left as they were, without being rendered. */
  recalled: number;
  /** Whether the open site was patched, and not loaded anew. */
  isPatched: boolean;
}

/** A site that is open, and how it stands to the memory of the last build. */
interface Open {
  site: LoadedSite;
  store: string;
  code: string;
  nodes: NodePrints;
  /** Since that build. Undefined if nothing of it holds. */
  changes: Changes | undefined;
  plan: Plan;
  /** Whether the site is as it was loaded: no script has left anything in it, and no build has failed. */
  isFresh: boolean;
}

/** Builds one project into one folder again and again, and renders only what has changed in between. */
export class Builder {
  readonly layout: Layout;
  readonly #dir: string;
  readonly #siteOptions: SiteOptions;
  readonly #options: BuilderOptions;
  readonly #manifest: Manifest;
  readonly #inspector = new Inspector();
  #memory: Memory | undefined;
  #open: Open | undefined;

  constructor(dir: string, siteOptions: SiteOptions, options: BuilderOptions) {
    this.#dir = dir;
    this.#siteOptions = { ...siteOptions, store: 'read' };
    this.#options = { ...options, out: resolve(options.out) };
    this.layout = layoutOf(dir, siteOptions);
    this.#manifest = new Manifest(this.layout, this.#options.out, options.version);
    this.#memory = options.clean ? undefined : this.#manifest.read();
  }

  /** `changed` are the absolute paths of all files that have changed since the last call, if that is known. */
  async build(changed?: string[]): Promise<IncrementalResult> {
    const last = this.#memory;
    const isIntact = last ? this.#inspector.start(this.#options.out, last.output) : () => false;
    const plan = this.#open?.plan;
    const patched = changed && this.#patch(changed);
    const open = patched ?? (await this.#load());
    const { site, changes } = open;
    const { graph } = site.engine;
    // After a patch, the pages are done sooner than the inspection, so it is only waited for at the end.
    const memory = patched || isIntact() ? last : undefined;
    const pages = memory && changes && { notes: memory.pages, changes };
    const [version, effects] = [graph.version, countEffects()];
    const heritage = { files: memory?.output.files, isIntact, pages, hasSamePlan: open.plan === plan };
    const pass = new Pass(open.plan, heritage, version);
    open.isFresh = false;
    const result = await buildSite(site, { ...this.#options, pass });
    await site.engine.settled();
    if (memory && !isIntact()) {
      this.#memory = undefined;
      return this.build();
    }
    if (result.ok) {
      open.isFresh = countEffects() === effects;
      // What one page wrote is in the pages after it, but in none of the fingerprints.
      if (graph.version !== version) pass.notes.clear();
      this.#remember(open, pass, result, !patched);
    }
    return { ...result, recalled: pass.recalled, isPatched: !!patched };
  }

  async close(): Promise<void> {
    this.#inspector.close();
    await this.#closeSite();
  }

  async #closeSite(): Promise<void> {
    const open = this.#open;
    this.#open = undefined;
    await open?.site.close();
  }

  async #load(): Promise<Open> {
    await this.#closeSite();
    const store = storeStamp(this.layout);
    const site = new LoadedSite(this.#dir, this.#siteOptions);
    const { graph } = site.engine;
    const [code, nodes, memory] = [codeDigest(site, this.#options.version), printNodes(graph), this.#memory];
    const changes = memory?.code === code ? compareNodes(graph, memory.nodes, nodes) : undefined;
    this.#open = { site, store, code, nodes, changes, plan: new Plan(), isFresh: true };
    return this.#open;
  }

  #patch(changed: string[]): Open | undefined {
    const open = this.#open;
    if (!open?.isFresh || open.store !== storeStamp(this.layout)) return undefined;
    const steps = open.site.reread(changed);
    if (!steps) return undefined;
    const { engine } = open.site;
    open.changes = new Changes().add(steps);
    if (!open.plan.survives(open.changes)) open.plan = new Plan();
    // The memory keeps its own fingerprints, in case this build fails.
    open.nodes = new Map(open.nodes);
    reprintNodes(engine.graph, open.nodes, open.changes.ids);
    imagesOf(engine).forget();
    return open;
  }

  #remember({ code, nodes }: Open, { notes, output }: Pass, { problems }: BuildResult, saves: boolean): void {
    this.#memory = undefined;
    if (!output) return;
    try {
      this.#memory = { code, nodes, pages: notes, output: seal(this.#options.out, output.files) };
      if (saves) this.#manifest.write(this.#memory);
    } catch (error) {
      const message = `the next build will be a full one: ${messageOf(error)}`;
      const hint = 'Choose a state folder that can be written, with --state.';
      problems.push({ level: 'warning', code: 'no-manifest', message, hint, location: undefined });
    }
  }
}

/** Differs once a server has written to the store, whose log only grows until a new snapshot replaces it. */
function storeStamp({ storeDir }: Layout): string {
  const { snapshot, log } = pathsIn(storeDir);
  const stats = [snapshot, log].map((path) => statSync(path, { throwIfNoEntry: false }));
  return stats.map((each) => `${each?.ino} ${each?.size} ${each?.ctimeMs}`).join();
}
