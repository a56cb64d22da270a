import { readCookie } from '../../script/outside/cookies.ts';
import type { Exchange } from '../exchange.ts';
import { isSecure } from './client.ts';

/** The cookies that sign someone in, under Structr's names. */
export const COOKIES = { session: 'JSESSIONID', access: 'access_token', refresh: 'refresh_token' } as const;

type CookieKind = keyof typeof COOKIES;

/** What the request sent in one of them. */
export function cookieOf({ request }: Exchange, kind: CookieKind): string | undefined {
  return readCookie(request.headers.get('Cookie') ?? '', COOKIES[kind]) || undefined;
}

/** Adds one of them to a response. An empty value removes it; without a lifetime it ends with the browser. */
export function writeCookie(
  exchange: Exchange,
  headers: Headers,
  kind: CookieKind,
  value: string,
  lifetime?: number,
): void {
  const parts = [`${COOKIES[kind]}=${value}`, `Path=${encodeURI(exchange.site.engine.settings.base) || '/'}`];
  const milliseconds = value === '' ? 0 : lifetime;
  if (milliseconds !== undefined) parts.push(`Max-Age=${Math.ceil(milliseconds / 1000)}`);
  parts.push('HttpOnly', 'SameSite=Lax');
  if (isSecure(exchange)) parts.push('Secure');
  headers.append('Set-Cookie', parts.join('; '));
  headers.set('Cache-Control', 'private, no-store');
}
