import { Entity, Node } from '../graph/entity.ts';
import type { Condition } from '../graph/query.ts';
import { CorbelError, invalidData } from '../problems/error.ts';
import { quote } from '../schema/property-types/property-type.ts';
import { type EntityType, isA, type LinkProperty } from '../schema/schema.ts';
import type { Value, ValueMap } from '../values/value.ts';
import type { Handle } from './handle.ts';
import { linkToDraft } from './link-guards.ts';

/** A link, or a reference in a group. */
type End = Pick<LinkProperty, 'name' | 'related' | 'declaredBy'>;

/**
 * The node that the input for a link stands for: a node, an id, a slug, a file's path, or an object with an
 * id or unique values. `rest` is what the object holds besides. Only an object may match nothing.
 */
export function resolveNode(handle: Handle, end: End, item: Value): { far: Node | null; rest: ValueMap } {
  if (!(item instanceof Map)) return { far: byReference(handle, end, item), rest: new Map() };
  const rest = new Map(item);
  const id = item.get('id') ?? null;
  const keys = id === null ? identifyingKeys(end.related, item) : ['id'];
  const far = id === null ? byValues(handle, end.related, keys, item) : handle.byId(String(id));
  if (!far) return { far: null, rest };
  for (const key of [...keys, 'type']) rest.delete(key);
  return { far: ofType(end, far), rest };
}

/** The keys of `input` that single out a node of the type. */
export function identifyingKeys(type: EntityType, input: ValueMap): string[] {
  return [...input.keys()].filter((key) => {
    const property = type.properties.get(key);
    if (property?.kind !== 'value' || input.get(key) === null) return false;
    const { unique, compound } = property.definition;
    return unique || compound || key === 'slug' || (key === 'name' && isA(type, 'Principal'));
  });
}

export function notFound({ related }: End, item: Value): CorbelError {
  const wanted = item instanceof Map ? (item.get('id') ?? null) : item;
  const message =
    wanted === null ? `no ${related.name} has these values` : `no ${related.name} ${quote(wanted)}`;
  const hint = wanted === null ? 'Give an id or a unique value, or set `autocreate` on the link.' : undefined;
  return invalidData([
    { type: related.name, property: 'id', token: 'object_not_found', message, hint, detail: wanted },
  ]);
}

function byReference(handle: Handle, end: End, item: Value): Node {
  if (item instanceof Entity) return ofType(end, item);
  const found =
    typeof item === 'string' &&
    (handle.byId(item) ??
      (item.startsWith('/')
        ? handle.byPath(item)
        : byValues(handle, end.related, ['slug'], new Map([['slug', item]]))));
  if (!found) throw notFound(end, item);
  return ofType(end, found);
}

function byValues(handle: Handle, type: EntityType, keys: string[], input: ValueMap): Entity | null {
  if (keys.length === 0) return null;
  const where = keys.map((key): Condition => ({ op: 'equals', key, value: input.get(key) ?? null }));
  const reader = handle.behaviour.isInSchemaScript ? handle : handle.forClient();
  const [first = null, second] = reader.find({ type, where, limit: 2 });
  if (!second) return first;
  throw new CorbelError('ambiguous-node', `more than one ${type.name} has that ${keys.join(' and ')}`, {
    hint: 'Give its id.',
  });
}

function ofType({ related, name, declaredBy }: End, entity: Entity): Node {
  if (entity instanceof Node && entity.live) throw linkToDraft(entity);
  if (entity instanceof Node && related.subtypes.has(entity.type)) return entity;
  const message = `${declaredBy.name}.${name} takes the type ${related.name}, not ${entity.type.name}`;
  throw invalidData([
    { type: declaredBy.name, property: name, token: 'must_be_of_type', message, detail: related.name },
  ]);
}
