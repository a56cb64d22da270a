import type { Handle } from '../../access/handle.ts';
import { Node } from '../../graph/entity.ts';
import { notFound } from '../../http/api/call.ts';
import { CorbelError } from '../../problems/error.ts';
import type { EntityType } from '../../schema/schema.ts';
import { passesGate } from '../gate.ts';
import { rightsOn } from '../type-rights.ts';
import type { TypeRights } from '../wire/session.ts';

/** The node with an id, or the live one if the id is that of its draft. What the user may not read is not found. */
export function nodeById(data: Handle, id: string): Node {
  const found = data.byId(id);
  const node = found instanceof Node && (found.live ?? found);
  if (node && data.canRead(node) && passesGate(data, { kind: 'node', type: node.type }, 'GET')) return node;
  throw notFound('there is nothing here', 'It may have been deleted, or you may not read it.');
}

/** The type of a name, if the user may create its instances. */
export function creatableType(data: Handle, name: string): EntityType {
  const type = data.schema.types.get(name);
  if (!type || type.relationship) throw notFound(`there is no type "${name}"`);
  demandGate(data, type, 'create');
  return type;
}

/** Throws unless the first gate lets the user try something with a type. */
export function demandGate(data: Handle, type: EntityType, right: keyof TypeRights): void {
  if (rightsOn(data, type)[right]) return;
  throw new CorbelError('forbidden', `this user may not ${right} a ${type.name}`, { status: 403 });
}
