import type { CorbelError } from '../../problems/error.ts';
import { didYouMean } from '../../problems/suggest.ts';
import { routerOf } from '../../render/urls/router.ts';
import { readJson } from '../body.ts';
import type { Exchange } from '../exchange.ts';
import { answerCall } from './answer.ts';
import { apiScope, byAnyId, notFound } from './call.ts';
import { demandOpen, isOpen } from './gate.ts';
import { asHtml, prefersHtml } from './html.ts';
import { belowSubject, findResource, type Resource, takesBody, verbsOf } from './resource.ts';
import { answerByVerb } from './verbs.ts';

/** Answers a request below `/structr/rest` or `/api`, unless the site has a page or file of its own there. */
export async function answerRest(exchange: Exchange, segments: string[]): Promise<Response | undefined> {
  const resource = resolve(exchange, segments);
  if (!resource) {
    if (isSitesOwn(exchange, segments)) return undefined;
    throw unknownPath(exchange, segments);
  }
  return answerByVerb(exchange, verbsOf(resource), async (verb) => {
    demandOpen(exchange.scope('api').data, resource, verb);
    const body = takesBody(verb) ? await readJson(exchange.request) : null;
    const answer = (): Response => answerCall({ exchange, scope: apiScope(exchange), verb, resource, body });
    // If-Match has to hold until the commit.
    const response = verb === 'GET' ? answer() : exchange.site.engine.exclusively(answer);
    const isForPeople = verb === 'GET' && resource.kind !== 'method' && prefersHtml(exchange.request);
    return isForPeople ? asHtml(response, exchange.url.pathname) : response;
  });
}

/** What follows a bare id means what it would after the entity's type. */
function resolve(exchange: Exchange, segments: string[]): Resource | undefined {
  const resource = findResource(exchange.site.engine.graph.schema, segments);
  if (resource?.kind !== 'id') return resource;
  const entity = byAnyId(exchange.scope('api'), resource.id);
  if (resource.rest.length === 0) return { ...resource, id: entity?.id ?? resource.id };
  const below = entity && belowSubject({ type: entity.type, key: entity.id }, resource.rest);
  return below ? { ...below, view: resource.view } : undefined;
}

/** Types and functions come first under `/api`. */
function isSitesOwn(exchange: Exchange, [first = '']: string[]): boolean {
  const { path = '', site } = exchange;
  const { types, functions } = site.engine.graph.schema;
  if (!path.startsWith('/api') || types.has(first) || functions.has(first)) return false;
  return !!routerOf(site.engine).resolve(exchange.scope('page'), path);
}

function unknownPath(exchange: Exchange, segments: string[]): CorbelError {
  const { data } = exchange.scope('api');
  const [first = ''] = segments;
  const open = [...data.schema.types.values()]
    .filter((type) => isOpen(data, { kind: 'collection', type }, 'GET'))
    .map(({ name }) => name);
  const hint = data.schema.types.has(first) ? undefined : didYouMean(first, open);
  return notFound(`the API has nothing at "/${segments.join('/')}"`, hint);
}
