import { formatDate } from '../../formats/dates.ts';
import { Entity } from '../../graph/entity.ts';
import { queryProperty } from '../../graph/match.ts';
import { childrenOf } from '../../schema/paths.ts';
import type { EntityType, Property } from '../../schema/schema.ts';
import { isEmpty, type Value, type ValueMap } from '../../values/value.ts';
import type { Scope } from '../scope.ts';
import { asEntity, mismatch } from './operands.ts';

const DATE_FIELDS = new Map(
  Object.entries({ year: 'yyyy', month: 'M', day: 'd', hour: 'H', minute: 'm', second: 's' }),
);

/** The property that a key names, by its own name or its `dbName`. */
export function findProperty(type: EntityType, key: string): Property | undefined {
  const named = type.properties.get(key);
  if (named) return named;
  for (const property of type.properties.values())
    if (property.kind === 'value' && property.definition.dbName === key) return property;
  return undefined;
}

/** `value.key`, as the viewer sees it. Throws for a secret. */
export function readKey(scope: Scope, value: Value, key: string): Value {
  if (value === null) return null;
  if (value instanceof Map) return value.get(key) ?? null;
  if (value instanceof Date) return dateField(value, key, scope.timeZone);
  if (!(value instanceof Entity)) throw mismatch(`a node, relationship or map before ".${key}"`, value);
  const property = findProperty(value.type, key);
  return property ? readProperty(scope, value, queryProperty(value.type, property.name)) : null;
}

/** A group comes without its secrets. */
function readProperty({ data }: Scope, entity: Entity, property: Property): Value {
  return childrenOf(property) ? data.comparable(entity, property) : data.read(entity, property.name);
}

/** A map as it is, or the id, type and stored values of an entity, without secrets. */
export function propertiesOf(scope: Scope, value: Value): ValueMap {
  if (value instanceof Map) return value;
  const entity = asEntity(value);
  const values: ValueMap = new Map(Object.entries({ id: entity.id, type: entity.type.name }));
  for (const property of entity.type.properties.values()) {
    if (property.kind !== 'value' || property.type.isComputed || property.type.isSecret) continue;
    const item = readProperty(scope, entity, property);
    if (item === '' || !isEmpty(item)) values.set(property.name, item);
  }
  return values;
}

function dateField(date: Date, key: string, timeZone: string): Value {
  if (key === 'epochMillis') return date.getTime();
  const pattern = DATE_FIELDS.get(key);
  if (!pattern) throw mismatch(`${[...DATE_FIELDS.keys()].join(', ')} or epochMillis of a date`, key);
  return Number(formatDate(date, pattern, { timeZone, locale: 'en_US' }));
}
