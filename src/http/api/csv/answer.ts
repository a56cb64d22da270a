import type { Entity } from '../../../graph/entity.ts';
import { toList } from '../../../values/value.ts';
import { readBody } from '../../body.ts';
import type { Exchange } from '../../exchange.ts';
import { apiScope, type Call, findSubject, notFound } from '../call.ts';
import { demandOpen } from '../gate.ts';
import { type Found, findPage, findProperty } from '../read.ts';
import { findResource, type Resource } from '../resource.ts';
import { answerByVerb } from '../verbs.ts';
import { exportCsv } from './export.ts';
import { importCsv } from './import.ts';
import { readRows } from './table.ts';

/** Answers a request below `/structr/csv`, with the paths, gate and parameters of the REST API. */
export async function answerCsv(exchange: Exchange, segments: string[]): Promise<Response> {
  const { request, site } = exchange;
  const resource = findResource(site.engine.graph.schema, segments);
  const find = resource && finderFor(resource);
  if (!resource || !find) throw notFound(`there is no table at "/${segments.join('/')}"`);
  return answerByVerb(exchange, resource.kind === 'collection' ? ['GET', 'POST'] : ['GET'], async (verb) => {
    demandOpen(exchange.scope('api').data, resource, verb);
    const bytes = verb === 'POST' ? await readBody(request) : undefined;
    const call: Call = { exchange, scope: apiScope(exchange), verb, resource, body: null };
    if (bytes && resource.kind === 'collection')
      return importCsv(call, resource.type, readRows(bytes, request.headers, resource.type));
    const { value, count = 1 } = find(call);
    return exportCsv(call, toList(value) as Entity[], count);
  });
}

function finderFor(resource: Resource): ((call: Call) => Found) | undefined {
  if (resource.kind === 'collection') return (call) => findPage(call, resource.type);
  if (resource.kind === 'node') return (call) => ({ value: findSubject(call, resource.subject) });
  if (resource.kind !== 'property' || resource.property.kind !== 'link') return undefined;
  return (call) => findProperty(call, resource);
}
