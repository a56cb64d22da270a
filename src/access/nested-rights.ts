import type { Entity } from '../graph/entity.ts';
import { invalidData } from '../problems/error.ts';
import { pathOf } from '../schema/paths.ts';
import type { ValueProperty } from '../schema/schema.ts';
import { type ChangeKind, demandPropertyRight } from './acl/guards.ts';
import type { Handle } from './handle.ts';

/** Whether a child of a group reads as null for the viewer, and keeps its value when the viewer saves the group. */
export function hidesNested(handle: Handle, entity: Entity, child: ValueProperty): boolean {
  return handle.hides(entity, pathOf(child));
}

/** Throws unless the viewer, who may write the group, may also add, change or remove a value of this child. */
export function demandNestedChange(
  handle: Handle,
  entity: Entity,
  child: ValueProperty,
  kind: ChangeKind,
): void {
  demandPropertyRight(handle, entity, child, kind);
  if (!child.definition.readOnly || kind === 'initial' || handle.behaviour.unlocked.has(entity)) return;
  const [type, property] = [entity.type.name, pathOf(child)];
  throw invalidData([
    { type, property, token: 'is_read_only_property', message: `${type}.${property} is read-only` },
  ]);
}
