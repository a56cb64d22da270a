import type { Entity } from '../graph/entity.ts';
import type { Fault } from '../problems/error.ts';
import { findPath } from '../schema/paths.ts';
import type { Handle } from './handle.ts';
import { hidesPath } from './read-group.ts';

/**
 * A fault as the viewer may learn of it: without values, types or ids that they could not read. An entity that
 * was itself written, perhaps by a privileged script, may be named.
 */
export function faultAsSeen(handle: Handle, entity: Entity, fault: Fault, isWritten: boolean): Fault {
  const { type, token, property, keys, existingNodeUuid } = fault;
  if (!isWritten && !handle.allows(entity, 'read')) {
    return { type: 'NodeInterface', token, message: 'this change would leave another node invalid' };
  }
  if ((keys ?? (property ? [property] : [])).some((key) => isHidden(handle, entity, key))) {
    return { type, token, message: `this change would leave a hidden property of the ${type} invalid` };
  }
  if (existingNodeUuid === undefined || handle.byId(existingNodeUuid)) return fault;
  const { existingNodeUuid: _unreadable, ...rest } = fault;
  return rest;
}

/** `place` is a key, or one value in a group, such as `venue[1].town`. */
function isHidden(handle: Handle, entity: Entity, place: string): boolean {
  const property = findPath(entity.type, place.replace(/\[\d+\]/g, ''));
  return property?.kind === 'value' ? hidesPath(handle, entity, property) : handle.hides(entity, place);
}
