import { CorbelError, locateError } from '../problems/error.ts';
import type { LoadedSite } from '../site/loaded-site.ts';
import { type Connection, Exchange, type Route } from './exchange.ts';
import { errorPage } from './pages/route.ts';

/** Answers any request. */
export async function respond(
  routes: Route[],
  site: LoadedSite,
  request: Request,
  connection: Connection = {},
): Promise<Response> {
  const exchange = new Exchange(site, request, connection);
  return finish(exchange, (await route(routes, exchange)) ?? errorPage(exchange, 404));
}

/** Answers a request, or gives undefined if the viewer can see nothing at its URL. */
export async function handleRequest(
  routes: Route[],
  site: LoadedSite,
  request: Request,
  connection: Connection = {},
): Promise<Response | undefined> {
  const exchange = new Exchange(site, request, connection);
  const response = await route(routes, exchange);
  return response && finish(exchange, response);
}

async function route(routes: Route[], exchange: Exchange): Promise<Response | undefined> {
  if (exchange.path === undefined) return undefined;
  try {
    for (const answer of routes) {
      const response = await answer(exchange);
      if (response) return response;
    }
    return undefined;
  } catch (thrown) {
    // A refused request has no place in the site's files. Anything else is the site's fault or Corbel's.
    const isRefusal = thrown instanceof CorbelError && thrown.status < 500 && !thrown.location;
    if (!isRefusal) exchange.site.engine.report(locateError(thrown, undefined).toProblem());
    return errorPage(exchange, isRefusal ? thrown.status : 500);
  }
}

function finish({ finishers, request }: Exchange, response: Response): Response {
  response.headers.set('X-Content-Type-Options', 'nosniff');
  for (const finisher of finishers) finisher(response.headers, response.status);
  if (request.method !== 'HEAD') return response;
  response.body?.cancel();
  return new Response(null, response);
}
