import { readForm } from '../body.ts';
import type { Exchange } from '../exchange.ts';

const POSTED = new WeakMap<Exchange, Promise<FormData>>();

/** The fields of a posted form, read once. Any other request has none. */
export function postedFields(exchange: Exchange): Promise<FormData> {
  const { method, headers } = exchange.request;
  const isForm = /^(application\/x-www-form-urlencoded|multipart\/form-data)/i.test(
    headers.get('Content-Type') ?? '',
  );
  if (method !== 'POST' || !isForm) return Promise.resolve(new FormData());
  const fields = POSTED.get(exchange) ?? readForm(exchange.request);
  POSTED.set(exchange, fields);
  return fields;
}

/** Parameters with the texts among some fields added. */
export function withTexts(
  params: URLSearchParams,
  fields: Iterable<[string, string | File]>,
): URLSearchParams {
  const all = new URLSearchParams(params);
  for (const [name, value] of fields) if (typeof value === 'string') all.append(name, value);
  return all;
}
