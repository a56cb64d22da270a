import { CorbelError } from '../problems/error.ts';
import { parseValue } from '../schema/conversion.ts';
import { requirePath, requireProperty } from '../schema/lookup.ts';
import { findPath, placedAt, rootKey, valuesAt } from '../schema/paths.ts';
import type { EntityType, Property } from '../schema/schema.ts';
import { hintedType } from '../schema/type-hint.ts';
import { compareKeys, type Key, keyOf } from '../values/order.ts';
import { isEmpty, toList, toNumber, type Value } from '../values/value.ts';
import { Entity } from './entity.ts';
import type { Comparison, Condition, QueryReader, Range } from './query.ts';

export type Matcher = (entity: Entity) => boolean;

/** Turns a condition into a test. Throws for an unknown key or a value that does not convert. */
export function compileCondition(type: EntityType, condition: Condition, reader: QueryReader): Matcher {
  if ('conditions' in condition) {
    const parts = condition.conditions.map((part) => compileCondition(type, part, reader));
    if (condition.op === 'or') return (entity) => parts.some((matches) => matches(entity));
    return (entity) => parts.every((matches) => matches(entity));
  }
  if (condition.op === 'not') {
    const matches = compileCondition(type, condition.condition, reader);
    return (entity) => !matches(entity);
  }
  const property = queryProperty(type, condition.key);
  const test = condition.op === 'empty' ? isEmpty : valueTest(type, property, condition, reader);
  if (property.name.includes('.')) {
    const wantsNone = test === isEmpty;
    return (entity) => nestedValues(entity, property.name, reader)[wantsNone ? 'every' : 'some'](test);
  }
  return (entity) => test(reader.comparable(entity, entity.type.properties.get(property.name) ?? property));
}

/** What the reader sees under a dotted path: one value for each entry of the groups along it. */
export function nestedValues(entity: Entity, path: string, reader: QueryReader): Value[] {
  const [group, child] = [entity.type.properties.get(rootKey(path)), findPath(entity.type, path)];
  return group && child?.kind === 'value' ? valuesAt(child, reader.comparable(entity, group)) : [];
}

/** The property behind a query's key, named by that key. Secrets are refused, as filtering or sorting would give them away. */
export function queryProperty(type: EntityType, key: string): Property {
  const property = requirePath(type, key);
  if (property.kind === 'link') return property;
  if (!property.type.isSecret) return property.parent ? placedAt(property) : property;
  throw new CorbelError('secret-property', `${type.name}.${key} is secret, so no query can use it`);
}

/** A query's value in the form in which the property's values are compared. */
export function queryKey(type: EntityType, property: Property, value: Value): Key {
  if (property.kind === 'link' || value === null) return keyOf(value);
  const { type: kind, definition, children, name } = property;
  if (children) {
    throw new CorbelError('bad-query', `${type.name}.${name} is a group, which has no value to compare`, {
      hint: `Name one of its properties, as in "${name}.${[...children.keys()][0]}".`,
    });
  }
  const holds = kind.isComputed ? hintedType(definition.typeHint ?? '')?.name : kind.name;
  // A bound such as 2.5 or 1e12 is no value of an Integer, yet it can be compared with one.
  const number = holds === 'Integer' || holds === 'Long' || kind.name === 'Count' ? toNumber(value) : null;
  if (number !== null && Math.abs(number) <= Number.MAX_SAFE_INTEGER) return number;
  const stored = parseValue(type, property, property.isList ? [value] : value, 'input');
  return keyOf(property.isList ? (toList(stored)[0] ?? null) : stored);
}

function valueTest(
  type: EntityType,
  property: Property,
  condition: Comparison | Range,
  reader: QueryReader,
): (value: Value) => boolean {
  const toKey = (value: Value): Key => queryKey(type, property, value);
  if (condition.op === 'range') return rangeTest(condition, toKey(condition.low), toKey(condition.high));
  const { op, value, ignoreCase } = condition;
  if (op === 'equals' && isEmpty(value)) return isEmpty;
  if (property.kind === 'link' || property.related)
    return itemsTest(
      op,
      toList(value).map((item) => nodeTest(item, reader)),
    );
  if (op === 'equals' && !ignoreCase && !property.isList) {
    const wanted = toKey(value);
    return (actual) => keyOf(actual) === wanted;
  }
  const tests = toList(value).map((item) => {
    const wanted = toKey(item);
    if (typeof wanted !== 'string') return (actual: Value) => keyOf(actual) === wanted;
    return textTest(
      property.isList && op === 'contains' && !ignoreCase ? 'equals' : op,
      wanted,
      !!ignoreCase,
    );
  });
  return itemsTest(op, tests);
}

function itemsTest(op: Comparison['op'], wanted: ((item: Value) => boolean)[]): (value: Value) => boolean {
  return (value) => {
    const items = toList(value);
    if (wanted.length === 0 || !wanted.every((test) => items.some(test))) return false;
    return op !== 'equals' || items.every((item) => wanted.some((test) => test(item)));
  };
}

function nodeTest(wanted: Value, reader: QueryReader): (item: Value) => boolean {
  const name = keyOf(wanted instanceof Map ? (wanted.get('id') ?? null) : wanted);
  const hasSlug = (node: Entity): boolean =>
    node.values.get('slug') === name && reader.comparable(node, requireProperty(node.type, 'slug')) !== null;
  return (item) => item instanceof Entity && (item.id === name || hasSlug(item));
}

function textTest(op: Comparison['op'], wanted: string, ignoreCase: boolean): (value: Value) => boolean {
  const fold = (text: string): string => (ignoreCase || op === 'contains' ? text.toLowerCase() : text);
  const part = fold(wanted);
  return (value) => {
    const text = keyOf(value);
    if (typeof text !== 'string') return false;
    return op === 'equals' ? fold(text) === part : fold(text)[op === 'contains' ? 'includes' : op](part);
  };
}

function rangeTest({ withLow, withHigh }: Range, low: Key, high: Key): (value: Value) => boolean {
  const isInside = (key: Key): boolean =>
    key !== null &&
    (low === null || compareKeys(key, low) >= (withLow ? 0 : 1)) &&
    (high === null || compareKeys(high, key) >= (withHigh ? 0 : 1));
  return (value) => toList(value).some((item) => isInside(keyOf(item)));
}
