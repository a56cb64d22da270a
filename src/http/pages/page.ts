import { STATUS_CODES } from 'node:http';
import { CorbelError } from '../../problems/error.ts';
import { renderPage } from '../../render/document.ts';
import { isAbort } from '../../render/rendering.ts';
import { routerOf } from '../../render/urls/router.ts';
import { type PageTarget, pageTarget } from '../../render/urls/target.ts';
import { isRefusedSignIn } from '../accounts/authenticate.ts';
import type { Exchange } from '../exchange.ts';
import { type Keeping, lifetimeOf } from './caching.ts';
import { type Rendered, renderedBy, responseFor } from './rendered.ts';
import { beginVisit, type Visit } from './visit.ts';

/** A rendered page. A status that its scripts set wins. */
export function pageResponse(visit: Visit, target: PageTarget, status = 200): Response {
  return responseFor(visit.exchange, renderedPage(visit, target, status));
}

/** The same before it is fitted to the request. */
export function renderedPage(visit: Visit, target: PageTarget, status = 200): Rendered {
  const { page, path } = target;
  const isOneOff = page.servedByName && (target.params.size > 0 || path === `/${page.entity.id}`);
  const lifetime = isOneOff ? 'never' : lifetimeOf(page.entity);
  const contentType = String(page.entity.stored('contentType') || 'text/html');
  if (status !== 200) visit.scope.run.response.status = status;
  return renderedBy(visit, renderPage(visit.scope, target), contentType, lifetime);
}

/** Text that scripts made, with the status and headers that they set. */
export function renderedResponse(
  visit: Visit,
  text: string,
  contentType: string,
  lifetime: Keeping['lifetime'],
): Response {
  return responseFor(visit.exchange, renderedBy(visit, text, contentType, lifetime));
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
