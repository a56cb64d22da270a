import { withoutBase } from '../render/urls/address.ts';
import type { Exchange } from './exchange.ts';

/**
 * A root-relative URL on this site that carries the base once, for a `Location` header or a link.
 * `target` may be a path, a page's name or a whole URL of this site; anything else gives `fallback`.
 */
export function localPath(exchange: Exchange, target: string | null, fallback: string): string {
  return (
    toLocal(exchange, target ?? '') ?? toLocal(exchange, fallback) ?? `${exchange.site.engine.settings.base}/`
  );
}

/** Sends the browser to a URL with a GET. */
export function seeOther(location: string): Response {
  return new Response(null, { status: 303, headers: { Location: location, 'Cache-Control': 'no-store' } });
}

function toLocal({ site, url: own }: Exchange, target: string): string | undefined {
  const { settings } = site.engine;
  const root = `${own.origin}/`;
  if (target.trim() === '' || /[\\\p{Cc}]/u.test(target) || !URL.canParse(target, root)) return undefined;
  const { origin, pathname, search, hash } = new URL(target, root);
  // `/.//host` has the site's origin, but its path would be read as another host.
  if (![own.origin, settings.url].includes(origin) || !/^\/(?!\/)/.test(pathname)) return undefined;
  const base = encodeURI(settings.base);
  const hasBase = withoutBase({ ...settings, base }, pathname) !== undefined;
  return (hasBase ? '' : base) + pathname + search + hash;
}
