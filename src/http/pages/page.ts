import { STATUS_CODES } from 'node:http';
import { CorbelError } from '../../problems/error.ts';
import { renderPage } from '../../render/document.ts';
import { isAbort } from '../../render/rendering.ts';
import { routerOf } from '../../render/urls/router.ts';
import { type PageTarget, pageTarget } from '../../render/urls/target.ts';
import { isRefusedSignIn } from '../accounts/authenticate.ts';
import type { Exchange } from '../exchange.ts';
import { etagOf, isFresh, type Keeping, lifetimeOf, setCaching } from './caching.ts';
import { beginVisit, type Visit } from './visit.ts';

/** A rendered page. A status that its scripts set wins. */
export function pageResponse(visit: Visit, target: PageTarget, status = 200): Response {
  const { page, path } = target;
  const isOneOff = page.servedByName && (target.params.size > 0 || path === `/${page.entity.id}`);
  const lifetime = isOneOff ? 'never' : lifetimeOf(page.entity);
  const contentType = String(page.entity.stored('contentType') || 'text/html');
  if (status !== 200) visit.scope.run.response.status = status;
  return renderedResponse(visit, renderPage(visit.scope, target), contentType, lifetime);
}

/** Text that scripts made, with the status and headers that they set. */
export function renderedResponse(
  { exchange, scope }: Visit,
  text: string,
  contentType: string,
  lifetime: Keeping['lifetime'],
): Response {
  const { status = 200, headers: scripted } = scope.run.response;
  const headers = new Headers(scripted);
  const isHttps = exchange.url.protocol === 'https:';
  const defaults = {
    'Content-Type': contentType.includes('charset') ? contentType : `${contentType};charset=UTF-8`,
    'X-Frame-Options': 'SAMEORIGIN',
    ...(isHttps && { 'Strict-Transport-Security': 'max-age=60' }),
    ...(status === 200 && { ETag: etagOf(text) }),
  };
  for (const [name, value] of Object.entries(defaults)) if (!headers.has(name)) headers.set(name, value);
  const isKept = status === 200 && exchange.request.method !== 'POST';
  setCaching(exchange, headers, { lifetime: isKept ? lifetime : 'never', isPublic: true, isRendered: true });
  const code = status === 200 && isFresh(exchange, headers) ? 304 : status;
  return new Response([204, 205, 304].includes(code) ? null : text, { status: code, headers });
}

/** The site's own page for a status, or plain words if it has none or that fails too. */
export function errorPage(exchange: Exchange, status: number, words = wordsFor(status)): Response {
  const visit = beginVisit(exchange);
  const page = routerOf(visit.scope.engine).errorPage(visit.scope, status);
  try {
    if (page) return pageResponse(visit, pageTarget(page, visit.path), status);
  } catch (error) {
    if (!(error instanceof CorbelError)) throw error;
  }
  visit.scope.run.response.headers = [];
  visit.scope.run.response.status = status;
  return renderedResponse(visit, words, 'text/plain', 'never');
}

/** The answer to a visit that an `assert` or a refused `login()` has ended. Anything else that was thrown is thrown on. */
export function abortResponse(visit: Visit, thrown: unknown): Response {
  if (isRefusedSignIn(thrown)) return errorPage(visit.exchange, thrown.status);
  if (!isAbort(thrown)) throw thrown;
  if (thrown.status >= 400) return errorPage(visit.exchange, thrown.status, thrown.message);
  visit.scope.run.response.status = thrown.status;
  return renderedResponse(visit, thrown.message, 'text/plain', 'never');
}

function wordsFor(status: number): string {
  if (status === 404) return 'Not found';
  return status === 500 ? 'This page has an error.' : (STATUS_CODES[status] ?? '');
}
