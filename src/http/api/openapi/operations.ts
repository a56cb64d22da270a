import type { MethodDefinition } from '../../../schema/definitions.ts';
import type { EntityType } from '../../../schema/schema.ts';
import { isSecret, type Resource, type ResourceOf, takesBody } from '../resource.ts';
import type { Schemas } from './schemas.ts';
import { listOf, parameterSchema, type Spec, schemaRef } from './values.ts';

const TEXT = { type: 'string' };
const NOTHING = { type: 'array', maxItems: 0 };
const [FLAG, ID_OR_NULL] = [{ type: 'boolean' }, { type: ['string', 'null'] }];
const STEP_STATE = {
  type: 'object',
  properties: {
    ...{ id: TEXT, step: TEXT, routes: listOf(TEXT), isReleased: FLAG, mayChange: FLAG, takesDrafts: FLAG },
    ...{ draftId: ID_OR_NULL, liveId: ID_OR_NULL, workflow: TEXT },
    steps: listOf({ type: 'object', properties: { name: TEXT, label: TEXT } }),
  },
};
const PAGING = [
  inQuery('_pageSize', { type: 'integer', minimum: 1 }, 'Results on a page.'),
  inQuery('_page', { type: 'integer', minimum: 1 }, 'The page, from 1.'),
  inQuery('_sort', listOf(TEXT), 'The properties to sort by.'),
  inQuery('_order', listOf({ enum: ['asc', 'desc'] }), 'The direction of each.'),
];

/** The operation for a verb on a resource, without its tags and path parameters. */
export function operationOf(schemas: Schemas, resource: Resource, verb: string): Spec | undefined {
  const { view = 'public' } = resource;
  switch (resource.kind) {
    case 'collection':
      return onMany(schemas, resource.type, view, verb);
    case 'node':
      return onOne(schemas, resource.subject.type, view, verb);
    case 'method':
      return onMethod(resource.method, verb);
    case 'workflow':
      return onWorkflow(schemas, resource, verb);
    case 'property': {
      const { property } = resource;
      if (property.kind !== 'link') return undefined;
      if (verb === 'PUT') return operation('Replace the links', NOTHING, listOf(TEXT));
      if (verb !== 'GET' || property.many) return onMany(schemas, property.related, view, verb);
      const one = { anyOf: [schemas.output(property.related), { type: 'null' }] };
      return operation(`Read the linked ${property.related.name}`, one);
    }
    default:
      return undefined;
  }
}

function onMany(schemas: Schemas, type: EntityType, view: string, verb: string): Spec {
  const { name } = type;
  const parameters = filtersOf(type, view);
  if (verb === 'GET') {
    const list = operation(`List each ${name}`, listOf(schemas.output(type, view)));
    return { ...list, parameters: [...parameters, ...PAGING] };
  }
  if (verb === 'DELETE') return { ...operation(`Delete each ${name} that matches`, NOTHING), parameters };
  const input = schemas.input(type);
  if (verb === 'PATCH') return operation(`Update or create many of ${name}`, NOTHING, listOf(input));
  return operation(`Create one ${name} or many`, listOf(TEXT), { anyOf: [input, listOf(input)] }, 201);
}

function onOne(schemas: Schemas, type: EntityType, view: string, verb: string): Spec {
  if (verb === 'GET') return operation(`Read one ${type.name}`, schemas.output(type, view));
  const ifMatch = { name: 'If-Match', in: 'header', schema: TEXT, description: 'The ETag that a GET gave.' };
  const [action, body] = verb === 'DELETE' ? ['Delete'] : ['Update', schemas.input(type)];
  return { ...operation(`${action} one ${type.name}`, NOTHING, body), parameters: [ifMatch] };
}

function onMethod({ name, summary, parameters = [], returnRawResult }: MethodDefinition, verb: string): Spec {
  const properties = Object.fromEntries(parameters.map(({ name, type }) => [name, parameterSchema(type)]));
  const body = takesBody(verb) ? { type: 'object', properties } : undefined;
  return operation(summary ?? `Call ${name}`, returnRawResult ? undefined : {}, body);
}

function onWorkflow(
  schemas: Schemas,
  { subject: { type }, part }: ResourceOf<'workflow'>,
  verb: string,
): Spec {
  if (part === '_publish') return operation('Publish the draft', STEP_STATE);
  if (part !== '_draft') {
    const what = part === '_step' ? `the ${type.name}` : 'the draft';
    if (verb === 'GET') return operation(`Read the step and the routes of ${what}`, STEP_STATE);
    const body = { type: 'object', properties: { step: TEXT }, required: ['step'] };
    return operation(`Move ${what} to a step`, STEP_STATE, body);
  }
  if (verb === 'GET') return operation('Read the draft', schemas.output(type));
  if (verb === 'DELETE') return operation('Discard the draft', NOTHING);
  const { requestBody } = onOne(schemas, type, 'public', 'PUT');
  const [changed, started] = [200, 201].map((status) =>
    operation('Change the draft, and start one if there is none', schemas.output(type), undefined, status),
  );
  return { ...changed, requestBody, responses: Object.assign({}, changed?.responses, started?.responses) };
}

function filtersOf(type: EntityType, view: string): Spec[] {
  const shown = (type.views.get(view) ?? []).flatMap((key) => type.properties.get(key) ?? []);
  return [
    ...shown
      .filter((property) => !isSecret(property))
      .map(({ name }) => inQuery(name, TEXT, 'A filter: a value, `a;b` or `[a TO b]`.')),
    inQuery('_inexact', { type: 'boolean' }, 'Filters match a part, in any case.'),
  ];
}

/** Without a `result`, the answer has no envelope and can be anything. */
function operation(summary: string, result: Spec | undefined, body?: Spec, status = 200): Spec {
  const json = (schema: Spec): Spec => ({ content: { 'application/json': { schema } } });
  const answer = result ? { allOf: [schemaRef('result'), { type: 'object', properties: { result } }] } : {};
  return {
    summary,
    requestBody: body && json(body),
    responses: {
      [status]: { description: 'Success.', ...json(answer) },
      default: { description: 'An error.', ...json(schemaRef('error')) },
    },
  };
}

function inQuery(name: string, schema: Spec, description: string): Spec {
  return { name, in: 'query', schema, description };
}
