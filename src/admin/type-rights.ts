import { mayCall, mayCreate } from '../access/endpoints.ts';
import type { Handle } from '../access/handle.ts';
import { isSitePart } from '../access/site-types.ts';
import { NODE } from '../schema/built-in/core.ts';
import { type EntityType, isA, type Property } from '../schema/schema.ts';
import type { TypeRights } from './wire/session.ts';

/** What the first gate lets the viewer try with a type. The rights on each node come after. */
export function rightsOn(data: Handle, type: EntityType): TypeRights {
  return {
    read: mayCall(data, { kind: 'collection', type }, 'GET'),
    create: !type.isAbstract && mayCreate(data, type),
    write: mayCall(data, { kind: 'node', type }, 'PUT'),
    delete: mayCall(data, { kind: 'node', type }, 'DELETE'),
  };
}

/** Whether a type is the site's own content. Accounts, files and the parts of pages have their own screens. */
export function isContent(type: EntityType): boolean {
  const hasOwnScreen = isA(type, 'Principal') || isA(type, 'AbstractFile') || isSitePart(type);
  return !type.isBuiltIn && !type.isAbstract && !type.relationship && !hasOwnScreen;
}

/** Whether the viewer edits a type. Posting what any visitor or member may post, such as a comment, is no editing. */
export function edits(data: Handle, type: EntityType): boolean {
  const rights = rightsOn(data, type);
  const isForEveryone = [...type.api.public, ...type.api.authenticated].includes('POST');
  return rights.read && (rights.write || rights.delete || (rights.create && !isForEveryone));
}

/** Whether the admin has anything for the viewer. */
export function hasWork(data: Handle): boolean {
  if (data.rights.isAdmin) return true;
  const types = [...data.schema.types.values()];
  return types.some((type) => (isContent(type) || isA(type, 'AbstractFile')) && edits(data, type));
}

/** The properties that the API shows the viewer in some view, and by which they may therefore filter and sort. */
export function shownProperties(data: Handle, type: EntityType): Property[] {
  const open = [...type.views].filter(([view]) => mayCall(data, { kind: 'collection', type, view }, 'GET'));
  const keys = new Set(open.flatMap(([, names]) => names));
  return [...type.properties.values()].filter(
    (property) =>
      !(property.kind === 'value' && property.type.isSecret) &&
      (keys.has(property.name) || property.declaredBy.name === NODE),
  );
}
