import { setImmediate as nextTurn } from 'node:timers/promises';
import { renderPage } from '../render/document.ts';
import type { PageTree } from '../render/tree.ts';
import { localePrefix, pageUrl } from '../render/urls/address.ts';
import type { LinkFollower } from '../render/urls/links.ts';
import { isVisible, routerOf } from '../render/urls/router.ts';
import { isFileLike, mediaTypeOf, type PageTarget, pageTarget, type Target } from '../render/urls/target.ts';
import { fixedPaths, instanceTarget } from '../render/urls/url-of.ts';
import type { Scope } from '../script/scope.ts';
import type { DeadLinks } from './dead-links.ts';
import { type Job, reporting, visitorScope } from './job.ts';

/** One page to write. */
export interface Visit {
  target: PageTarget;
  locale: string;
  /** The file in the output. */
  file: string;
  /** Whether the page is also at another URL, or is an error page, and so no entry for the sitemap. */
  isCopy: boolean;
}

/** However small the site, one page may give this many URLs through links alone. */
const FOUND_URLS = 5000;
const LONGEST_PATH = 1000;

/** Writes every public page, every instance of a page's `current` type, and every page that those link to. */
export class Crawl {
  readonly visits: Visit[] = [];
  readonly #job: Job;
  readonly #deadLinks: DeadLinks;
  readonly #queued = new Map<string, PageTarget>();
  readonly #targets = new Map<string, Target | undefined>();
  readonly #found = new Map<PageTree, number>();
  /** Clashes that have been reported, and would come up again in each locale. */
  readonly #refused = new Set<string>();
  readonly #limit: number;

  constructor(job: Job, deadLinks: DeadLinks) {
    this.#job = job;
    this.#deadLinks = deadLinks;
    const { graph, settings } = job.site.engine;
    this.#limit = (FOUND_URLS + graph.size) * settings.locales.length;
  }

  /** `onText` sees the text of each page. */
  async run(onText: (text: string) => void): Promise<void> {
    for (const locale of this.#job.site.engine.settings.locales) this.#seed(visitorScope(this.#job, locale));
    for (const [index, visit] of this.visits.entries()) {
      const text = this.#render(visit);
      if (text !== undefined) {
        onText(text);
        this.#job.output?.write(visit.file, text);
      }
      this.#job.progress(index + 1, this.visits.length, 'pages');
      if (index % 500 === 499) await nextTurn();
    }
  }

  #seed(scope: Scope): void {
    const router = routerOf(scope.engine);
    const { locale } = scope.run;
    const pages = router.pages.filter((page) => page.prerender && isVisible(scope, page));
    const isHomeTaken = pages.some((page) => fixedPaths(scope, page).includes('/'));
    const home = isHomeTaken || this.#job.claims.isForeign('index.html') ? undefined : router.homePage(scope);
    if (home) this.#enqueue(pageTarget(home, '/'), locale, false);
    for (const page of pages) {
      for (const [index, path] of fixedPaths(scope, page).entries()) {
        this.#enqueue(pageTarget(page, path), locale, page === home || (page.servedByName && index > 0));
      }
      for (const current of page.current ? scope.data.find({ type: page.current }) : []) {
        for (const pattern of router.instanceRoutes(page)) {
          const target = reporting(this.#job, page.location, () =>
            instanceTarget(scope, { page, pattern }, current),
          );
          if (target) this.#enqueue(target, locale, false);
        }
      }
    }
    const notFound = router.errorPage(scope, 404);
    if (notFound?.prerender) this.#enqueue(pageTarget(notFound, '/404.html'), locale, true);
  }

  #enqueue(target: PageTarget, locale: string, isCopy: boolean): void {
    const { claims, site } = this.#job;
    const { page, current } = target;
    const path = localePrefix(site.engine.settings, locale) + (target.path === '/' ? '' : target.path);
    const file = (isFileLike(target) ? path : `${path}/index.html`).slice(1);
    const queued = this.#queued.get(file);
    if (queued?.page === page && isNamesake(queued.current, current)) return;
    this.#queued.set(file, target);
    const source = current?.home?.locate();
    const owner = source ? `${page.location.file} for ${source.file}` : page.location.file;
    const clash = `${target.path} ${owner}`;
    if (this.#refused.has(clash)) return;
    if (claims.claim(file, owner, source ?? page.location))
      this.visits.push({ target, locale, file, isCopy });
    else this.#refused.add(clash);
  }

  #render(visit: Visit): string | undefined {
    const { target, locale } = visit;
    const scope = visitorScope(this.#job, locale, pageUrl(this.#job.site.engine.settings, target, locale));
    const follower: LinkFollower = {
      lookUp: (inLocale, path, find) => {
        const key = `${inLocale} ${path}`;
        if (!this.#targets.has(key)) this.#targets.set(key, find());
        return this.#targets.get(key);
      },
      follow: (link) => {
        if (!link.target) this.#deadLinks.note(link.path, link.written, target);
        else if (link.target.kind === 'page') this.#follow(link.target, link.locale);
      },
    };
    const text = reporting(this.#job, target.page.location, () => renderPage(scope, target, follower));
    // A page that answers "not found" by itself, such as one past the end of a list, is no page.
    const isAbsent = (scope.run.response.status ?? 200) >= 400 && target.path !== '/404.html';
    visit.isCopy ||= isAbsent || mediaTypeOf(target.page) !== 'text/html';
    return isAbsent ? undefined : text;
  }

  #follow(target: PageTarget, locale: string): void {
    const { page, path } = target;
    const { claims, problems, site } = this.#job;
    const count = this.#found.get(page) ?? 0;
    if (
      !page.prerender ||
      count > this.#limit ||
      claims.has(localePrefix(site.engine.settings, locale) + path)
    )
      return;
    const isEndless = count === this.#limit || path.length > LONGEST_PATH || /[^/]{250}/.test(path);
    this.#found.set(page, isEndless ? Number.POSITIVE_INFINITY : count + 1);
    if (!isEndless) this.#enqueue(target, locale, path === `/${page.entity.id}`);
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

/** Whether two are one node, or share a slug in one type, which loading has reported. */
function isNamesake(a: PageTarget['current'], b: PageTarget['current']): boolean {
  if (!a || !b || a.type !== b.type) return a === b;
  return a === b || (a.stored('slug') !== null && a.stored('slug') === b.stored('slug'));
}
