import { DataRecord, toList, type Value } from '../values/value.ts';
import type { EntityType, Property, ValueProperty } from './schema.ts';

/** The aliases that lead from a type to a property, with dots: `venue.town`. */
export function pathOf(property: ValueProperty): string {
  return property.parent ? `${pathOf(property.parent)}.${property.name}` : property.name;
}

/** The key of an entity that a path such as `venue.town` or `venue[1].town` lies under. */
export function rootKey(path: string): string {
  return path.replace(/[.[].*/s, '');
}

/** The property of a type, or the child of its groups, that a dotted path names. */
export function findPath(type: EntityType, path: string): Property | undefined {
  const [first = '', ...rest] = path.split('.');
  let found = type.properties.get(first);
  for (const alias of rest) found = childrenOf(found)?.get(alias);
  return found;
}

/** The children of a property, if it is a group. */
export function childrenOf(property: Property | undefined): Map<string, ValueProperty> | undefined {
  return property?.kind === 'value' ? property.children : undefined;
}

/** A property followed by all that it holds, at any depth. */
export function withDescendants(property: Property): ValueProperty[] {
  if (property.kind === 'link') return [];
  return [property, ...[...(property.children?.values() ?? [])].flatMap(withDescendants)];
}

/** All values of a type, those in groups too. */
export function valueProperties(type: EntityType): ValueProperty[] {
  return [...type.properties.values()].flatMap(withDescendants);
}

/** A child as messages name it: by its path, or by the place of one value such as `venue[1].town`. */
export function placedAt(property: ValueProperty, place: string = pathOf(property)): ValueProperty {
  return { ...property, name: place, parent: undefined };
}

/** What each entry holds for a child, or else the child's default. `root` is the value of the outermost group. */
export function valuesAt(child: ValueProperty, root: Value): Value[] {
  if (!child.parent) return [root];
  return valuesAt(child.parent, root)
    .flatMap(toList)
    .map(
      (entry) =>
        (entry instanceof Map ? (entry.has(child.name) ? entry.get(child.name) : child.default) : null) ??
        null,
    );
}

/** Applies a function to the one entry of a group's value, or to each of a list. */
export function mapEntries(value: Value, convert: (entry: Map<string, Value>) => Value): Value {
  if (Array.isArray(value)) return value.map((entry) => mapEntries(entry, convert));
  return value instanceof Map ? convert(value) : null;
}

/** A stored value with each value in it converted. Null leaves a child out, and unknown keys stay. */
export function mapLeaves(
  property: ValueProperty,
  stored: Value,
  convert: (leaf: ValueProperty, value: Value) => Value,
): Value {
  const { children } = property;
  if (!children) return convert(property, stored);
  return mapEntries(stored, (entry) => {
    const record = new DataRecord();
    for (const [alias, value] of entry) {
      const child = children.get(alias);
      const converted = child ? mapLeaves(child, value, convert) : value;
      if (converted !== null) record.set(alias, converted);
    }
    return record;
  });
}
