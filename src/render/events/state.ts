import { Entity } from '../../graph/entity.ts';
import { CorbelError } from '../../problems/error.ts';
import type { Scope } from '../../script/scope.ts';

/** The query parameter with which a partial refresh names the items of the repeaters around its element. */
export const STATE_PARAMETER = 'structr-encoded-render-state';

/** The ids of the nodes that data keys stand for, as Base64 of a JSON object. Empty if there are none. */
export function encodeState(scope: Scope): string {
  const ids = new Map<string, string>();
  for (let binding = scope.bindings; binding; binding = binding.outer) {
    const value = scope.bound(binding.name);
    if (value instanceof Entity) ids.set(binding.name, value.id);
  }
  return ids.size > 0 ? Buffer.from(JSON.stringify(Object.fromEntries(ids))).toString('base64') : '';
}

/** The ids in a state that a client sent, by data key. */
export function decodeState(text: string | null): Map<string, unknown> {
  try {
    const json = Buffer.from(text?.replaceAll(' ', '+') ?? '', 'base64').toString();
    return new Map(Object.entries(JSON.parse(json || '{}')));
  } catch {
    throw new CorbelError('bad-state', 'the render state is not Base64 of a JSON object', { status: 400 });
  }
}

/** Whether the data keys stand for the nodes that a state names, and the viewer may read these. */
export function isInState(scope: Scope, state: Map<string, unknown>): boolean {
  return [...state].every(([key, id]) => {
    const value = scope.bound(key);
    return value === undefined || (value !== null && value === scope.data.byId(String(id)));
  });
}
