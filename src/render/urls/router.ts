import { VisitorMemo } from '../../access/visitor-memo.ts';
import { segmentsOf } from '../../formats/url.ts';
import { type Entity, Node } from '../../graph/entity.ts';
import { imagesOf } from '../../media/images.ts';
import { VARIANT_FOLDER } from '../../media/variant.ts';
import { NODE } from '../../schema/built-in/core.ts';
import { requireType } from '../../schema/lookup.ts';
import { type EntityType, isA } from '../../schema/schema.ts';
import type { Engine } from '../../script/engine.ts';
import type { Scope } from '../../script/scope.ts';
import { compareKeys } from '../../values/order.ts';
import type { ValueMap } from '../../values/value.ts';
import { markupOf } from '../site-markup.ts';
import type { PageTree } from '../tree.ts';
import { findInstance } from './instances.ts';
import { Pattern } from './pattern.ts';
import { mediaTypeOf, type PageTarget, pageTarget, type Target } from './target.ts';
import { isWithheld } from './withheld.ts';

/** How many URLs of one route and locale are kept at a time. */
const MOST_URLS = 200_000;

export interface PageRoute {
  page: PageTree;
  pattern: Pattern;
}

/** Finds what a path stands for. Whatever the viewer may not see is not found. */
export class Router {
  readonly pages: PageTree[];
  readonly #routes = new Map<PageTree, Pattern[]>();
  readonly #byEntity = new Map<Entity, PageTree>();
  readonly #byPath = new Map<string, PageTree[]>();
  readonly #byName = new Map<string, PageTree[]>();
  readonly #loose: PageRoute[] = [];
  readonly #patterns: PageRoute[] = [];
  readonly #byType = new Map<EntityType, PageRoute[]>();
  readonly #urls = new Map<Pattern, Map<string, Map<string, string>>>();
  readonly #pagesAt = new VisitorMemo<PageTarget | undefined>();
  /** Whether a placeholder may come from a script, which could look at the request. */
  readonly #runsScripts: boolean;

  constructor(pages: PageTree[]) {
    this.pages = pages;
    const file = (map: Map<string, PageTree[]>, key: string, page: PageTree): void => {
      map.set(key, [...(map.get(key) ?? []), page]);
    };
    for (const page of pages) {
      const patterns = page.routes.map((route) => new Pattern(route));
      this.#routes.set(page, patterns);
      this.#byEntity.set(page.entity, page);
      if (page.servedByName) file(this.#byName, String(page.entity.stored('name')), page);
      for (const pattern of patterns) {
        if (pattern.isLoose) this.#loose.push({ page, pattern });
        else if (pattern.names.length > 0) this.#patterns.push({ page, pattern });
        else file(this.#byPath, pattern.fill(String), page);
      }
    }
    this.#patterns.sort((a, b) => compareKeys(a.pattern.specificity, b.pattern.specificity));
    this.#runsScripts = [...this.#loose, ...this.#patterns].some(({ page, pattern }) =>
      pattern.names.some((name) => isComputed(page.current, name)),
    );
  }

  /**
   * `path` is decoded, and has neither base nor locale. `likely` is an instance's page that has this path for this
   * viewer, which saves the search for the instance.
   */
  resolve(scope: Scope, path: string, likely?: PageTarget): Target | undefined {
    const { purpose, request } = scope.run;
    if (purpose === 'build' || this.#runsScripts) return this.#resolve(scope, path, likely);
    // Files and images also depend on the disk, and on the sizes that pages have asked for.
    let asset: Target | undefined;
    const page = this.#pagesAt.recall(scope.data, `${request?.url.hostname} ${path}`, () => {
      asset = this.#resolve(scope, path);
      return asset?.kind === 'page' && !path.startsWith(VARIANT_FOLDER) ? asset : undefined;
    });
    return page ?? asset;
  }

  #resolve(scope: Scope, path: string, likely?: PageTarget): Target | undefined {
    const segments = segmentsOf(path);
    const clean = `/${segments.join('/')}`;
    const [first = '', second] = segments;
    const at = (page: PageTree | undefined): PageTarget | undefined => page && pageTarget(page, clean);
    return (
      at(firstVisible(scope, this.#byPath.get(clean))) ??
      (segments.length === 0 ? at(this.homePage(scope)) : undefined) ??
      (segments.length === 1 ? at(this.#structrPage(scope, first, 'id')) : undefined) ??
      this.#match(scope, this.#loose, segments) ??
      (segments.length === 1 ? at(this.#structrPage(scope, first, 'name')) : undefined) ??
      findAsset(scope, clean) ??
      this.#match(scope, this.#patterns, segments, likely) ??
      (second !== undefined && segments.length === 2 ? this.#detail(scope, first, second) : undefined) ??
      (segments.at(-1) === 'index.html'
        ? this.#resolve(scope, clean.slice(0, -'index.html'.length))
        : undefined)
    );
  }

  /** Structr's home page: the visible one with the lowest position. */
  homePage(scope: Scope): PageTree | undefined {
    const position = (page: PageTree): number => Number(page.entity.stored('position'));
    const placed = this.pages.filter((page) => page.servedByName && page.entity.stored('position') !== null);
    return firstVisible(
      scope,
      placed.sort((a, b) => position(a) - position(b)),
    );
  }

  errorPage(scope: Scope, status: number): PageTree | undefined {
    const shows = (page: PageTree): boolean =>
      String(page.entity.stored('showOnErrorCodes')).includes(`${status}`);
    return firstVisible(scope, this.pages.filter(shows));
  }

  /** Whether a path has the form of a page that sends visitors to sign in. It says nothing of the page's nodes. */
  asksToSignIn(scope: Scope, path: string): boolean {
    const fits = (pattern: Pattern): boolean => !!pattern.match(segmentsOf(path), scope.timeZone);
    return this.pages.some(
      (page) => page.asksToSignIn && isOnHost(scope, page) && this.patternsOf(page).some(fits),
    );
  }

  pageOf(entity: Entity): PageTree | undefined {
    return this.#byEntity.get(entity);
  }

  patternsOf(page: PageTree): Pattern[] {
    return this.#routes.get(page) ?? [];
  }

  /** The routes that show instances of a type: HTML first, then those for the most specific type. */
  routesFor(type: EntityType): PageRoute[] {
    const known = this.#byType.get(type);
    if (known) return known;
    const rank = ({ page }: PageRoute): number =>
      (mediaTypeOf(page) === 'text/html' ? 0 : 1000) - type.lineage.indexOf(page.current as EntityType);
    const routes = this.pages
      .filter((page) => page.current?.subtypes.has(type))
      .flatMap((page) => this.instanceRoutes(page).map((pattern) => ({ page, pattern })))
      .sort((a, b) => rank(a) - rank(b));
    this.#byType.set(type, routes);
    return routes;
  }

  /** A place for the URLs that a route has given in a locale, by the text of its placeholder. */
  urlsOf({ pattern }: PageRoute, locale: string): Map<string, string> {
    const byLocale = this.#urls.get(pattern) ?? new Map<string, Map<string, string>>();
    const known = byLocale.get(locale);
    if (known && known.size < MOST_URLS) return known;
    const urls = new Map<string, string>();
    this.#urls.set(pattern, byLocale.set(locale, urls));
    return urls;
  }

  /** The patterns of a page that an instance of its `current` type fills in by itself. */
  instanceRoutes(page: PageTree): Pattern[] {
    const isProperty = (name: string): boolean => !!page.current?.properties.has(name);
    return this.patternsOf(page).filter(({ names }) => names.length > 0 && names.every(isProperty));
  }

  #match(scope: Scope, routes: PageRoute[], segments: string[], likely?: PageTarget): PageTarget | undefined {
    if (segments.length === 0) return undefined;
    for (const { page, pattern } of routes) {
      const params = pattern.match(segments, scope.timeZone);
      if (!params) continue;
      if (likely?.page === page && haveSameEntries(likely.params, params)) return likely;
      if (!isVisible(scope, page)) continue;
      const selects = page.current && pattern.names.some((name) => page.current?.properties.has(name));
      const current = selects && page.current ? findInstance(scope, page.current, params) : null;
      if (current !== undefined)
        return { kind: 'page', page, path: `/${segments.join('/')}`, params, current };
    }
    return undefined;
  }

  #structrPage(scope: Scope, text: string, by: 'id' | 'name'): PageTree | undefined {
    if (by === 'name') return firstVisible(scope, this.#byName.get(text));
    const page = this.#byEntity.get(scope.data.byId(text) as Entity);
    return page?.servedByName && isVisible(scope, page) ? page : undefined;
  }

  /** Structr's `/<page>/<x>`, where `x` is the id or name of any node. The page shows even if there is none. */
  #detail(scope: Scope, name: string, x: string): PageTarget | undefined {
    const page = this.#structrPage(scope, name, 'name') ?? this.#structrPage(scope, name, 'id');
    return page && pageTarget(page, `/${name}/${x}`, findCurrent(scope, x));
  }
}

/** Structr's `current`: the readable node with an id, or else the first of any type with that name. */
export function findCurrent({ data }: Scope, idOrName: string): Entity | null {
  const where = [{ op: 'equals', key: 'name', value: idOrName } as const];
  return (
    data.byId(idOrName) ?? data.find({ type: requireType(data.schema, NODE), where, limit: 1 })[0] ?? null
  );
}

/** Whether the viewer may see a page, on the host that was asked. A build holds the pages of all sites. */
export function isVisible(scope: Scope, page: PageTree): boolean {
  return scope.data.rights.sees(page.entity) && isOnHost(scope, page);
}

function isOnHost(scope: Scope, { entity }: PageTree): boolean {
  const hosts = entity.related('sites').map((site) => String(site.stored('hostname')).toLowerCase());
  return (
    hosts.length === 0 ||
    scope.run.purpose === 'build' ||
    hosts.includes(scope.run.request?.url.hostname ?? '')
  );
}

/** A link stands for the other node's slug. */
function isComputed(type: EntityType | undefined, name: string): boolean {
  return [...(type?.subtypes ?? [])].some(({ properties }) => {
    const property = properties.get(name);
    if (property?.kind !== 'link') return !!property?.type.isComputed && name !== 'id';
    return name === 'slug' || isComputed(property.related, 'slug');
  });
}

function haveSameEntries(a: ValueMap, b: ValueMap): boolean {
  for (const name of a.keys()) if (a.get(name) !== b.get(name)) return false;
  return a.size === b.size;
}

function firstVisible(scope: Scope, pages: PageTree[] | undefined): PageTree | undefined {
  return pages?.find((page) => isVisible(scope, page));
}

function findAsset(scope: Scope, path: string): Target | undefined {
  const { data } = scope;
  const file =
    data.byPath(path) ??
    (path.includes('+') ? data.byPath(path.replaceAll('+', ' ')) : null) ??
    data.byId(path.slice(1));
  // A build knows what its pages have written, and settles this once they are done.
  const isServed = (node: Node): boolean =>
    scope.run.purpose === 'build' || !isWithheld(scope.engine, data, node);
  if (file instanceof Node && isA(file.type, 'File') && data.rights.sees(file))
    return isServed(file) ? { kind: 'file', file } : undefined;
  const variant = imagesOf(scope.engine).resolve(path, data);
  return variant && isServed(variant.original) ? { kind: 'image', variant } : undefined;
}

export function routerOf(engine: Engine): Router {
  return engine.shared(newRouter);
}

function newRouter(engine: Engine): Router {
  return new Router(markupOf(engine).pages);
}
