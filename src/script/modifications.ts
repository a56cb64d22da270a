import type { Modification } from '../graph/change.ts';
import type { Entity, Link } from '../graph/entity.ts';
import { CONTENT } from '../graph/files.ts';
import { mapLeaves } from '../schema/paths.ts';
import { HIDDEN } from '../schema/property-types/password.ts';
import type { LinkProperty, ValueProperty } from '../schema/schema.ts';
import { Translations } from '../schema/translations.ts';
import { isSameInZone } from '../values/order.ts';
import { DataRecord, type Value, type ValueMap } from '../values/value.ts';
import type { Scope } from './scope.ts';

/** Whether an entity differs from what it was, apart from the stamps that every write leaves. */
export function isChanged(entity: Entity, modification: Modification): boolean {
  const { before, added, removed, reordered } = modification;
  if (reordered || before.has(CONTENT) || changedValues(entity, modification).length > 0) return true;
  return [...added, ...removed].some(([end, links]) => links.size > 0 && !isHolding(end));
}

/** The stored properties that ended up with another value, each with the one it had. */
export function changedValues(entity: Entity, { before }: Modification): [ValueProperty, Value][] {
  const changed: [ValueProperty, Value][] = [];
  for (const [key, old] of before) {
    const property = entity.type.properties.get(key);
    if (property?.kind !== 'value' || property.definition.system) continue;
    if (!isSameInZone(old ?? property.default, entity.stored(key)))
      changed.push([property, old ?? property.default]);
  }
  return changed;
}

/** The parameter `modifications` of `onSave`. */
export function describeModification(scope: Scope, entity: Entity, modification: Modification): ValueMap {
  const before: ValueMap = new Map();
  const after: ValueMap = new Map();
  for (const [property, old] of changedValues(entity, modification)) {
    before.set(property.name, shown(scope, property, old));
    after.set(property.name, shown(scope, property, entity.stored(property.name)));
  }
  const added = idsByEnd(modification.added);
  const removed = idsByEnd(modification.removed);
  if (removed.has('owner') && !added.has('owner'))
    for (const values of [before, after]) values.set('owner', null);
  return new Map(Object.entries({ before, after, added, removed }));
}

/** The `public` view of a deleted entity. Its links went with it, so they are taken from the transaction. */
export function formerValues({ data }: Scope, entity: Entity, { removed }: Modification): DataRecord {
  const values = new DataRecord();
  for (const key of entity.type.views.get('public') ?? []) {
    const property = entity.type.properties.get(key);
    if (property?.kind === 'link') {
      const nodes = Array.from(removed.get(property) ?? [], (link) => link.far(property));
      const readable = nodes.filter((node) => data.canRead(node));
      values.set(key, property.many ? readable : (readable[0] ?? null));
    } else if (property && (!property.type.isComputed || property.type.name === 'Derived')) {
      values.set(key, data.read(entity, key));
    }
  }
  return values;
}

/** Owning a node, or getting a grant on it, changes that node and not the user. */
function isHolding({ relationship, outgoing }: LinkProperty): boolean {
  return outgoing && ['PrincipalOwnsNode', 'Security'].includes(relationship.type.name);
}

function shown(scope: Scope, property: ValueProperty, stored: Value): Value {
  const { type, codec, children } = property;
  const value = stored instanceof Translations ? stored.pick(scope.run.locale) : stored;
  if (value === null) return codec.empty ?? null;
  if (children) return mapLeaves(property, value, (leaf, item) => shown(scope, leaf, item));
  return type.isSecret ? HIDDEN : (codec.read?.(value) ?? value);
}

function idsByEnd(linksByEnd: Map<LinkProperty, Set<Link>>): ValueMap {
  const ids: ValueMap = new Map();
  for (const [end, links] of linksByEnd) {
    const list = Array.from(links, (link) => link.far(end).id);
    if (end.name && list[0]) ids.set(end.name, end.many ? list : list[0]);
  }
  return ids;
}
