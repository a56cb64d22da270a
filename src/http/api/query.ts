import { CorbelError } from '../../problems/error.ts';
import { LINK, NODE } from '../../schema/built-in/core.ts';
import type { EntityType } from '../../schema/schema.ts';
import { type RestQuery, toRestQuery, urlParameters } from '../../script/rest-query/index.ts';
import type { Call } from './call.ts';
import { isOpen } from './gate.ts';

/** These belong to one kind of resource, and are no filters unless a property has their name. */
const OWN_PARAMETERS = ['domainOnly', 'bom', 'nolinebreaks'];

/** The query that a request's parameters ask of a type. */
export function queryOf(call: Call, type: EntityType): RestQuery {
  const isOwn = (name: string): boolean => OWN_PARAMETERS.includes(name) && !type.properties.has(name);
  const params = [...call.exchange.url.searchParams].filter(([name]) => !isOwn(name));
  const parsed = toRestQuery(type, urlParameters(params));
  const filtered = params.map(([name]) => name).filter((name) => type.properties.has(name));
  const sorted = parsed.query.sort?.map(({ key }) => key) ?? [];
  for (const path of new Set([...filtered, ...sorted])) demandShown(call, type, path.split('.'));
  return parsed;
}

/** Filtering or sorting by a value gives it away, so some view that is open to the viewer has to show it. */
function demandShown(call: Call, type: EntityType, [name = '', ...rest]: string[]): void {
  const { scope, resource, verb } = call;
  const property = type.properties.get(name);
  if (property?.kind === 'link') {
    if (rest.length > 0) demandShown(call, property.related, rest);
    return;
  }
  if (!property || property.type.isSecret || [NODE, LINK].includes(property.declaredBy.name)) return;
  for (const [view, keys] of type.views)
    if (keys.includes(name) && isOpen(scope.data, { ...resource, view }, verb)) return;
  const message = `no view that is open here shows ${type.name}.${name}, so it cannot filter or sort`;
  throw new CorbelError('hidden-parameter', message, { status: 400 });
}
