import type { Exchange, Route } from '../exchange.ts';
import { apiPath, errorResponse } from './envelope.ts';
import { answerRest } from './rest.ts';

type Answer = (exchange: Exchange, segments: string[]) => ReturnType<Route>;

/** All that an answer depends on, besides its URL. */
const VARY = 'Accept, Accept-Language, Authorization, Cookie, Range, X-StructrSessionToken, X-User';

/** The REST API and its neighbours. Whatever they throw is answered in the error envelope. */
export const apiRoutes: Route[] = [route(apiPath, answerRest)];

function route(segmentsOf: (exchange: Exchange) => string[] | undefined, answer: Answer): Route {
  return async (exchange) => {
    const segments = segmentsOf(exchange);
    if (!segments) return undefined;
    let response: Response | undefined;
    try {
      response = await answer(exchange, segments);
    } catch (thrown) {
      response = errorResponse(exchange, thrown);
    }
    response?.headers.append('Vary', VARY);
    return response;
  };
}
