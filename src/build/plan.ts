import { type Changes, isLasting } from '../graph/changes.ts';
import { Recorder } from '../graph/reads.ts';
import { isVisible, routerOf } from '../render/urls/router.ts';
import { type PageTarget, pageTarget } from '../render/urls/target.ts';
import { fixedPaths, instanceTarget } from '../render/urls/url-of.ts';
import type { Scope } from '../script/scope.ts';
import { type Job, reporting, visitorScope } from './job.ts';
import { Queue } from './queue.ts';
import type { Sitemap } from './sitemap.ts';
import { Targets } from './targets.ts';

/** A page that a build starts from. */
type Seed = [target: PageTarget, isCopy: boolean];

/** Where the pages of one open site are. Most edits move none, so it can serve one build after another. */
export class Plan {
  readonly #recorder = new Recorder();
  readonly targets = new Targets(this.#recorder);
  /** The last sitemap, with the pages that it was made from. */
  sitemap: Sitemap | undefined;
  #seeds: Queue | undefined;

  /** Every public page, and every instance of a page's `current` type, in each locale. */
  seeds(job: Job): Queue {
    this.#seeds ??= this.#recorder.during(() => this.#findSeeds(job));
    return this.#seeds;
  }

  #findSeeds(job: Job): Queue {
    const { settings } = job.site.engine;
    const queue = new Queue(settings, job.claims.apart());
    for (const locale of settings.locales) {
      for (const [target, isCopy] of seedsIn(job, visitorScope(job, locale))) {
        queue.add(target, locale, isCopy);
        if (target.current) this.targets.expect(target, locale);
      }
    }
    return queue;
  }

  survives(changes: Changes): boolean {
    const { reads } = this.#recorder;
    return isLasting(reads) && !changes.affect(reads);
  }
}

function* seedsIn(job: Job, scope: Scope): Generator<Seed> {
  const router = routerOf(scope.engine);
  const pages = router.pages.filter((page) => page.prerender && isVisible(scope, page));
  const isHomeTaken = pages.some((page) => fixedPaths(scope, page).includes('/'));
  const home = isHomeTaken || job.claims.isForeign('index.html') ? undefined : router.homePage(scope);
  if (home) yield [pageTarget(home, '/'), false];
  for (const page of pages) {
    for (const [index, path] of fixedPaths(scope, page).entries())
      yield [pageTarget(page, path), page === home || (page.servedByName && index > 0)];
    for (const current of page.current ? scope.data.find({ type: page.current }) : []) {
      for (const pattern of router.instanceRoutes(page)) {
        const target = reporting(job, page.location, () => instanceTarget(scope, { page, pattern }, current));
        if (target) yield [target, false];
      }
    }
  }
  const notFound = router.errorPage(scope, 404);
  if (notFound?.prerender) yield [pageTarget(notFound, '/404.html'), true];
}
