import { publicOrigin } from '../../accounts/origin.ts';
import { CorbelError } from '../../problems/error.ts';
import { corsAccess } from '../api/cors.ts';
import type { Exchange } from '../exchange.ts';

/** Who set a request off: the site itself or one that it trusts, one that CORS admits without cookies, or any other. */
export type Source = 'trusted' | 'guest' | 'foreign';

/** Where a request that may change something comes from. One that says nothing is no browser's. */
export function sourceOf(exchange: Exchange): Source {
  const { method, headers } = exchange.request;
  const fetchSite = headers.get('Sec-Fetch-Site');
  if (['GET', 'HEAD', 'OPTIONS'].includes(method) || fetchSite === 'same-origin' || fetchSite === 'none')
    return 'trusted';
  const claim = headers.get('Origin') ?? headers.get('Referer');
  if (claim === null) return fetchSite === null ? 'trusted' : 'foreign';
  const origin = URL.canParse(claim) ? new URL(claim).origin : 'null';
  if (origin === 'null') return 'foreign';
  if (fetchSite === null && isOwn(exchange, origin)) return 'trusted';
  const access = corsAccess(exchange, origin);
  return access === 'with-cookies' ? 'trusted' : access === 'without-cookies' ? 'guest' : 'foreign';
}

/** The refusal of a request that another site set off. */
export function crossSiteError(): CorbelError {
  return new CorbelError('cross-site', 'this request comes from another site', {
    status: 403,
    hint: "Allow that origin in the CORS settings, or set CORBEL_URL if it is this site's own.",
  });
}

/** A proxy that ends TLS hands a request on as http, and may change its host. */
function isOwn({ site: { engine }, url }: Exchange, origin: string): boolean {
  return [url.origin, `https://${url.host}`, publicOrigin(engine), engine.settings.url].includes(origin);
}
