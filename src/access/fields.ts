import type { Entity } from '../graph/entity.ts';
import { MANAGED_VIEWS } from '../schema/compile-views.ts';
import type { Handle } from './handle.ts';

/** The keys of a view that the viewer gets. Strangers' account fields appear only where the site names them. */
export function keysInView(handle: Handle, entity: Entity, view: string): string[] {
  const reader = MANAGED_VIEWS.includes(view) ? handle.forClient() : handle;
  return (entity.type.views.get(view) ?? []).filter((key) => !reader.hides(entity, key));
}
