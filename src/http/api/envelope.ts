import { stringifyJson } from '../../formats/json.ts';
import { decodePath } from '../../render/urls/address.ts';
import type { Scope } from '../../script/scope.ts';
import { serialize } from '../../script/serialize.ts';
import type { Value, ValueMap } from '../../values/value.ts';
import type { Exchange } from '../exchange.ts';
import { LightHeaders } from '../light/headers.ts';
import { lightResponse } from '../light/response.ts';
import { describeFailure } from './failure.ts';
import { outputOptions } from './output.ts';

/** How a result is wrapped. */
export interface ResultOptions {
  /** Default 200. A status that a script has set wins. */
  status?: number | undefined;
  /** Default `public`. */
  view?: string | undefined;
  /** The value alone, without an envelope. */
  raw?: boolean | undefined;
  /** The number of results over all pages. Default: the length of a list, else 1. */
  count?: number | undefined;
  page?: number | undefined;
  pageSize?: number | undefined;
  /** How long finding the result took, in milliseconds. */
  queryTime?: number | undefined;
  info?: ValueMap | undefined;
  headers?: Record<string, string> | undefined;
}

const JSON_TYPE = 'application/json;charset=UTF-8';

/** The decoded segments after `/structr/rest` or `/api`; undefined for any other path. */
export function apiPath(exchange: Exchange): string[] | undefined {
  return segmentsBelow(exchange, '/structr/rest') ?? segmentsBelow(exchange, '/api');
}

/** The root-relative URL of the API, in the spelling that a request used. */
export function apiRoot({ site, path }: Exchange): string {
  return encodeURI(site.engine.settings.base) + (path?.startsWith('/api/') ? '/api' : '/structr/rest');
}

/** The decoded segments after a prefix. An encoded slash stays inside its segment. */
export function segmentsBelow({ site, url, path }: Exchange, prefix: string): string[] | undefined {
  if (!path?.startsWith(prefix) || (path.length > prefix.length && path[prefix.length] !== '/'))
    return undefined;
  const skipped = (site.engine.settings.base + prefix).split('/').length;
  return url.pathname.split('/').slice(skipped).filter(Boolean).map(decodePath);
}

/** A value in the result envelope, with its entities as the viewer sees them. */
export function resultResponse(scope: Scope, value: Value, options: ResultOptions = {}): Response {
  const started = performance.now();
  const result = serialize(scope, value, outputOptions(scope, options.view));
  const body = options.raw ? result : wrap(result, options, performance.now() - started);
  const text = stringifyJson(body, scope);
  const ownType = scope.run.response.headers.some(([name]) => /^content-type$/i.test(name));
  return scriptedResponse(scope, ownType && typeof body === 'string' ? body : text, JSON_TYPE, options);
}

/** A response with the status and headers that the run's scripts have set. */
export function scriptedResponse(
  { run }: Scope,
  body: string | null,
  contentType: string,
  options: Pick<ResultOptions, 'status' | 'headers'> = {},
): Response {
  const headers = new LightHeaders(run.response.headers);
  for (const [name, text] of Object.entries(options.headers ?? {}))
    if (!headers.has(name)) headers.set(name, text);
  if (!headers.has('Content-Type')) headers.set('Content-Type', contentType);
  return respondWith(body, run.response.status ?? options.status ?? 200, headers);
}

/** Anything thrown, in the error envelope. What the client must not learn of it is logged instead. */
export function errorResponse(exchange: Exchange, thrown: unknown): Response {
  const { status, body } = describeFailure(exchange, thrown);
  const text = stringifyJson(body, { timeZone: exchange.site.engine.settings.timeZone });
  return respondWith(text, status, new LightHeaders([['Content-Type', JSON_TYPE]]));
}

function respondWith(body: string | null, status: number, headers: LightHeaders): Response {
  if (!headers.has('Cache-Control')) headers.set('Cache-Control', 'private, no-store');
  return lightResponse(body, status, headers);
}

function wrap(result: Value, options: ResultOptions, serializationTime: number): ValueMap {
  const { count = Array.isArray(result) ? result.length : 1, page = 1, pageSize, queryTime, info } = options;
  const envelope: ValueMap = new Map().set('result', result);
  if (pageSize !== undefined) envelope.set('page', page).set('page_size', pageSize);
  if (queryTime !== undefined) envelope.set('query_time', seconds(queryTime));
  envelope
    .set('result_count', count)
    .set('page_count', pageSize === undefined ? 1 : Math.ceil(count / pageSize))
    // The count falls out of the query, and takes no time of its own.
    .set('result_count_time', '0.000000000')
    .set('serialization_time', seconds(serializationTime));
  return info ? envelope.set('info', info) : envelope;
}

function seconds(milliseconds: number): string {
  return (milliseconds / 1000).toFixed(9);
}
