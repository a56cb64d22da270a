import { ANONYMOUS, signedIn } from '../../access/viewer.ts';
import { Node } from '../../graph/entity.ts';
import type { Exchange } from '../../http/exchange.ts';
import { fileResponse, imageResponse } from '../../http/pages/file.ts';
import { beginVisit } from '../../http/pages/visit.ts';
import { decodePath, withoutBase } from '../../render/urls/address.ts';
import { routerOf } from '../../render/urls/router.ts';
import { mapCssLinks, mapLinks, splitUrl } from '../../render/urls/scan-links.ts';
import type { Scope } from '../../script/scope.ts';
import { findTicket, renewTicket, shareTicket, type Ticket } from './tickets.ts';

const ROOT = '/admin/preview/';

/** A page whose links to the site's files go through the viewer's ticket. */
export function throughTicket(scope: Scope, html: string): string {
  const ticket = renewTicket(scope.engine, scope.data.user?.id ?? '');
  const routed = mapLinks(html, (url) => reroute(scope, ticket, url));
  shareTicket(scope.engine, ticket);
  return routed;
}

/** Answers `/admin/preview/<ticket>/<path>` with a file, and never with a page. */
export async function answerPreviewFile(exchange: Exchange, fullPath: string): Promise<Response> {
  const { engine } = exchange.site;
  const [, key = '', path = ''] = /^([^/]*)(.*)$/s.exec(fullPath.slice(ROOT.length)) ?? [];
  const ticket = findTicket(engine, key);
  const missing = new Response('Not found', { status: 404 });
  if (!ticket || exchange.request.method !== 'GET') return missing;
  const user = ticket.privatePaths.has(path) && engine.graph.get(ticket.userId);
  const isActive = user instanceof Node && user.stored('blocked') !== true;
  exchange.identity = { viewer: isActive ? signedIn(user) : ANONYMOUS, via: 'none' };
  const visit = beginVisit(exchange, undefined, path);
  const target = routerOf(engine).resolve(visit.scope, path);
  if (!target || target.kind === 'page') return missing;
  const plain = await (target.kind === 'file'
    ? fileResponse(visit, target.file)
    : imageResponse(visit, target.variant));
  const response = await withRoutedCss(visit.scope, ticket, plain);
  response.headers.set('Access-Control-Allow-Origin', '*');
  response.headers.append('Content-Security-Policy', 'sandbox');
  if (isActive) response.headers.set('Cache-Control', 'private, no-cache');
  return response;
}

function reroute(scope: Scope, ticket: Ticket, url: string): string {
  const { settings } = scope.engine;
  const path = /^\/(?!\/)/.test(url) ? withoutBase(settings, decodePath(splitUrl(url)[0])) : undefined;
  const target = path && routerOf(scope.engine).resolve(scope, path);
  if (!target || target.kind === 'page') return url;
  const file = target.kind === 'file' ? target.file : target.variant.original;
  // A dynamic file is a script, which must not run as the editor.
  if (file.stored('isTemplate') !== true && !scope.data.as(ANONYMOUS).canRead(file))
    ticket.privatePaths.add(path);
  const base = url.startsWith(settings.base) ? settings.base : encodeURI(settings.base);
  return `${base}${ROOT}${ticket.key}${url.slice(base.length)}`;
}

async function withRoutedCss(scope: Scope, ticket: Ticket, response: Response): Promise<Response> {
  if (response.status !== 200 || !response.headers.get('Content-Type')?.startsWith('text/css'))
    return response;
  const css = mapCssLinks(await response.text(), (url) => reroute(scope, ticket, url));
  shareTicket(scope.engine, ticket);
  response.headers.delete('Content-Length');
  return new Response(css, response);
}
