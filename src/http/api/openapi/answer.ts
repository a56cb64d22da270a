import { mayCall } from '../../../access/endpoints.ts';
import type { Exchange } from '../../exchange.ts';
import { notFound } from '../call.ts';
import { apiRoot, scriptedResponse, segmentsBelow } from '../envelope.ts';
import { closed } from '../gate.ts';
import { answerByVerb } from '../verbs.ts';
import { openApiDocument } from './document.ts';

/** The name of the document that a request asks for, as its only segment. */
export function openApiPath(exchange: Exchange): string[] | undefined {
  if (exchange.path === '/api/openapi.json') return ['schema.json'];
  const segments = segmentsBelow(exchange, '/structr/openapi') ?? segmentsBelow(exchange, '/api/openapi');
  return segments?.length === 1 && segments[0]?.endsWith('.json') ? segments : undefined;
}

/** Answers with the description of the whole API, or of one tag. */
export async function answerOpenApi(exchange: Exchange, [file = '']: string[]): Promise<Response> {
  return answerByVerb(exchange, ['GET'], (verb) => {
    const scope = exchange.scope('api');
    if (!mayCall(scope.data, { kind: 'openapi' }, verb)) throw closed(scope.data, 'read the description');
    const tag = file === 'schema.json' ? undefined : file.slice(0, -'.json'.length);
    const document = openApiDocument(scope, apiRoot(exchange), tag);
    if (!document) throw notFound(`nothing has the tag "${tag}"`);
    return scriptedResponse(scope, JSON.stringify(document), 'application/json;charset=UTF-8');
  });
}
