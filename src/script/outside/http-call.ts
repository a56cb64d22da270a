import { unescape as percentDecoded } from 'node:querystring';
import { CorbelError } from '../../problems/error.ts';
import { quote } from '../../schema/property-types/property-type.ts';
import { DataRecord, toNumber, type Value } from '../../values/value.ts';
import { BadArguments } from '../function.ts';
import type { Scope } from '../scope.ts';
import { headerValue } from './headers.ts';
import type { Payload } from './http-bodies.ts';
import { type Outgoing, sendRequest } from './http-client.ts';
import type { HttpResponse } from './http-worker.ts';

/** One call of `GET`, `POST` or their kin. */
export interface HttpCall {
  method: string;
  url: Value;
  payload?: Payload;
  user?: Value | undefined;
  password?: Value | undefined;
  options?: Value | undefined;
  /** Makes the `body` of the result. Without it, there is none. */
  read?(response: HttpResponse): Value;
}

/** The headers that `addHeader` has set in a run, by lower-case name. */
export const addedHeaders = (): Map<string, string> => new Map();

/** Makes a call, and gives the record of its `status`, `headers` and `body`. */
export function callHttp(scope: Scope, call: HttpCall): Value {
  const url = toUrl(scope.text(call.url));
  const headers = new Map(scope.run.local(addedHeaders));
  if (call.payload) headers.set('content-type', headerValue('Content-Type', call.payload.contentType));
  const user = scope.text(call.user ?? percentDecoded(url.username));
  const password = scope.text(call.password ?? percentDecoded(url.password));
  if (user || password)
    headers.set('authorization', `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}`);
  [url.username, url.password] = ['', ''];

  const response = sendRequest(scope, {
    url: url.href,
    method: call.method,
    headers: [...headers],
    body: call.payload?.body,
    ...toLimits(call.options ?? null),
  });
  const result = new DataRecord().set('status', response.status).set('headers', toRecord(response.headers));
  return call.read ? result.set('body', call.read(response)) : result;
}

function toUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol)) return url;
  throw new CorbelError(
    'bad-url',
    `${quote(text.replace(/(?<![^/])[^/]*@|\?.*/gs, ''))} is not an http or https address`,
    {
      hint: 'Write all of it, as in https://example.com/feed.',
    },
  );
}

function toLimits(options: Value): Partial<Outgoing> {
  if (options === null) return {};
  if (
    !(options instanceof Map) ||
    [...options.keys()].some((key) => key !== 'timeout' && key !== 'redirects')
  )
    throw new BadArguments('the options are a map of "timeout" and "redirects"');
  const seconds = toNumber(options.get('timeout') ?? Number.POSITIVE_INFINITY) ?? 0;
  if (!(seconds > 0)) throw new BadArguments('the timeout must be a number of seconds');
  return {
    timeout: Math.ceil(seconds * 1000),
    ...(options.get('redirects') === false && { maxRedirects: 0 }),
  };
}

function toRecord(headers: HttpResponse['headers']): DataRecord {
  const record = new DataRecord();
  for (const [name, value] of headers)
    record.set(name, record.has(name) ? `${record.get(name)}, ${value}` : value);
  return record;
}
