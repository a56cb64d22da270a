import { Recorder } from '../../graph/reads.ts';
import type { Exchange, Route } from '../exchange.ts';
import { chooseLocale } from '../pages/locale.ts';
import { isRendered, type Rendered, responseFor } from '../pages/rendered.ts';
import { pageCacheOf } from './page-cache.ts';
import { RequestWatch } from './request-watch.ts';

/** A page, which may be kept, or any other answer of a route. */
export type Outcome = Rendered | ReturnType<Route>;

/**
 * Answers from the page cache, or else by `render`. Only what scripts made is kept: who is asking is found out
 * before, and the headers that depend on it are worked out for each request.
 */
export function throughCache(exchange: Exchange, render: (exchange: Exchange) => Outcome): ReturnType<Route> {
  if (!mayUseCache(exchange)) return responseOf(exchange, render(exchange));
  const { url, site } = exchange;
  const cache = pageCacheOf(site.engine);
  // A render that does not read one query takes the same course with any other.
  const key = `${chooseLocale(exchange, url.searchParams) ?? ''} ${url.origin}${url.pathname}`;
  const known = cache.get(key) ?? cache.get(`${key} ${url.search}`);
  if (known) return responseFor(exchange, known);

  const [recorder, watch] = [new Recorder(), new RequestWatch()];
  exchange.watch = watch;
  const outcome = recorder.during(() => render(exchange));
  const response = responseOf(exchange, outcome);
  if (isRendered(outcome) && mayKeep(outcome))
    cache.set(watch.readsQuery ? `${key} ${url.search}` : key, outcome, recorder.reads);
  return response;
}

/** An outcome as a route gives it. */
export function responseOf(exchange: Exchange, outcome: Outcome): ReturnType<Route> {
  return isRendered(outcome) ? responseFor(exchange, outcome) : outcome;
}

function mayUseCache({ site, request, identity }: Exchange): boolean {
  const isAnonymous = identity.via === 'none' && identity.viewer.user === null;
  return site.engine.settings.cache && isAnonymous && (request.method === 'GET' || request.method === 'HEAD');
}

function mayKeep({ status, lifetime, headers }: Rendered): boolean {
  const forbids = ([name, value]: [string, string]): boolean =>
    /^set-cookie$/i.test(name) || (/^cache-control$/i.test(name) && /\b(private|no-store)\b/i.test(value));
  return status === 200 && lifetime !== 'never' && !headers.some(forbids);
}
