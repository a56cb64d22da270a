import type { Handle } from '../access/handle.ts';
import { Node } from '../graph/entity.ts';
import { notFound } from '../http/api/call.ts';
import { CorbelError } from '../problems/error.ts';
import { isA } from '../schema/schema.ts';
import { passesGate } from './gate.ts';

/** Whether both gates let the viewer read a node. */
export function isReachable(data: Handle, node: Node): boolean {
  return data.canRead(node) && passesGate(data, { kind: 'node', type: node.type }, 'GET');
}

/** The node of an id. Throws 404 unless the viewer may read it, and 403 if the first gate is closed to `verb`. */
export function reach(data: Handle, id: string, verb: string, typeName?: string): Node {
  const node = data.byId(id);
  if (!(node instanceof Node) || !isReachable(data, node) || (typeName && !isA(node.type, typeName)))
    throw notFound('this no longer exists, or you may not see it');
  if (passesGate(data, { kind: 'node', type: node.type }, verb)) return node;
  const message = `you may not ${verb === 'DELETE' ? 'delete' : 'change'} this ${node.type.name}`;
  throw new CorbelError('closed-endpoint', message, { status: 403 });
}
