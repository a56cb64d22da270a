import { isId } from '../../graph/ids.ts';
import { lifecycleEventOf } from '../../schema/compile-methods.ts';
import type { MethodDefinition } from '../../schema/definitions.ts';
import { requireType } from '../../schema/lookup.ts';
import type { EntityType, Property, Schema } from '../../schema/schema.ts';
import { isView } from '../../script/serialize.ts';

/** One entity, as a path names it. */
export interface Subject {
  type: EntityType;
  /** An id or a slug. Unset for the signed-in user. */
  key: string | undefined;
}

/** What a path of the API stands for. It follows from the schema alone, so it tells nothing of the data. */
export type Resource = { view?: string | undefined } & (
  | { kind: 'collection'; type: EntityType }
  | { kind: 'node'; subject: Subject }
  | { kind: 'id'; id: string; rest: string[] }
  | { kind: 'property'; subject: Subject; property: Property }
  | { kind: 'links'; subject: Subject; direction: 'in' | 'out' }
  | { kind: 'method'; type?: EntityType; subject?: Subject; method: MethodDefinition; args: string[] }
  | { kind: 'schema'; type?: EntityType }
  | { kind: 'workflow'; subject: Subject; part: WorkflowPart }
);

/** The verbs of the paths below a node that concern its draft and its step. A type's own members come first. */
export const WORKFLOW_VERBS = {
  _step: ['GET', 'PUT'],
  _draft: ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'],
  '_draft/_step': ['GET', 'PUT'],
  _publish: ['POST'],
};
type WorkflowPart = keyof typeof WORKFLOW_VERBS;

/** The resources of one kind. */
export type ResourceOf<Kind extends Resource['kind']> = Extract<Resource, { kind: Kind }>;

/** Methods that Corbel calls when something happens, besides those of the lifecycle. */
const CALLBACKS = /^(onUpload|onDownload|onStructrLogin|onStructrLogout|onOAuthLogin)/;

/** Whether a client can call a method at all. */
export function isRouted(method: MethodDefinition): boolean {
  return !method.isPrivate && !lifecycleEventOf(method.name) && !CALLBACKS.test(method.name);
}

/** The HTTP verb that calls a method. */
export function verbOf(method: MethodDefinition): string {
  return method.httpVerb?.toUpperCase() ?? 'POST';
}

/** What some segments name, or undefined if nothing. */
export function findResource(schema: Schema, segments: string[]): Resource | undefined {
  const last = segments.at(-1) ?? '';
  const view = segments.length > 1 && isView(schema, last) ? last : undefined;
  const resource = fromTop(schema, view ? segments.slice(0, -1) : segments);
  return resource && { ...resource, view };
}

function fromTop(schema: Schema, [first = '', ...rest]: string[]): Resource | undefined {
  const type = schema.types.get(first);
  if (type) return belowType(type, rest);
  if (first === 'me') return belowSubject({ type: requireType(schema, 'User'), key: undefined }, rest);
  if (isId(first)) return { kind: 'id', id: first, rest };
  if (first === '_schema') {
    const described = schema.types.get(rest[0] ?? '');
    if (described && rest.length === 1) return { kind: 'schema', type: described };
    return rest.length === 0 ? { kind: 'schema' } : undefined;
  }
  const isOldForm = first === 'maintenance' && rest[0] === 'globalSchemaMethods';
  const [name = '', ...args] = isOldForm ? rest.slice(1) : [first, ...rest];
  return call(schema.functions.get(name), args, {});
}

function belowType(type: EntityType, [key, ...rest]: string[]): Resource | undefined {
  if (key === undefined) return { kind: 'collection', type };
  const method = type.methods.get(key);
  if (!method) return belowSubject({ type, key }, rest);
  return method.isStatic ? call(method, rest, { type }) : undefined;
}

/** What the segments after an entity name. A subtype's members count, as the entity may be of that type. */
export function belowSubject(subject: Subject, [name, ...args]: string[]): Resource | undefined {
  if (name === undefined) return { kind: 'node', subject };
  const { type } = subject;
  const owner = [type, ...type.subtypes].find((one) => one.properties.has(name) || one.methods.has(name));
  const property = owner?.properties.get(name);
  const method = owner?.methods.get(name);
  if (method && !property) return method.isStatic ? undefined : call(method, args, { type, subject });
  const part = [name, ...args].join('/');
  if (!owner && !type.relationship && Object.hasOwn(WORKFLOW_VERBS, part))
    return { kind: 'workflow', subject, part: part as WorkflowPart };
  if (args.length > 0) return undefined;
  if (property) return isSecret(property) ? undefined : { kind: 'property', subject, property };
  const isDirection = (name === 'in' || name === 'out') && !type.relationship;
  return isDirection ? { kind: 'links', subject, direction: name } : undefined;
}

function call(
  method: MethodDefinition | undefined,
  args: string[],
  owner: { type?: EntityType; subject?: Subject },
): Resource | undefined {
  if (!method || !isRouted(method)) return undefined;
  const room = takesBody(verbOf(method)) ? 0 : (method.parameters?.length ?? 0);
  return args.length > room ? undefined : { kind: 'method', ...owner, method, args };
}

/** Whether a property is one that no path or query may name. */
export function isSecret(property: Property): boolean {
  return property.kind === 'value' && !!property.type.isSecret;
}

/** Whether a verb's arguments come in the body. */
export function takesBody(verb: string): boolean {
  return verb === 'POST' || verb === 'PUT' || verb === 'PATCH';
}

/** The verbs that a resource answers, besides HEAD and OPTIONS. */
export function verbsOf(resource: Resource): string[] {
  switch (resource.kind) {
    case 'collection':
      return ['GET', 'POST', 'PATCH', 'DELETE'];
    case 'node':
    case 'id':
      return ['GET', 'PUT', 'PATCH', 'DELETE'];
    case 'property':
      return resource.property.kind === 'link' ? ['GET', 'POST', 'PUT', 'DELETE'] : ['GET', 'PUT'];
    case 'method':
      return [verbOf(resource.method)];
    case 'workflow':
      return WORKFLOW_VERBS[resource.part];
    default:
      return ['GET'];
  }
}
