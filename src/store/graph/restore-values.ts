import type { Entity } from '../../graph/entity.ts';
import type { Graph } from '../../graph/graph.ts';
import { checkValue } from '../../schema/conversion.ts';
import type { EntityType, ValueProperty } from '../../schema/schema.ts';
import { Translations } from '../../schema/translations.ts';
import { isNumeric, toNumber, type Value } from '../../values/value.ts';
import type { Json } from '../backend.ts';
import type { EntityRow } from '../rows.ts';
import type { Unplaced } from './unplaced.ts';
import { type Decoding, decode } from './values.ts';

/** What it takes to put stored values into a graph. */
export interface ValueContext extends Decoding {
  graph: Graph;
  firstLocale: string;
  unplaced: Unplaced;
}

/** Gives an entity those values of a row that fit today's schema. */
export function restoreValues(context: ValueContext, entity: Entity, { values }: EntityRow): void {
  const { type } = entity;
  for (const [key, json] of Object.entries(values)) {
    const property = propertiesOf(type).get(key);
    const value = property || key.startsWith('#') ? read(context, type, property, json) : undefined;
    if (value !== undefined) context.graph.set(entity, property?.name ?? key, value);
    else if (property) context.unplaced.note(`values that do not fit ${type.name}.${property.name}`);
    else if (key.startsWith('#')) context.unplaced.note(`missing ${key.slice(1)} of ${type.name} nodes`);
    else if (json !== null) context.unplaced.note(`values of the unknown property ${type.name}.${key}`);
  }
}

function read(
  context: ValueContext,
  type: EntityType,
  property: ValueProperty | undefined,
  json: Json,
): Value | undefined {
  try {
    const value = decode(json, context);
    if (!property || value === null) return value;
    const isTranslated = value instanceof Translations;
    const items = isTranslated && property.isMultilingual ? [...value.byLocale.values()] : [value];
    const fits = items.every(
      (item) => item !== null && isUnchanged(item, property.codec.parse(item, 'stored')),
    );
    if (!fits || checkValue(type, property, value)) return undefined;
    return property.isMultilingual && !isTranslated
      ? new Translations(new Map([[context.firstLocale, value]]))
      : value;
  } catch {
    return undefined;
  }
}

/** A value fits a property if converting it changes nothing. A conversion would be a guess. */
function isUnchanged(value: Value, parsed: Value): boolean {
  if (Array.isArray(value) && Array.isArray(parsed))
    return value.length === parsed.length && value.every((item, at) => isUnchanged(item, parsed[at] ?? null));
  if (value instanceof Date) return parsed instanceof Date && parsed.constructor === value.constructor;
  if (value instanceof Uint8Array) return parsed instanceof Uint8Array;
  return value === parsed || (isNumeric(value) && isNumeric(parsed) && toNumber(value) === toNumber(parsed));
}

const PROPERTIES = new WeakMap<EntityType, Map<string, ValueProperty>>();

/** The properties that hold values, by name and, where that is taken by both, by `dbName`. */
function propertiesOf(type: EntityType): Map<string, ValueProperty> {
  let byKey = PROPERTIES.get(type);
  if (!byKey) {
    const stored = [...type.properties.values()].filter(
      (property): property is ValueProperty => property.kind === 'value' && !property.type.isComputed,
    );
    byKey = new Map(stored.map((property) => [property.name, property]));
    for (const property of stored) byKey.set(property.definition.dbName || property.name, property);
    PROPERTIES.set(type, byKey);
  }
  return byKey;
}
