import { BODY_LIMIT, copyOf, readForm } from '../body.ts';
import type { Exchange } from '../exchange.ts';

const POSTED = new WeakMap<Exchange, Promise<FormData>>();

/** The fields of a posted form, read once. Any other request has none. */
export function postedFields(exchange: Exchange): Promise<FormData> {
  const { method, headers } = exchange.request;
  const isForm = /^(application\/x-www-form-urlencoded|multipart\/form-data)/i.test(
    headers.get('Content-Type') ?? '',
  );
  if (method !== 'POST' || !isForm) return Promise.resolve(new FormData());
  const fields = POSTED.get(exchange) ?? readCopy(exchange);
  POSTED.set(exchange, fields);
  return fields;
}

/** The request keeps its body, as it may turn out to be one for the host's own routes. */
function readCopy({ request, site, identity }: Exchange): Promise<FormData> {
  const { anonymous, maxRequestSize } = site.engine.settings.upload;
  return readForm(
    copyOf(request),
    identity.viewer.user || anonymous ? maxRequestSize : Math.min(BODY_LIMIT, maxRequestSize),
  );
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
