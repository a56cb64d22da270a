import { readFile } from 'node:fs/promises';
import { normalizeLocale } from '../formats/locale.ts';
import type { Node } from '../graph/entity.ts';
import { imagesOf } from '../media/images.ts';
import { CorbelError } from '../problems/error.ts';
import { renderPage } from '../render/document.ts';
import { renderFile } from '../render/file.ts';
import { decodePath, splitLocale, withoutBase } from '../render/urls/address.ts';
import { routerOf } from '../render/urls/router.ts';
import { type PageTarget, pageTarget, type Target } from '../render/urls/target.ts';
import type { Scope } from '../script/scope.ts';
import type { LoadedSite } from '../site/loaded-site.ts';

/** Answers any request. */
export async function respond(site: LoadedSite, request: Request): Promise<Response> {
  return (
    (await handleRequest(site, request)) ?? withoutBodyIfHead(request, errorResponse(site, request, 404))
  );
}

/** Answers a request for a page, file or image; undefined if the visitor can see none at its URL. */
export async function handleRequest(site: LoadedSite, request: Request): Promise<Response | undefined> {
  const { scope, path, fullPath } = beginRequest(site, request);
  if (path === undefined || fullPath === undefined) return undefined;
  try {
    const router = routerOf(site.engine);
    const found = router.resolve(scope, path);
    // Only pages have a copy for each locale, but a file may lie in a folder that is named like one.
    const target = found?.kind === 'page' || path === fullPath ? found : router.resolve(scope, fullPath);
    return target && withoutBodyIfHead(request, await responseFor(scope, target));
  } catch (error) {
    if (!(error instanceof CorbelError)) throw error;
    scope.run.report(error.toProblem());
    return withoutBodyIfHead(request, errorResponse(site, request, 500));
  }
}

function beginRequest(
  site: LoadedSite,
  request: Request,
): { scope: Scope; path?: string; fullPath?: string } {
  const { settings } = site.engine;
  const url = new URL(request.url);
  const fullPath = withoutBase(settings, decodePath(url.pathname))?.replace(/^\/structr\/html(\/|$)/, '/');
  const split = fullPath === undefined ? undefined : splitLocale(settings, fullPath);
  const locale = normalizeLocale(url.searchParams.get('_locale') ?? '') ?? split?.locale;
  const scope = site.scope({
    purpose: 'page',
    locale,
    request: { url, params: url.searchParams, headers: request.headers },
  });
  return { scope, path: split?.path, fullPath };
}

async function responseFor(scope: Scope, target: Target): Promise<Response> {
  if (target.kind === 'page') return pageResponse(scope, target, 200);
  if (target.kind === 'file') return fileResponse(scope, target.file);
  const bytes = await readFile(await imagesOf(scope.engine).encode(target.variant));
  return finish(scope, bytes, target.variant.contentType, 200);
}

function pageResponse(scope: Scope, target: PageTarget, status: number): Response {
  return finish(
    scope,
    renderPage(scope, target),
    String(target.page.entity.stored('contentType') || 'text/html'),
    status,
  );
}

async function fileResponse(scope: Scope, file: Node): Promise<Response> {
  const body = renderFile(scope, file) ?? (await imagesOf(scope.engine).publishable(file)).read();
  return finish(scope, body, String(file.stored('contentType') || 'application/octet-stream'), 200);
}

/** The site's own page for a status, or plain words if it has none or that fails too. */
function errorResponse(site: LoadedSite, request: Request, status: number): Response {
  const { scope, path = '/' } = beginRequest(site, request);
  const page = routerOf(site.engine).errorPage(scope, status);
  try {
    if (page) return pageResponse(scope, pageTarget(page, path), status);
  } catch (error) {
    if (!(error instanceof CorbelError)) throw error;
  }
  return finish(scope, status === 404 ? 'Not found' : 'This page has an error.', 'text/plain', status);
}

function finish({ run }: Scope, body: string | Buffer, contentType: string, status: number): Response {
  const headers = new Headers(run.response.headers);
  const needsCharset = typeof body === 'string' && !contentType.includes('charset');
  if (!headers.has('Content-Type'))
    headers.set('Content-Type', needsCharset ? `${contentType};charset=UTF-8` : contentType);
  headers.set('X-Content-Type-Options', 'nosniff');
  const code = run.response.status ?? status;
  return new Response([204, 205, 304].includes(code) ? null : body, { status: code, headers });
}

function withoutBodyIfHead(request: Request, response: Response): Response {
  return request.method === 'HEAD' ? new Response(null, response) : response;
}
