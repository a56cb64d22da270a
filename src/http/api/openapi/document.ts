import { mayCreate } from '../../../access/endpoints.ts';
import type { Handle } from '../../../access/handle.ts';
import type { Scope } from '../../../script/scope.ts';
import { isOpen } from '../gate.ts';
import { findResource, type Resource, verbsOf } from '../resource.ts';
import { operationOf } from './operations.ts';
import { type Candidate, candidatesOf } from './paths.ts';
import { Schemas } from './schemas.ts';
import type { Spec } from './values.ts';

const SECURITY = {
  bearer: { type: 'http', scheme: 'bearer', bearerFormat: 'JWT' },
  session: { type: 'apiKey', in: 'cookie', name: 'JSESSIONID' },
  user: { type: 'apiKey', in: 'header', name: 'X-User' },
  password: { type: 'apiKey', in: 'header', name: 'X-Password' },
};

/** The OpenAPI 3.1 document of what the viewer may call below a root; undefined if none of it has the tag. */
export function openApiDocument({ data, engine }: Scope, root: string, tag?: string): Spec | undefined {
  const schemas = new Schemas();
  const items = candidatesOf(data.schema)
    .filter(({ tags }) => tag === undefined || tags.includes(tag))
    .flatMap((candidate) => {
      const item = pathItem(data, schemas, candidate);
      return item ? [{ ...candidate, item }] : [];
    });
  if (tag !== undefined && items.length === 0) return undefined;
  const title = engine.settings.values.get('title');
  return {
    openapi: '3.1.0',
    info: { title: typeof title === 'string' && title ? title : 'API', version: '1' },
    servers: [{ url: root }],
    security: [{}, { bearer: [] }, { session: [] }, { user: [], password: [] }],
    tags: Array.from(new Set(items.flatMap(({ tags }) => tags)), (name) => ({ name })),
    paths: Object.fromEntries(items.map(({ segments, item }) => [`/${segments.join('/')}`, item])),
    components: { schemas: Object.fromEntries(schemas.all), securitySchemes: SECURITY },
  };
}

/** The path is read as a request's would be, so the document cannot promise what the API does not do. */
function pathItem(data: Handle, schemas: Schemas, { segments, tags }: Candidate): Spec | undefined {
  const resource = findResource(data.schema, segments);
  if (!resource) return undefined;
  const verbs = (resource.view ? ['GET'] : verbsOf(resource)).filter((verb) =>
    isUsable(data, resource, verb),
  );
  const operations = verbs.flatMap((verb) => {
    const operation = operationOf(schemas, resource, verb);
    const operationId = [verb.toLowerCase(), ...segments].join('.').replace(/\{(.*?)\}/g, 'by-$1');
    return operation ? [[verb.toLowerCase(), { operationId, tags, ...operation }]] : [];
  });
  if (operations.length === 0) return undefined;
  const parameters = segments
    .filter((segment) => segment.startsWith('{'))
    .map((segment) => ({
      name: segment.slice(1, -1),
      in: 'path',
      required: true,
      schema: { type: 'string' },
    }));
  return { ...(parameters.length > 0 && { parameters }), ...Object.fromEntries(operations) };
}

function isUsable(data: Handle, resource: Resource, verb: string): boolean {
  if (resource.kind === 'node' && resource.subject.key === undefined && !data.user) return false;
  if (resource.kind === 'collection' && verb === 'POST') return mayCreate(data, resource.type);
  // Drafts and routes are of no use to those who change nothing.
  return isOpen(data, resource, resource.kind === 'workflow' ? 'PUT' : verb);
}
