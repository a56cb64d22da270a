import type { Entity } from '../graph/entity.ts';
import type { Fault } from '../problems/error.ts';
import type { Handle } from './handle.ts';

/**
 * A fault as the viewer may learn of it: without values, types or ids that they could not read. An entity that
 * was itself written, perhaps by a privileged script, may be named.
 */
export function faultAsSeen(handle: Handle, entity: Entity, fault: Fault, isWritten: boolean): Fault {
  const { type, token, property, keys, existingNodeUuid } = fault;
  if (!isWritten && !handle.allows(entity, 'read')) {
    return { type: 'NodeInterface', token, message: 'this change would leave another node invalid' };
  }
  if ((keys ?? (property ? [property] : [])).some((key) => handle.hides(entity, key))) {
    return { type, token, message: `this change would leave a hidden property of the ${type} invalid` };
  }
  if (existingNodeUuid === undefined || handle.byId(existingNodeUuid)) return fault;
  const { existingNodeUuid: _unreadable, ...rest } = fault;
  return rest;
}
