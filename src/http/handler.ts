import { CorbelError, locateError } from '../problems/error.ts';
import type { LoadedSite } from '../site/loaded-site.ts';
import { errorResponse } from './api/envelope.ts';
import { type Connection, Exchange, type Route } from './exchange.ts';
import { LightResponse, lightResponse } from './light/response.ts';
import { errorPage } from './pages/route.ts';

/** Most requests are answered without waiting, and then need no promise. */
export type Soon<Result> = Result | Promise<Result>;

/** Answers any request. */
export function respond(
  routes: Route[],
  site: LoadedSite,
  request: Request,
  connection: Connection = {},
): Soon<Response> {
  const exchange = new Exchange(site, request, connection);
  return andThen(route(routes, exchange), (response) =>
    finish(exchange, response ?? errorPage(exchange, 404)),
  );
}

/** Answers a request, or gives undefined if the viewer can see nothing at its URL. */
export function handleRequest(
  routes: Route[],
  site: LoadedSite,
  request: Request,
  connection: Connection = {},
): Soon<Response | undefined> {
  const exchange = new Exchange(site, request, connection);
  return andThen(route(routes, exchange), (response) => response && finish(exchange, response));
}

function andThen<First, Second>(first: Soon<First>, next: (first: First) => Second): Soon<Second> {
  return first instanceof Promise ? first.then(next) : next(first);
}

function route(routes: Route[], exchange: Exchange, start = 0): Soon<Response | undefined> {
  if (exchange.path === undefined) return undefined;
  try {
    for (let at = start; at < routes.length; at++) {
      const answer = routes[at]?.(exchange);
      if (answer instanceof Promise) {
        return answer.then(
          (response) => response ?? route(routes, exchange, at + 1),
          (thrown) => failureResponse(exchange, thrown),
        );
      }
      if (answer) return answer;
    }
    return undefined;
  } catch (thrown) {
    return failureResponse(exchange, thrown);
  }
}

function failureResponse(exchange: Exchange, thrown: unknown): Response {
  // A refused request has no place in the site's files. Anything else is the site's fault or Corbel's.
  const isRefusal = thrown instanceof CorbelError && thrown.status < 500 && !thrown.location;
  if (!isRefusal) exchange.site.engine.report(locateError(thrown, undefined).toProblem());
  const isPassing = thrown instanceof CorbelError && thrown.status === 503;
  return errorPage(exchange, isRefusal || isPassing ? thrown.status : 500);
}

/** A finisher may fail, such as one that saves a session. The others then get the answer that says so. */
function runFinishers(exchange: Exchange, response: Response): Response {
  response.headers.set('X-Content-Type-Options', 'nosniff');
  for (const [at, finisher] of exchange.finishers.entries()) {
    try {
      finisher(response.headers, response.status);
    } catch (thrown) {
      exchange.finishers.splice(at, 1);
      if (!(response instanceof LightResponse)) response.body?.cancel().catch(() => {});
      const isJson = response.headers.get('Content-Type')?.startsWith('application/json');
      return runFinishers(exchange, (isJson ? errorResponse : failureResponse)(exchange, thrown));
    }
  }
  return response;
}

function finish(exchange: Exchange, answer: Response): Response {
  const response = runFinishers(exchange, answer);
  if (exchange.request.method !== 'HEAD') return response;
  if (response instanceof LightResponse) return lightResponse(null, response.status, response.headers);
  response.body?.cancel();
  return new Response(null, response);
}
