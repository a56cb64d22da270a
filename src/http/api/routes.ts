import type { Exchange, Route } from '../exchange.ts';
import { answerCsv } from './csv/answer.ts';
import { apiPath, errorResponse, segmentsBelow } from './envelope.ts';
import { answerOpenApi, openApiPath } from './openapi/answer.ts';
import { answerRest } from './rest.ts';
import { answerUpload } from './upload/answer.ts';

type Answer = (exchange: Exchange, segments: string[]) => ReturnType<Route>;

/** All that an answer depends on, besides its URL. */
const VARY = 'Accept, Accept-Language, Authorization, Cookie, Range, X-StructrSessionToken, X-User';

/** The REST API and its neighbours. Whatever they throw is answered in the error envelope. */
export const apiRoutes: Route[] = [
  route(openApiPath, answerOpenApi),
  route(apiPath, answerRest),
  route((exchange) => segmentsBelow(exchange, '/structr/upload'), answerUpload),
  route((exchange) => segmentsBelow(exchange, '/structr/csv'), answerCsv),
];

function route(segmentsOf: (exchange: Exchange) => string[] | undefined, answer: Answer): Route {
  const answerAt = async (exchange: Exchange, segments: string[]): Promise<Response | undefined> => {
    let response: Response | undefined;
    try {
      response = await answer(exchange, segments);
    } catch (thrown) {
      response = errorResponse(exchange, thrown);
    }
    response?.headers.append('Vary', VARY);
    return response;
  };
  return (exchange) => {
    const segments = segmentsOf(exchange);
    return segments && answerAt(exchange, segments);
  };
}
