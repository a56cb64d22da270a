import { type CorsSetting, corsSettingsOf } from '../../access/endpoints.ts';
import type { CorsSettings } from '../../script/engine.ts';
import type { Exchange, Route } from '../exchange.ts';

const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE'];
const EXPOSED = ['ETag', 'Location', 'Retry-After'];

/** What the scripts of another origin may do at a request's path. */
export type CorsAccess = 'none' | 'without-cookies' | 'with-cookies';

/** How far the site trusts an origin at this request's path. Cookies need the origin to be listed by name. */
export function corsAccess(exchange: Exchange, origin = exchange.request.headers.get('Origin')): CorsAccess {
  const settings = settingsFor(exchange);
  if (!settings || origin === null) return 'none';
  // Any sandboxed frame can claim the origin `null`.
  const isListed = !['null', '*'].includes(origin) && settings.origins.includes(origin);
  if (isListed && settings.credentials) return 'with-cookies';
  return isListed || settings.origins.includes('*') ? 'without-cookies' : 'none';
}

/** Adds the CORS headers to whatever is answered, and answers an accepted preflight itself. */
export const corsRoute: Route = (exchange) => {
  const settings = settingsFor(exchange);
  if (!settings?.origins.length) return undefined;
  const { method, headers: asked } = exchange.request;
  const origin = asked.get('Origin') ?? '';
  const access = corsAccess(exchange);
  exchange.finishers.push((headers) => {
    headers.append('Vary', 'Origin');
    if (access === 'none') return;
    headers.set('Access-Control-Allow-Origin', settings.origins.includes(origin) ? origin : '*');
    if (access === 'with-cookies') headers.set('Access-Control-Allow-Credentials', 'true');
    headers.set('Access-Control-Expose-Headers', (settings.expose ?? EXPOSED).join(', '));
  });
  const isPreflight = method === 'OPTIONS' && asked.has('Access-Control-Request-Method');
  return isPreflight && access !== 'none' ? preflight(settings, asked) : undefined;
};

function preflight({ methods = METHODS, headers, maxAge }: CorsSettings, asked: Headers): Response {
  return new Response(null, {
    headers: {
      'Access-Control-Allow-Methods': methods.join(', '),
      'Access-Control-Allow-Headers':
        headers?.join(', ') ?? asked.get('Access-Control-Request-Headers') ?? '',
      'Access-Control-Max-Age': String(Math.floor(maxAge)),
      Vary: 'Access-Control-Request-Headers',
    },
  });
}

/** `site.yaml` speaks for the API's paths only. A `CorsSetting` node overrides it for one path, field by field. */
function settingsFor({ site, path = '' }: Exchange): CorsSettings | undefined {
  const { graph, settings } = site.engine;
  const own = corsSettingsOf(graph).find(({ requestUri }) => requestUri === path);
  if (own) return overridden(settings.cors, own);
  return /^\/(api|structr\/(rest|csv|upload|openapi))(\/|$)/.test(path) ? settings.cors : undefined;
}

function overridden(site: CorsSettings, own: CorsSetting): CorsSettings {
  const list = (text: string | undefined): string[] | undefined => text?.match(/[!-+\--~]+/g) ?? undefined;
  return {
    origins: list(own.acceptedOrigins) ?? site.origins,
    credentials: own.allowCredentials === undefined ? site.credentials : /^true$/i.test(own.allowCredentials),
    methods: list(own.allowMethods) ?? site.methods,
    headers: list(own.allowHeaders) ?? site.headers,
    expose: list(own.exposeHeaders) ?? site.expose,
    maxAge: /^\d+$/.test(own.maxAge ?? '') ? Number(own.maxAge) : site.maxAge,
  };
}
