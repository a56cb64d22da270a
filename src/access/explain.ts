import type { Entity } from '../graph/entity.ts';
import type { Permission } from '../schema/definitions.ts';
import type { Handle } from './handle.ts';
import { allow, deny, type Verdict } from './verdict.ts';

/** Whether the viewer has a right, and by which rule. The reason may name nodes that the viewer cannot read. */
export function explain(handle: Handle, entity: Entity, permission: Permission): Verdict {
  const verdict = handle.rights.decide(entity, permission);
  if (!handle.allows(entity, permission)) return verdict;
  if (permission === 'read' && !handle.canRead(entity)) return deny('hidden');
  return verdict.allowed ? verdict : allow({ kind: 'ownCreation' });
}
