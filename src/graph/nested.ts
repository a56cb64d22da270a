import { findPath, mapLeaves, pathOf, rootKey, valueProperties, valuesAt } from '../schema/paths.ts';
import type { EntityType, Schema, ValueProperty } from '../schema/schema.ts';
import { Translations } from '../schema/translations.ts';
import { type Key, keyOf } from '../values/order.ts';
import { toList, type Value } from '../values/value.ts';
import type { Entity } from './entity.ts';
import type { Graph } from './graph.ts';
import type { Index } from './indexes.ts';
import { versionIn, withVersions } from './versions.ts';

/** What an entity stores under a path: one value for each entry of the groups along it. Nothing is checked. */
export function storedAt(entity: Entity, path: string): Value[] {
  const property = findPath(entity.type, path);
  return property?.kind === 'value' ? valuesAt(property, entity.stored(rootKey(path))) : [];
}

/** The single values in a stored one: its items, in each of its languages. */
export function itemsIn(stored: Value): Value[] {
  return stored instanceof Translations ? [...stored.byLocale.values()].flatMap(toList) : toList(stored);
}

/** The entities that hold a value in a property, which may repeat or stand in groups. */
export function holdersOf({ indexes }: Graph, property: ValueProperty, value: Value): Entity[] {
  const path = pathOf(property);
  return indexes.use(property.declaredBy, `path ${path}`, () => new PathIndex(path)).get(keyOf(value));
}

const REFERENCES = new WeakMap<Schema, ValueProperty[]>();

/** The entities whose groups refer to a node, each with the key of the outermost group. */
export function referrersOf(graph: Graph, node: Entity): [holder: Entity, key: string][] {
  const references = REFERENCES.get(graph.schema) ?? [...graph.schema.types.values()].flatMap(ownReferences);
  REFERENCES.set(graph.schema, references);
  return references
    .filter(({ related }) => related?.subtypes.has(node.type))
    .flatMap((reference) =>
      [...holdersOf(graph, reference, node.id), ...versionsHolding(graph, reference, node.id)].map(
        (holder): [Entity, string] => [holder, rootKey(pathOf(reference))],
      ),
    );
}

/** Takes a node that is gone out of the groups that refer to it. */
export function dropReferences(graph: Graph, node: Entity): void {
  const without = (leaf: ValueProperty, value: Value): Value => {
    if (!leaf.related) return value;
    const ids = toList(value).filter((id) => id !== node.id);
    return leaf.isList && ids.length > 0 ? ids : (ids[0] ?? null);
  };
  for (const [holder, key] of referrersOf(graph, node)) {
    const group = holder.type.properties.get(key);
    if (group?.kind === 'value') graph.set(holder, key, mapLeaves(group, holder.stored(key), without));
  }
}

/** No index has the next versions of nodes. */
function versionsHolding(graph: Graph, reference: ValueProperty, id: string): Entity[] {
  const path = pathOf(reference);
  return [...withVersions(graph.instancesOf(reference.declaredBy))].filter(
    (entity) => versionIn(entity) && storedAt(entity, path).flatMap(toList).includes(id),
  );
}

function ownReferences(type: EntityType): ValueProperty[] {
  return valueProperties(type).filter(({ related, declaredBy }) => related && declaredBy === type);
}

class PathIndex implements Index {
  readonly keys: readonly [string];
  readonly #path: string;
  readonly #holders = new Map<Key, Set<Entity>>();

  constructor(path: string) {
    this.keys = [rootKey(path)];
    this.#path = path;
  }

  get(key: Key): Entity[] {
    return [...(this.#holders.get(key) ?? [])];
  }

  add(entity: Entity): void {
    for (const key of this.#keysOf(entity))
      this.#holders.set(key, (this.#holders.get(key) ?? new Set<Entity>()).add(entity));
  }

  remove(entity: Entity): void {
    for (const key of this.#keysOf(entity)) {
      const holders = this.#holders.get(key);
      if (holders?.delete(entity) && holders.size === 0) this.#holders.delete(key);
    }
  }

  #keysOf(entity: Entity): Key[] {
    return storedAt(entity, this.#path).flatMap(itemsIn).map(keyOf);
  }
}
