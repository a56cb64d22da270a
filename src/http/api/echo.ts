import { stringifyJson } from '../../formats/json.ts';
import { Entity } from '../../graph/entity.ts';
import { MANAGED_VIEWS } from '../../schema/compile-views.ts';
import type { Scope } from '../../script/scope.ts';
import { isNumeric, type Value } from '../../values/value.ts';
import { DEFAULT_DEPTH } from './output.ts';

/** Whether the input for a property of an entity at some level of nesting is just what a GET shows there. */
export function isEcho(scope: Scope, entity: Entity, key: string, input: Value, level: number): boolean {
  const property = entity.type.properties.get(key);
  if (!property) return false;
  // A right guess at a value that no view shows must get the same answer as a wrong one.
  const isEncrypted = property.kind === 'value' && property.type.name === 'Encrypted';
  if ((isEncrypted || scope.data.forClient().hides(entity, key)) && !isShown(entity, key)) return false;
  return echoes(scope, scope.data.output(entity, key), input, level + 1);
}

/** Whether some input shows a value, or as much of it as a view and the depth limit leave. */
export function echoes(scope: Scope, value: Value, input: Value, level: number): boolean {
  if (value instanceof Entity)
    return input instanceof Map && [...input].every(([key, item]) => isEcho(scope, value, key, item, level));
  if (Array.isArray(value)) {
    if (!Array.isArray(input)) return false;
    if (input.length === 0 && level > DEFAULT_DEPTH && value[0] instanceof Entity) return true;
    const isSameAt = (item: Value, at: number): boolean => echoes(scope, item, input[at] ?? null, level);
    return input.length === value.length && value.every(isSameAt);
  }
  if (value instanceof Map) {
    if (!(input instanceof Map) || input.size !== value.size) return false;
    return [...value].every(([key, item]) => echoes(scope, item, input.get(key) ?? null, level));
  }
  // A client's JSON library may write `3.0` as `3`.
  const style = { timeZone: scope.timeZone, strict: isNumeric(value) };
  return stringifyJson(value, style) === stringifyJson(input, style);
}

function isShown({ type }: Entity, key: string): boolean {
  return [...type.views].some(([view, keys]) => !MANAGED_VIEWS.includes(view) && keys.includes(key));
}
