import type { Find, LinkFollower } from '../render/urls/links.ts';
import type { MapUrl } from '../render/urls/scan-links.ts';
import type { Target } from '../render/urls/target.ts';
import type { Job } from './job.ts';
import type { Finished, Found, Targets } from './targets.ts';

/** Collects what the links of one page lead to. */
export class PageLinks implements LinkFollower {
  readonly deadLinks: [path: string, written: string][] = [];
  readonly #lookups = new Set<Found>();
  readonly #links = new Set<Found>();
  readonly #job: Job;
  readonly #targets: Targets;
  readonly #finished: Map<string, Finished>;
  #finishing: Finished | undefined;

  constructor(job: Job, targets: Targets, locale: string) {
    this.#job = job;
    this.#targets = targets;
    this.#finished = targets.finishedIn(locale);
  }

  /** `links` is the very list of the look-ups if they are equal. */
  get found(): { lookups: Found[]; links: Found[] } {
    const [lookups, links] = [[...this.#lookups], [...this.#links]];
    const isSame = links.length === lookups.length && links.every((link, index) => link === lookups[index]);
    return { lookups, links: isSame ? lookups : links };
  }

  recall(written: string, finish: MapUrl): string {
    const known = this.#finished.get(written);
    if (!known) return this.#finish(written, finish);
    for (const found of known.lookups) this.#lookups.add(found);
    if (known.link) this.#links.add(known.link);
    if (known.deadLink) this.deadLinks.push(known.deadLink);
    return known.url;
  }

  lookUp(locale: string, path: string, find: Find): Target | undefined {
    const found = this.#targets.lookUp(this.#job, locale, path, find);
    this.#lookups.add(found);
    if (this.#finishing) this.#finishing.lookups = this.#finishing.lookups.concat(found);
    return found.target;
  }

  follow({ path, written, target }: Parameters<LinkFollower['follow']>[0]): void {
    const deadLink: Finished['deadLink'] = target ? undefined : [path, written];
    const link = target?.kind === 'page' ? this.#targets.finderOf(target) : undefined;
    if (deadLink) this.deadLinks.push(deadLink);
    if (link) this.#links.add(link);
    if (this.#finishing) Object.assign(this.#finishing, { link, deadLink });
  }

  #finish(slice: string, finish: MapUrl): string {
    // A copy, since a slice keeps its whole page in memory.
    const written = `${slice} `.slice(0, -1);
    const finished: Finished = { url: '', lookups: [], link: undefined, deadLink: undefined };
    this.#finishing = finished;
    try {
      finished.url = finish(written);
    } finally {
      this.#finishing = undefined;
    }
    this.#finished.set(written, finished);
    return finished.url;
  }
}
