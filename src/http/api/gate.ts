import { mayCall, mayCreate } from '../../access/endpoints.ts';
import type { Handle } from '../../access/handle.ts';
import { isGrantedTo } from '../../access/resource-grants.ts';
import { CorbelError } from '../../problems/error.ts';
import type { EntityType } from '../../schema/schema.ts';
import type { Resource, Subject } from './resource.ts';

/** Whether the viewer may send a verb to a resource. The rights on each node come after. */
export function isOpen(data: Handle, resource: Resource, verb: string): boolean {
  const { view } = resource;
  switch (resource.kind) {
    case 'collection':
      return mayCall(data, { kind: 'collection', type: resource.type, view }, verb);
    case 'node':
      return isNodeOpen(data, resource.subject, view, verb);
    case 'workflow':
      // Every answer shows the node or its state, so GET has to be open for a write too.
      return ['GET', ...(verb === 'GET' ? [] : ['PUT'])].every((each) =>
        isNodeOpen(data, resource.subject, view, each),
      );
    case 'id':
      return mayCall(data, { kind: 'id', type: data.byId(resource.id)?.type, view }, verb);
    case 'links':
      return isPartOpen(data, resource.subject, resource.direction, verb);
    case 'property': {
      const { subject, property } = resource;
      if (property.kind === 'value') return isPartOpen(data, subject, property.name, verb, view);
      return mayCall(data, { kind: 'related', type: subject.type, property, view }, verb);
    }
    case 'method': {
      const { type, subject, method } = resource;
      if (subject && subject.key === undefined) return mayCall(data, { kind: 'me', method }, verb);
      return mayCall(data, { kind: 'method', type, method, onInstance: !!subject }, verb);
    }
    case 'schema':
      return mayCall(data, { kind: 'schema', type: resource.type }, verb);
  }
}

/** Throws 401 unless the viewer may send a verb to a resource. Structr answers so to signed-in users too. */
export function demandOpen(data: Handle, resource: Resource, verb: string): void {
  if (!isOpen(data, resource, verb)) throw closed(data, `send ${verb} here`);
}

/** Throws 401 unless the viewer, as a client, may create instances of a type. */
export function demandCreatable(data: Handle, type: EntityType): void {
  if (!mayCreate(data, type)) throw closed(data, `create a ${type.name}`);
}

/** The error for a request that the first gate turns away. */
export function closed({ user }: Handle, what: string): CorbelError {
  const who = user ? 'this user' : 'an anonymous visitor';
  return new CorbelError('closed-endpoint', `${who} may not ${what}`, { status: 401 });
}

function isNodeOpen(data: Handle, { type, key }: Subject, view: string | undefined, verb: string): boolean {
  return mayCall(data, key === undefined ? { kind: 'me', view } : { kind: 'node', type, view }, verb);
}

/** A part of a node is open by a grant of its own, or along with a view of the node that shows it. */
function isPartOpen(data: Handle, subject: Subject, name: string, verb: string, view = 'public'): boolean {
  const { type } = subject;
  const isShown = verb === 'PUT' || !!type.views.get(view)?.includes(name);
  return (
    isNodeOpen(data, subject, isShown ? view : 'all', verb) ||
    (view === 'public' && isGrantedTo(data.graph, data.rights, [`${type.name}/_id/${name}`], verb))
  );
}
