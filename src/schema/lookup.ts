import { CorbelError } from '../problems/error.ts';
import { chooseFrom, didYouMean } from '../problems/suggest.ts';
import { childrenOf, rootKey } from './paths.ts';
import type { EntityType, LinkProperty, Property, Schema } from './schema.ts';

/** The type of that name, or an error that suggests another. */
export function requireType(schema: Schema, name: string): EntityType {
  const type = schema.types.get(name);
  if (type) return type;
  throw new CorbelError('unknown-type', `no type "${name}"`, {
    hint: didYouMean(name, schema.types.keys()) ?? `Declare it in schema/${name}.yaml.`,
  });
}

/** The property of that name, or an error that suggests another. */
export function requireProperty(type: EntityType, name: string): Property {
  const property = type.properties.get(name);
  if (property) return property;
  throw new CorbelError('unknown-property', `${type.name} has no property "${name}"`, {
    hint: didYouMean(name, type.properties.keys()) ?? `Declare it in schema/${type.name}.yaml.`,
  });
}

/** The property, or the child of groups, that a dotted path names, or an error that suggests another. */
export function requirePath(type: EntityType, path: string): Property {
  const dot = path.lastIndexOf('.');
  if (dot < 0 || !childrenOf(type.properties.get(rootKey(path)))) return requireProperty(type, path);
  const [outer, alias] = [path.slice(0, dot), path.slice(dot + 1)];
  const children = childrenOf(requirePath(type, outer));
  const child = children?.get(alias);
  if (child) return child;
  throw new CorbelError('unknown-property', `${type.name}.${outer} has no property "${alias}"`, {
    hint: children ? chooseFrom(alias, [...children.keys()]) : `Leave out ".${alias}".`,
  });
}

/** The link property of that name, or an error. */
export function requireEnd(type: EntityType, name: string): LinkProperty {
  const property = requireProperty(type, name);
  if (property.kind === 'link') return property;
  throw new CorbelError('not-a-link', `${type.name}.${name} is not a link`);
}
