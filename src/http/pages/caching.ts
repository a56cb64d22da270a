import { hash } from 'node:crypto';
import { nextPublicChange } from '../../access/workflow/dates.ts';
import type { Entity } from '../../graph/entity.ts';
import type { Exchange } from '../exchange.ts';
import { negotiatesLocale } from './locale.ts';

/** How long, and for whom, an answer may be kept. */
export interface Keeping {
  /** `never`: not stored. `check`: stored, but asked for again each time. A number counts seconds. */
  lifetime: 'never' | 'check' | 'forever' | number;
  /** Whether any visitor may have it. */
  isPublic: boolean;
  /** Whether scripts made it, and so may have read who is asking. */
  isRendered: boolean;
}

const NEVER = 'private, max-age=0, s-maxage=0, no-cache, no-store, must-revalidate';

/** The lifetime that `dontCache` and `cacheForSeconds` give a page or file. */
export function lifetimeOf(entity: Entity): Keeping['lifetime'] {
  const seconds = entity.stored('cacheForSeconds');
  if (entity.stored('dontCache') === true) return 'never';
  return typeof seconds === 'number' && seconds >= 0 ? seconds : 'check';
}

/** Sets the cache headers. A script's own `Cache-Control` stands, unless it would share something personal. */
export function setCaching(exchange: Exchange, headers: Headers, keeping: Keeping): void {
  const { viewer, session } = exchange.identity;
  const { isPublic, isRendered } = keeping;
  const isPersonal = viewer.user !== null || (isRendered && !!session?.attributes.size);
  const lifetime = isRendered && isPersonal ? 'never' : untilNextDate(exchange, keeping.lifetime);
  const isShared = isPublic && !isPersonal;
  const own = headers.get('Cache-Control');
  if (own === null || !(isShared || isPrivate(own))) describe(headers, lifetime, isShared);
  if (isRendered || !isPublic) headers.append('Vary', 'Cookie, Authorization, X-User');
  if (isRendered && negotiatesLocale(exchange.site.engine.settings))
    headers.append('Vary', 'Accept-Language');
  // The session's cookie is added only once the answer is complete.
  exchange.finishers.push((finished) => {
    if (finished.has('Set-Cookie')) describe(finished, 'never', false);
  });
}

/** A validator for a body. */
export function etagOf(body: string | Buffer): string {
  return `"${hash('sha1', body, 'base64url')}"`;
}

/** Whether the client holds the answer that these headers describe. A date counts only without an ETag to compare. */
export function isFresh({ request }: Exchange, headers: Headers): boolean {
  if (request.method !== 'GET' && request.method !== 'HEAD') return false;
  const held = request.headers.get('If-None-Match');
  if (held !== null) return held.split(',').some((tag) => ['*', headers.get('ETag')].includes(bare(tag)));
  const since = Date.parse(request.headers.get('If-Modified-Since') ?? '');
  return Date.parse(headers.get('Last-Modified') ?? '') <= since;
}

/** No cache may hold an answer past the next `publicFrom` or `publicUntil`. */
function untilNextDate({ site }: Exchange, lifetime: Keeping['lifetime']): Keeping['lifetime'] {
  if (typeof lifetime !== 'number') return lifetime;
  const next = nextPublicChange(site.engine.graph)?.getTime() ?? Number.POSITIVE_INFINITY;
  return Math.min(lifetime, Math.max(0, Math.floor((next - Date.now()) / 1000)));
}

function bare(tag: string): string {
  return tag.trim().replace(/^W\//, '');
}

function isPrivate(cacheControl: string): boolean {
  return /\b(private|no-store)\b(?!=)/i.test(cacheControl) && !/\bpublic\b/i.test(cacheControl);
}

function describe(headers: Headers, lifetime: Keeping['lifetime'], isShared: boolean): void {
  headers.set('Cache-Control', cacheControl(lifetime, isShared));
  if (lifetime === 'never') {
    headers.set('Pragma', 'no-cache, no-store');
    headers.set('Expires', new Date(0).toUTCString());
  } else if (typeof lifetime === 'number' && isShared) {
    headers.set('Expires', new Date(Date.now() + lifetime * 1000).toUTCString());
  }
}

function cacheControl(lifetime: Keeping['lifetime'], isShared: boolean): string {
  if (lifetime === 'never') return NEVER;
  if (lifetime === 'forever') return `${isShared ? 'public' : 'private'}, max-age=31536000, immutable`;
  if (lifetime === 'check')
    return isShared ? 'no-cache, must-revalidate, proxy-revalidate' : 'private, no-cache';
  return isShared ? `max-age=${lifetime}, s-maxage=${lifetime}` : `private, max-age=${lifetime}`;
}
