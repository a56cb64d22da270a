import { readFile } from 'node:fs/promises';
import { STATUS_CODES } from 'node:http';
import { normalizeLocale } from '../../formats/locale.ts';
import type { Node } from '../../graph/entity.ts';
import { imagesOf } from '../../media/images.ts';
import { CorbelError } from '../../problems/error.ts';
import { renderPage } from '../../render/document.ts';
import { renderFile } from '../../render/file.ts';
import { splitLocale } from '../../render/urls/address.ts';
import { routerOf } from '../../render/urls/router.ts';
import { type PageTarget, pageTarget, type Target } from '../../render/urls/target.ts';
import type { Scope } from '../../script/scope.ts';
import type { Exchange, Route } from '../exchange.ts';

/** Answers a request for a page, file or image. */
export const pageRoute: Route = (exchange) => {
  const { scope, path, fullPath } = beginPage(exchange);
  const router = routerOf(scope.engine);
  const found = router.resolve(scope, path);
  // Only pages have a copy for each locale, but a file may lie in a folder that is named like one.
  const target = found?.kind === 'page' || path === fullPath ? found : router.resolve(scope, fullPath);
  return target && responseFor(scope, target);
};

/** The site's own page for a status, or plain words if it has none or that fails too. */
export function errorPage(exchange: Exchange, status: number): Response {
  const { scope, path } = beginPage(exchange);
  const page = routerOf(scope.engine).errorPage(scope, status);
  try {
    if (page) return pageResponse(scope, pageTarget(page, path), status);
  } catch (error) {
    if (!(error instanceof CorbelError)) throw error;
  }
  const words =
    status === 404 ? 'Not found' : status === 500 ? 'This page has an error.' : STATUS_CODES[status];
  return textOrBytes(scope, words ?? '', 'text/plain', status);
}

function beginPage(exchange: Exchange): { scope: Scope; path: string; fullPath: string } {
  const fullPath = (exchange.path ?? '/').replace(/^\/structr\/html(\/|$)/, '/');
  const { path, locale } = splitLocale(exchange.site.engine.settings, fullPath);
  const asked = normalizeLocale(exchange.url.searchParams.get('_locale') ?? '');
  return { scope: exchange.scope('page', asked ?? locale), path, fullPath };
}

async function responseFor(scope: Scope, target: Target): Promise<Response> {
  if (target.kind === 'page') return pageResponse(scope, target, 200);
  if (target.kind === 'file') return fileResponse(scope, target.file);
  const bytes = await readFile(await imagesOf(scope.engine).encode(target.variant));
  return textOrBytes(scope, bytes, target.variant.contentType, 200);
}

function pageResponse(scope: Scope, target: PageTarget, status: number): Response {
  return textOrBytes(
    scope,
    renderPage(scope, target),
    String(target.page.entity.stored('contentType') || 'text/html'),
    status,
  );
}

async function fileResponse(scope: Scope, file: Node): Promise<Response> {
  const body = renderFile(scope, file) ?? (await imagesOf(scope.engine).publishable(file)).read();
  return textOrBytes(scope, body, String(file.stored('contentType') || 'application/octet-stream'), 200);
}

function textOrBytes({ run }: Scope, body: string | Buffer, contentType: string, status: number): Response {
  const headers = new Headers(run.response.headers);
  const needsCharset = typeof body === 'string' && !contentType.includes('charset');
  if (!headers.has('Content-Type'))
    headers.set('Content-Type', needsCharset ? `${contentType};charset=UTF-8` : contentType);
  const code = run.response.status ?? status;
  return new Response([204, 205, 304].includes(code) ? null : body, { status: code, headers });
}
