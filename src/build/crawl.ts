import { setImmediate as nextTurn } from 'node:timers/promises';
import { Recorder } from '../graph/reads.ts';
import type { PageTree } from '../render/tree.ts';
import { localePrefix } from '../render/urls/address.ts';
import { mediaTypeOf } from '../render/urls/target.ts';
import type { DeadLinks } from './dead-links.ts';
import type { Pass } from './incremental/pass.ts';
import type { Job } from './job.ts';
import { Plan } from './plan.ts';
import { Queue } from './queue.ts';
import { type Outcome, renderVisit, type Visit } from './render-visit.ts';
import type { Found } from './targets.ts';
import type { WithheldFiles } from './withheld.ts';

/** However small the site, one page may give this many URLs through links alone. */
const FOUND_URLS = 5000;
const LONGEST_PATH = 1000;

/** Writes every public page, every instance of a page's `current` type, and every page that those link to. */
export class Crawl {
  readonly visits: Visit[];
  /** Whether a page needs the script of event action mappings. */
  usesFrontend = false;
  readonly #job: Job;
  readonly #pass: Pass | undefined;
  readonly #plan: Plan;
  readonly #deadLinks: DeadLinks;
  readonly #queue: Queue;
  /** The links that lead to what the output has already. */
  readonly #settled = new Set<Found>();
  readonly #found = new Map<PageTree, number>();
  readonly #limit: number;

  constructor(job: Job, deadLinks: DeadLinks, pass?: Pass) {
    this.#job = job;
    this.#pass = pass;
    this.#plan = pass?.plan ?? new Plan();
    this.#deadLinks = deadLinks;
    const { graph, settings } = job.site.engine;
    this.#limit = (FOUND_URLS + graph.size) * settings.locales.length;
    this.#queue = new Queue(settings, job.claims, this.#plan.seeds(job));
    this.visits = this.#queue.visits;
  }

  /** `withheld` sees the text of each page. */
  async run(withheld: WithheldFiles): Promise<void> {
    for (const [index, visit] of this.visits.entries()) {
      const outcome = this.#recall(visit, withheld) ?? this.#render(visit, withheld);
      for (const link of outcome.links) if (!link.isSeed && !this.#settled.has(link)) this.#follow(link);
      for (const [path, written] of outcome.deadLinks) this.#deadLinks.note(path, written, visit.target);
      if (outcome.isAbsent || mediaTypeOf(visit.target.page) !== 'text/html')
        this.visits[index] = { ...visit, isCopy: true };
      this.usesFrontend ||= outcome.usesFrontend;
      this.#job.progress(index + 1, this.visits.length, 'pages');
      if (index % 500 === 499) await nextTurn();
    }
  }

  #recall(visit: Visit, withheld: WithheldFiles): Outcome | undefined {
    const outcome = this.#pass?.recall(this.#job, visit);
    if (outcome && !outcome.isAbsent && withheld.isUndecided)
      withheld.see(String(this.#pass?.output?.read(visit.file) ?? ''));
    return outcome;
  }

  #render(visit: Visit, withheld: WithheldFiles): Outcome {
    const recorder = this.#pass && new Recorder();
    const { text, outcome } = renderVisit(this.#job, visit, this.#plan.targets, recorder);
    if (recorder) this.#pass?.note(visit, outcome, recorder.reads);
    if (text !== undefined) {
      withheld.see(text);
      this.#job.output?.write(visit.file, text);
    }
    return outcome;
  }

  #follow(link: Found): void {
    const { target, locale } = link;
    if (target?.kind !== 'page') return;
    const { page, path } = target;
    const { claims, problems, site } = this.#job;
    const count = this.#found.get(page) ?? 0;
    if (
      !page.prerender ||
      count > this.#limit ||
      claims.has(localePrefix(site.engine.settings, locale) + path)
    ) {
      this.#settled.add(link);
      return;
    }
    const isEndless = count === this.#limit || path.length > LONGEST_PATH || /[^/]{250}/.test(path);
    this.#found.set(page, isEndless ? Number.POSITIVE_INFINITY : count + 1);
    if (!isEndless) this.#queue.add(target, locale, path === `/${page.entity.id}`);
    else {
      const message = `the links to this page never end: ${count} URLs so far, the last being ${path.slice(0, 80)}`;
      problems.error(
        'endless-links',
        message,
        page.routes.at(-1)?.location ?? page.location,
        'Show the link to the next page only where there is one.',
      );
    }
  }
}
