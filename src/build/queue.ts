import { localePrefix } from '../render/urls/address.ts';
import { isFileLike, type PageTarget } from '../render/urls/target.ts';
import type { Settings } from '../script/engine.ts';
import type { Claims } from './claims.ts';
import type { Visit } from './render-visit.ts';

/** The pages to write, each with a claim to its file. */
export class Queue {
  readonly visits: Visit[];
  readonly claims: Claims;
  readonly #settings: Settings;
  readonly #base: Queue | undefined;
  readonly #byFile = new Map<string, PageTarget>();
  /** Clashes that have been reported, and would come up again in each locale. */
  readonly #refused = new Set<string>();

  /** It starts with the pages of `base`, which stays as it is. */
  constructor(settings: Settings, claims: Claims, base?: Queue) {
    this.#settings = settings;
    this.claims = claims;
    this.#base = base;
    this.visits = [...(base?.visits ?? [])];
    if (base) claims.include(base.claims);
  }

  add(target: PageTarget, locale: string, isCopy: boolean): void {
    const { page, current } = target;
    const path = localePrefix(this.#settings, locale) + (target.path === '/' ? '' : target.path);
    const file = (isFileLike(target) ? path : `${path}/index.html`).slice(1);
    const queued = this.#byFile.get(file) ?? (this.#base ? this.#base.#byFile.get(file) : undefined);
    if (queued?.page === page && isNamesake(queued.current, current)) return;
    this.#byFile.set(file, target);
    const source = current?.home?.locate();
    const owner = source ? `${page.location.file} for ${source.file}` : page.location.file;
    const clash = `${target.path} ${owner}`;
    if (this.#refused.size > 0 && this.#refused.has(clash)) return;
    if (this.claims.claim(file, owner, source ?? page.location))
      this.visits.push({ target, locale, file, isCopy, subject: undefined });
    else this.#refused.add(clash);
  }
}

/** Whether two are one node, or share a slug in one type, which loading has reported. */
function isNamesake(a: PageTarget['current'], b: PageTarget['current']): boolean {
  if (!a || !b || a.type !== b.type) return a === b;
  return a === b || (a.stored('slug') !== null && a.stored('slug') === b.stored('slug'));
}
