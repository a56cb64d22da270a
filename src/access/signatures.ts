import type { MethodDefinition } from '../schema/definitions.ts';
import type { EntityType, LinkProperty } from '../schema/schema.ts';

type View = string | undefined;

/** What a request addresses. The `type` of an `id` is that of the entity, if the caller may read one. */
export type Endpoint =
  | { kind: 'collection' | 'node'; type: EntityType; view?: View }
  | { kind: 'related'; type: EntityType; property: LinkProperty; view?: View }
  | { kind: 'method'; type?: EntityType | undefined; method: MethodDefinition; onInstance: boolean }
  | { kind: 'id'; type?: EntityType | undefined; view?: View }
  | { kind: 'me'; view?: View; method?: MethodDefinition | undefined }
  | { kind: 'schema'; type?: EntityType | undefined }
  | { kind: 'account'; name: 'login' | 'logout' | 'token' | 'registration' | 'resetPassword' }
  | { kind: 'openapi' };

/** The signatures under which a resource access grant can name an endpoint: today's first, then older ones. */
export function signaturesOf(endpoint: Endpoint): string[] {
  switch (endpoint.kind) {
    case 'collection':
      return withView([endpoint.type.name], endpoint.view);
    case 'node':
      return withView([`${endpoint.type.name}/_id`, endpoint.type.name], endpoint.view);
    case 'related': {
      const { type, property, view } = endpoint;
      const tails = [`_id/${property.name}`, `_id/${property.related.name}`, property.related.name];
      return withView(below(type, tails), view);
    }
    case 'method':
      return methodSignatures(endpoint.type, endpoint.method.name, endpoint.onInstance);
    case 'id':
      return withView(['_id', '/'], endpoint.view);
    case 'me':
      return endpoint.method ? [`User/${endpoint.method.name}`] : withView(['User'], endpoint.view);
    case 'schema':
      return [endpoint.type ? `_schema/${endpoint.type.name}` : '_schema'];
    case 'account':
      return [`_${endpoint.name}`];
    case 'openapi':
      return [];
  }
}

function methodSignatures(type: EntityType | undefined, name: string, onInstance: boolean): string[] {
  if (!type) return [name, `maintenance/globalSchemaMethods/${name}`];
  // `Book/Tag` means a book's tags if it has any, and must not open a method `tag` as well.
  const isTaken = type.ends.some((end) => end.name && end.related.name === capitalized(name));
  const old = isTaken ? [] : [capitalized(name)];
  return below(
    type,
    onInstance ? [`_id/${name}`, ...old.flatMap((as) => [`_id/${as}`, as])] : [name, ...old],
  );
}

function below(type: EntityType, tails: string[]): string[] {
  return tails.map((tail) => `${type.name}/${tail}`);
}

function withView(paths: string[], view: View): string[] {
  if (view === undefined || view === 'public') return paths;
  return paths.map((path) => `${path === '/' ? '' : path}/_${capitalized(view)}`);
}

function capitalized(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}
