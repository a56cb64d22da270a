import type { Exchange } from '../exchange.ts';
import { LightHeaders } from '../light/headers.ts';
import { lightResponse } from '../light/response.ts';
import { etagOf, isFresh, type Keeping, setCaching } from './caching.ts';
import type { Visit } from './visit.ts';

/** What scripts made of a request. It holds nothing else of that request. */
export interface Rendered {
  kind: 'rendered';
  body: Buffer;
  /** Of the body, if the status is 200. */
  etag: string | undefined;
  status: number;
  /** Those that scripts have set. */
  headers: [name: string, value: string][];
  contentType: string;
  lifetime: Keeping['lifetime'];
}

/** Text with the status and headers that the visit's scripts have set. */
export function renderedBy(
  { scope }: Visit,
  text: string,
  type: string,
  lifetime: Keeping['lifetime'],
): Rendered {
  const { status = 200, headers } = scope.run.response;
  const contentType = type.includes('charset') ? type : `${type};charset=UTF-8`;
  const body = Buffer.from(text);
  const etag = status === 200 ? etagOf(body) : undefined;
  return { kind: 'rendered', body, etag, status, headers, contentType, lifetime };
}

/** Tells a `Rendered` from a response. */
export function isRendered(outcome: object | undefined): outcome is Rendered {
  return outcome !== undefined && 'kind' in outcome;
}

/** The answer to one request. The headers of scripts win over the defaults. */
export function responseFor(exchange: Exchange, rendered: Rendered): Response {
  const { body, etag, status, contentType, lifetime } = rendered;
  const headers = new LightHeaders(rendered.headers);
  const offer = (name: string, value: string): void => {
    if (!headers.has(name)) headers.set(name, value);
  };
  offer('Content-Type', contentType);
  offer('X-Frame-Options', 'SAMEORIGIN');
  if (exchange.url.protocol === 'https:') offer('Strict-Transport-Security', 'max-age=60');
  if (etag) offer('ETag', etag);
  const isKept = status === 200 && exchange.request.method !== 'POST';
  setCaching(exchange, headers, { lifetime: isKept ? lifetime : 'never', isPublic: true, isRendered: true });
  return lightResponse(body, status === 200 && isFresh(exchange, headers) ? 304 : status, headers);
}
