import { sanitizeKey } from '../../deployment/content/keys.ts';
import { isVisibilityKey, VISIBILITY_KEYS } from '../../deployment/content/visibility.ts';
import { enumValues } from '../../schema/property-types/enum.ts';
import type { EntityType, Property, ValueProperty } from '../../schema/schema.ts';
import {
  byName,
  choice,
  defined,
  either,
  FLAG,
  fileSchema,
  type JsonSchema,
  oneOrMany,
  TEXT,
} from './shapes.ts';

/** The schema of a file with one node, such as `data/Tag/glaze.yaml`. */
export function nodeFileSchema(type: EntityType): JsonSchema {
  return fileSchema(type.label ?? type.name, nodeSchema(type));
}

/** The schema of a file with many nodes, such as `data/Tag.yaml`. */
export function listFileSchema(type: EntityType): JsonSchema {
  const forms = either(byName(defined('node')), { type: 'array', items: defined('node') });
  return fileSchema(type.label ?? type.name, { ...forms, definitions: { node: nodeSchema(type) } });
}

/** Nothing is required and no key is refused: a value may stand in a translation, and a node may be of a subtype. */
function nodeSchema(type: EntityType): JsonSchema {
  const flags = [...VISIBILITY_KEYS.filter((key) => isVisibilityKey(type, key)), sanitizeKey(type)];
  const subtypes = [...type.subtypes].filter((each) => !each.isAbstract).map(({ name }) => name);
  return mapOf(type.properties.values(), {
    ...Object.fromEntries(flags.map((key) => [key, FLAG])),
    ...(subtypes.length > 0 && { type: choice(subtypes) }),
  });
}

function mapOf(properties: Iterable<Property>, others: JsonSchema = {}): JsonSchema {
  const written = [...properties].filter((each) => each.kind === 'link' || !each.type.isComputed);
  const entries = written.map((each) => [each.name, { description: describe(each), ...valuesOf(each) }]);
  return { type: ['object', 'null'], properties: { ...Object.fromEntries(entries), ...others } };
}

function describe(property: Property): string {
  const { label, hint } = property.definition ?? {};
  const kind = property.related ? `A link to ${property.related.name}` : property.definition?.type;
  return [label, hint, kind].filter(Boolean).join('\n');
}

function valuesOf(property: Property): JsonSchema {
  // A link is a slug, an id or a path, or a map with the link's own properties.
  if (property.kind === 'link' || property.related) return {};
  const item = itemOf(property);
  const values = property.isList ? oneOrMany(item) : item;
  return property.isMultilingual ? either(values, byName(values)) : values;
}

function itemOf({ type, definition, children }: ValueProperty): JsonSchema {
  if (children) return mapOf(children.values());
  if (type.name === 'Boolean') return FLAG;
  if (type.name === 'Byte[]') return {};
  // Examples, as the loader also takes a choice in another case, and YAML may read it as a number.
  return type.name === 'Enum' ? { ...TEXT, examples: enumValues(definition.format) } : TEXT;
}
