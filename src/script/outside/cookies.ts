import { unescape as percentDecoded } from 'node:querystring';
import { CorbelError } from '../../problems/error.ts';
import { quote } from '../../schema/property-types/property-type.ts';
import { headerName, percentEncoded } from './headers.ts';

/** How a browser is to keep a cookie. */
export interface CookieOptions {
  secure: boolean;
  httpOnly: boolean;
  /** In seconds. Null or negative: until the browser closes. */
  maxAge: number | null;
  domain: string;
  path: string;
}

/** The value of a cookie in a `Cookie` header. */
export function readCookie(header: string, name: string): string | undefined {
  const pair = header.split(';').find((part) => part.trimStart().startsWith(`${name}=`));
  const value = pair?.trim().slice(name.length + 1);
  return value && percentDecoded(value.replace(/^"(.*)"$/, '$1'));
}

/** A `Set-Cookie` header. The value is encoded, so that it cannot add an attribute. */
export function formatCookie(name: string, value: string, options: CookieOptions): string {
  const { secure, httpOnly, maxAge, domain, path } = options;
  return [
    `${headerName(name, 'cookie')}=${value.replace(/[^!-~]+|[",;\\%]/gu, percentEncoded)}`,
    maxAge !== null && maxAge >= 0 && `Max-Age=${Math.trunc(maxAge)}`,
    domain && attribute('Domain', domain, /^[\w.-]+$/),
    attribute('Path', path, /^\/[!-:<-~]*$/),
    secure && 'Secure',
    httpOnly && 'HttpOnly',
    'SameSite=Lax',
  ]
    .filter(Boolean)
    .join('; ');
}

function attribute(name: string, value: string, shape: RegExp): string {
  if (shape.test(value)) return `${name}=${value}`;
  throw new CorbelError('bad-header', `${quote(value)} cannot be the ${name.toLowerCase()} of a cookie`);
}
