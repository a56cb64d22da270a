import type { EntityType, Property, ValueProperty } from '../src/schema/schema.ts';

const BUILT_IN_FIELDS = new Set(['id', 'type', 'slug', 'name']);

/** The properties in an entry's `data`: those that the site declared and a few built-in ones, but no secret. */
export function fieldsOf(type: EntityType): Property[] {
  const body = bodyOf(type);
  return [...type.properties.values()].filter((property) => {
    if (property.isBuiltIn) return BUILT_IN_FIELDS.has(property.name);
    if (property.kind === 'link') return property.name !== '';
    return property !== body && !property.type.isSecret;
  });
}

/** The property that `render()` shows: the Markdown property named `body`, else the first. */
export function bodyOf(type: EntityType): ValueProperty | undefined {
  const texts = propertiesOfType(type, 'Markdown');
  return texts.find((property) => property.name === 'body') ?? texts[0];
}

/** A type's properties of one property type, such as its thumbnails. */
export function propertiesOfType(type: EntityType, name: string): ValueProperty[] {
  return [...type.properties.values()].filter(
    (property): property is ValueProperty => property.kind === 'value' && property.type.name === name,
  );
}
