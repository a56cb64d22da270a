import type { Handle } from '../access/handle.ts';
import { isSitePart } from '../access/site-types.ts';
import { NODE } from '../schema/built-in/core.ts';
import { type EntityType, isA, type Property } from '../schema/schema.ts';
import { passesCreation, passesGate } from './gate.ts';
import type { TypeRights } from './wire/session.ts';

/** What the first gate lets the viewer try with a type. The rights on each node come after. */
export function rightsOn(data: Handle, type: EntityType): TypeRights {
  return {
    read: passesGate(data, { kind: 'collection', type }, 'GET'),
    create: !type.isAbstract && passesCreation(data, type),
    write: passesGate(data, { kind: 'node', type }, 'PUT'),
    delete: passesGate(data, { kind: 'node', type }, 'DELETE'),
  };
}

/** Whether a type is the site's own content. Accounts, files and the parts of pages have their own screens. */
export function isContent(type: EntityType): boolean {
  const hasOwnScreen = isA(type, 'Principal') || isA(type, 'AbstractFile') || isSitePart(type);
  return !type.isBuiltIn && !type.isAbstract && !type.relationship && !hasOwnScreen;
}

/** Whether the viewer edits a type. Posting or taking back what any member may, such as a comment, is no editing. */
export function edits(data: Handle, type: EntityType): boolean {
  const rights = rightsOn(data, type);
  const forEveryone = [...type.api.public, ...type.api.authenticated];
  const isEditing = (right: 'create' | 'delete', verb: string): boolean =>
    rights[right] &&
    (!forEveryone.includes(verb) || data.rights.isAdmin || data.rights.hasTypeGrant(type, right));
  return rights.read && (rights.write || isEditing('create', 'POST') || isEditing('delete', 'DELETE'));
}

/** Whether the admin has anything for the viewer. */
export function hasWork(data: Handle): boolean {
  if (data.rights.isAdmin) return true;
  const types = [...data.schema.types.values()];
  return types.some((type) => (isContent(type) || isA(type, 'AbstractFile')) && edits(data, type));
}

/** The properties that the API shows the viewer in some view, and by which they may therefore filter and sort. */
export function shownProperties(data: Handle, type: EntityType): Property[] {
  const open = [...type.views].filter(([view]) =>
    passesGate(data, { kind: 'collection', type, view }, 'GET'),
  );
  const keys = new Set(open.flatMap(([, names]) => names));
  return [...type.properties.values()].filter(
    (property) =>
      !(property.kind === 'value' && property.type.isSecret) &&
      (keys.has(property.name) || property.declaredBy.name === NODE),
  );
}
