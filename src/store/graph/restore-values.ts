import type { Entity } from '../../graph/entity.ts';
import type { Graph } from '../../graph/graph.ts';
import { checkValue } from '../../schema/conversion.ts';
import { pathOf } from '../../schema/paths.ts';
import type { EntityType, ValueProperty } from '../../schema/schema.ts';
import { Translations } from '../../schema/translations.ts';
import { DataRecord, isNumeric, toList, toNumber, type Value } from '../../values/value.ts';
import type { Json } from '../backend.ts';
import type { EntityRow } from '../rows.ts';
import { keyOf, tableOf } from './keys.ts';
import type { Spot, Unplaced } from './unplaced.ts';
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
    const spot = (): Spot => [tableOf(entity), keyOf(entity), key];
    const value = property || key.startsWith('#') ? read(context, type, property, json, spot) : undefined;
    if (value !== undefined) context.graph.set(entity, property?.name ?? key, value);
    else if (property) context.unplaced.note(spot(), `values that do not fit ${type.name}.${property.name}`);
    else if (key.startsWith('#'))
      context.unplaced.note(spot(), `missing ${key.slice(1)} of ${type.name} nodes`);
    else if (json !== null && !type.disabled.has(key))
      context.unplaced.note(spot(), `values of the unknown property ${type.name}.${key}`);
  }
}

function read(
  context: ValueContext,
  type: EntityType,
  property: ValueProperty | undefined,
  json: Json,
  spot: () => Spot,
): Value | undefined {
  try {
    const value = decode(json, context);
    return property ? fit(context, type, property, value, spot) : value;
  } catch {
    return undefined;
  }
}

function fit(
  context: ValueContext,
  type: EntityType,
  property: ValueProperty,
  value: Value,
  spot: () => Spot,
): Value | undefined {
  if (value === null) return value;
  if (property.children) return fitGroup(context, type, property, value, spot);
  const isTranslated = value instanceof Translations;
  const items = isTranslated && property.isMultilingual ? [...value.byLocale.values()] : [value];
  const fits = items.every(
    (item) => item !== null && isUnchanged(item, property.codec.parse(item, 'stored')),
  );
  if (!fits || checkValue(type, property, value)) return undefined;
  return property.isMultilingual && !isTranslated
    ? new Translations(new Map([[context.firstLocale, value]]))
    : value;
}

/** Keys that the group no longer has stay in their entries, unread. */
function fitGroup(
  context: ValueContext,
  type: EntityType,
  group: ValueProperty,
  value: Value,
  spot: () => Spot,
): Value | undefined {
  const children = group.children ?? new Map<string, ValueProperty>();
  if (Array.isArray(value) !== group.isList) return undefined;
  const entries: DataRecord[] = [];
  for (const entry of toList(value)) {
    if (!(entry instanceof Map)) return undefined;
    const record = new DataRecord();
    for (const key of new Set([...children.keys(), ...entry.keys()])) {
      const [child, stored = null] = [children.get(key), entry.get(key)];
      const inner = (): Spot => [...spot(), key];
      const fitted = child ? fit(context, type, child, stored, inner) : stored;
      if (fitted === undefined) return undefined;
      if (fitted !== null) record.set(key, fitted);
      if (!child && !group.disabled?.has(key))
        context.unplaced.note(inner(), `values of the unknown property ${type.name}.${pathOf(group)}.${key}`);
    }
    entries.push(record);
  }
  return group.isList ? entries : entries[0];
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
