import { CorbelError } from '../problems/error.ts';
import { didYouMean } from '../problems/suggest.ts';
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

/** The link property of that name, or an error. */
export function requireEnd(type: EntityType, name: string): LinkProperty {
  const property = requireProperty(type, name);
  if (property.kind === 'link') return property;
  throw new CorbelError('not-a-link', `${type.name}.${name} is not a link`);
}
