import type { Entity } from '../graph/entity.ts';
import { mapEntries, placedAt } from '../schema/paths.ts';
import type { ValueProperty } from '../schema/schema.ts';
import { Translations } from '../schema/translations.ts';
import { DataRecord, toList, type Value } from '../values/value.ts';
import type { Handle } from './handle.ts';
import { hidesNested } from './nested-rights.ts';

/** Whom a group is read for: the forms of a handle's methods of these names. Only `read` has the secrets. */
export type Form = 'read' | 'output' | 'comparable';

/** A stored value of a group or of a child, as the viewer sees it. An entry has a key for each child. */
export function showValue(
  handle: Handle,
  entity: Entity,
  property: ValueProperty,
  stored: Value,
  form: Form,
): Value {
  const { children, codec, related, type } = property;
  const given = stored ?? property.default;
  const value =
    (given instanceof Translations ? given.pick(handle.behaviour.locale) : given) ?? codec.empty ?? null;
  if (value === null) return null;
  if (children) return mapEntries(value, (entry) => showEntry(handle, entity, children, entry, form));
  if (related) {
    const nodes = toList(value).flatMap((id) => handle.byId(String(id)) ?? []);
    return property.isList ? nodes : (nodes[0] ?? null);
  }
  if (form === 'comparable') return value;
  if (form === 'read' && (type.isSecret || type.name === 'Markdown'))
    return present(handle, entity, property, value);
  const read = codec.read?.(value) ?? value;
  return form === 'output' ? (codec.output?.(read) ?? read) : read;
}

function showEntry(
  handle: Handle,
  entity: Entity,
  children: Map<string, ValueProperty>,
  entry: Map<string, Value>,
  form: Form,
): DataRecord {
  const record = new DataRecord();
  for (const [alias, child] of children) {
    if (child.type.isSecret && form !== 'read') continue;
    const isHidden = hidesNested(handle, entity, child);
    record.set(alias, isHidden ? null : showValue(handle, entity, child, entry.get(alias) ?? null, form));
  }
  return record;
}

/** Renders Markdown, or holds back a secret. A list is taken item by item. */
export function present(
  handle: Handle,
  entity: Entity,
  property: ValueProperty,
  value: NonNullable<Value>,
): Value {
  const named = property.parent ? placedAt(property) : property;
  const one = (item: Value): Value =>
    item === null ? null : handle.behaviour.present(entity, named, item, handle);
  return Array.isArray(value) ? value.map(one) : one(value);
}

/** Whether a property, or any group that it stands in, is hidden from the viewer. */
export function hidesPath(handle: Handle, entity: Entity, property: ValueProperty): boolean {
  if (!property.parent) return handle.hides(entity, property.name);
  return hidesNested(handle, entity, property) || hidesPath(handle, entity, property.parent);
}
