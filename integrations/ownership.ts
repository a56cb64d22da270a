import type { IntegrationResolvedRoute } from 'astro';
import type { Site } from '../src/core.ts';
import type { Connection } from '../src/http/exchange.ts';
import { addressOf } from '../src/http/light/request.ts';
import { decodePath, withoutBase } from '../src/render/urls/address.ts';

/** One of Astro's routes, as plain data that a built server can read. */
export interface AstroRoute {
  /** The source of a regular expression for paths without the base. */
  pattern: string;
  hasParameters: boolean;
  isPrerendered: boolean;
}

/** Astro's routes, but for the 404 page that it adds by itself. */
export function describeRoutes(routes: IntegrationResolvedRoute[]): AstroRoute[] {
  return routes
    .filter(({ origin, pattern }) => origin !== 'internal' || pattern !== '/404')
    .map(({ patternRegex, params, isPrerendered }) => ({
      pattern: patternRegex.source,
      hasParameters: params.length > 0,
      isPrerendered,
    }));
}

/** The routes that match a path, with or without a trailing slash, which is for Astro to mend. */
export function routesAt(routes: AstroRoute[], path: string | undefined): AstroRoute[] {
  if (path === undefined) return [];
  const bare = path.replace(/\/$/, '');
  return routes.filter(({ pattern }) => [bare, `${bare}/`].some((each) => new RegExp(pattern).test(each)));
}

/** A request's decoded path without the base. Undefined if it lies outside of the base. */
export function pathIn(site: Site, request: Request): string | undefined {
  return withoutBase(site.engine.settings, decodePath(addressOf(request).pathname));
}

/**
 * Corbel's answer, if the URL is Corbel's. Otherwise the request is left untouched, body and all. Astro's
 * routes win, but one with parameters only where Corbel has nothing.
 */
export async function answerIfOwn(
  site: Site,
  routes: AstroRoute[],
  request: Request,
  connection: Connection,
): Promise<Response | undefined> {
  const rivals = routesAt(routes, pathIn(site, request));
  if (rivals.some(({ hasParameters }) => !hasParameters)) return undefined;
  if (rivals.length === 0 && isRead(request)) return site.answerIfFound(request, connection);
  return (await hasSomethingAt(site, request, connection)) ? site.fetch(request, connection) : undefined;
}

/** Whether a request only reads. */
export function isRead({ method }: Request): boolean {
  return method === 'GET' || method === 'HEAD';
}

/** Asks without the body, which can be read only once, and without credentials that may be meant for Astro. */
async function hasSomethingAt(site: Site, request: Request, connection: Connection): Promise<boolean> {
  if (pathIn(site, request)?.startsWith('/structr/')) return true;
  const headers = { Cookie: request.headers.get('Cookie') ?? '' };
  const response = await site.handle(new Request(request.url, { method: 'OPTIONS', headers }), connection);
  return response !== undefined && response.status !== 404;
}
