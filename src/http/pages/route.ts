import { FRONTEND_PATH, frontendScript } from '../../render/events/script.ts';
import { routerOf } from '../../render/urls/router.ts';
import { isFileLike, type Target } from '../../render/urls/target.ts';
import { type Outcome, responseOf, throughCache } from '../cache/through-cache.ts';
import type { Exchange, Route } from '../exchange.ts';
import { localPath, seeOther } from '../redirect.ts';
import { etagOf, isFresh, setCaching } from './caching.ts';
import { fileResponse, imageResponse } from './file.ts';
import { abortResponse, errorPage, renderedPage } from './page.ts';
import { findPartial, type NamedPart, partialResponse } from './partial.ts';
import { postedFields, withTexts } from './posted.ts';
import { beginVisit, findTarget, type Visit } from './visit.ts';

export { errorPage };

const VERBS = ['GET', 'HEAD', 'POST'];

/** Answers a request for a page, a part of one, a file or an image. */
export const pageRoute: Route = (exchange) => {
  if (exchange.path === FRONTEND_PATH) return refuseVerb(exchange) ?? scriptResponse(exchange);
  return throughCache(exchange, findAndRender);
};

function findAndRender(exchange: Exchange): Outcome {
  const visit = beginVisit(exchange);
  const byId = findPartial(visit, 'id');
  const target = byId ? undefined : findTarget(visit);
  const partial = byId ?? (target ? undefined : findPartial(visit, 'name'));
  if (!target && !partial) return askToSignIn(visit);
  if (partial && !VERBS.includes(exchange.request.method)) return undefined;
  const early = refuseVerb(exchange) ?? mendSlash(visit, target);
  if (early) return early;
  if (exchange.request.method === 'POST') return answerPost(visit, target, partial);
  return render(visit, exchange.url.searchParams, target, partial);
}

async function answerPost(visit: Visit, target?: Target, partial?: NamedPart): Promise<Response | undefined> {
  const { exchange } = visit;
  const params = withTexts(exchange.url.searchParams, await postedFields(exchange));
  const posted = params.size > exchange.url.searchParams.size ? beginVisit(exchange, params) : visit;
  return responseOf(exchange, render(posted, params, target, partial));
}

function render(visit: Visit, params: URLSearchParams, target?: Target, partial?: NamedPart): Outcome {
  const refuse = (thrown: unknown): Response => abortResponse(visit, thrown);
  try {
    if (partial) return partialResponse(visit.exchange, params, partial);
    if (target?.kind === 'page') return renderedPage(visit, target);
    if (target?.kind === 'file') return fileResponse(visit, target.file).catch(refuse);
    return target && imageResponse(visit, target.variant).catch(refuse);
  } catch (thrown) {
    return refuse(thrown);
  }
}

/** Where a visitor signs in, to come back to the request's URL. */
export function signInUrl(exchange: Exchange): string {
  const { pathname, search } = exchange.url;
  const back = encodeURIComponent(localPath(exchange, pathname + search, '/'));
  return localPath(exchange, `/admin/sign-in?return=${back}`, '/');
}

function askToSignIn({ exchange, scope, path }: Visit): Response | undefined {
  const asks = !scope.data.user && routerOf(scope.engine).asksToSignIn(scope, path);
  return asks ? seeOther(signInUrl(exchange)) : undefined;
}

function refuseVerb(exchange: Exchange): Response | undefined {
  const { method } = exchange.request;
  if (VERBS.includes(method)) return undefined;
  const response = method === 'OPTIONS' ? new Response(null, { status: 204 }) : errorPage(exchange, 405);
  response.headers.set('Allow', [...VERBS, 'OPTIONS'].join(', '));
  return response;
}

function mendSlash({ exchange, scope }: Visit, target: Target | undefined): Response | undefined {
  const { trailingSlash } = scope.engine.settings;
  const { pathname, search } = exchange.url;
  if (trailingSlash === 'ignore' || target?.kind !== 'page' || isFileLike(target)) return undefined;
  const bare = pathname.replace(/(?<!\/)\/+$/, '').replace(/^\/+/, '/');
  const wanted = trailingSlash === 'always' || bare === '' ? `${bare}/` : bare;
  if (wanted === pathname || bare.endsWith('/index.html')) return undefined;
  const status = exchange.request.method === 'POST' ? 308 : 301;
  // Whether the page exists may depend on who asks, and browsers keep a permanent redirect for good.
  const headers = { Location: wanted + search, 'Cache-Control': 'private, no-cache' };
  return new Response(null, { status, headers });
}

function scriptResponse(exchange: Exchange): Response {
  const text = frontendScript(exchange.site.engine.settings);
  const headers = new Headers({ 'Content-Type': 'text/javascript;charset=UTF-8', ETag: etagOf(text) });
  setCaching(exchange, headers, { lifetime: 'check', isPublic: true, isRendered: false });
  return isFresh(exchange, headers)
    ? new Response(null, { status: 304, headers })
    : new Response(text, { headers });
}
