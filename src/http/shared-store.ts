import { hasCredentials } from './accounts/identify.ts';
import { apiPath } from './api/envelope.ts';
import type { Exchange, Route } from './exchange.ts';
import { errorPage } from './pages/route.ts';

/**
 * Lets a request see all that any server had committed when it arrived. Without the database, nobody can tell whether
 * a session or a right still holds, so only anonymous reads are answered, from the last known state.
 */
export const sharedStoreRoute: Route = (exchange) => {
  const { store } = exchange.site;
  if (!store.isShared || (store.outage && isAnonymousRead(exchange))) return undefined;
  return store
    .refresh()
    .then(() => (store.outage && !isAnonymousRead(exchange) ? refusal(exchange) : undefined));
};

function isAnonymousRead(exchange: Exchange): boolean {
  return exchange.isRead && !hasCredentials(exchange);
}

/** The store has reported its outage, so no request is logged as a failure of its own. */
function refusal(exchange: Exchange): Response {
  const { code: reason, message } = exchange.site.store.outage ?? {};
  exchange.finishers.push((headers) => {
    headers.set('Retry-After', '2');
    headers.set('Cache-Control', 'no-store');
  });
  const isApi = apiPath(exchange) || /^\/(structr|admin\/api)\//.test(exchange.path ?? '');
  return isApi
    ? Response.json({ code: 503, reason, message, errors: [] }, { status: 503 })
    : errorPage(exchange, 503);
}
