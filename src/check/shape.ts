import { pathOf } from '../schema/paths.ts';
import type { EntityType, Property, Schema, ValueProperty } from '../schema/schema.ts';
import { hintedType } from '../schema/type-hint.ts';
import { isNumeric, type Value } from '../values/value.ts';

/**
 * What is known of a value without running anything. Any value may also be null; the shape `null` is that of
 * one that never is anything else, and so speaks neither for nor against what is read from it.
 */
export type Shape =
  | { kind: 'unknown' | 'null' | 'number' | 'boolean' | 'date' | 'markup' }
  /** Safe text is the site's own, or has been escaped. */
  | { kind: 'text'; isSafe: boolean }
  | { kind: 'entity'; type: EntityType }
  /** One entry of a group. */
  | { kind: 'group'; group: ValueProperty }
  /** What a type's name stands for. */
  | { kind: 'type'; type: EntityType }
  /** With `orItem`, it may be a single item too, as the result of `find(type, x)`. */
  | { kind: 'list'; item: Shape; orItem?: boolean }
  /** An object or a predicate, with the property names that it is sure to use. */
  | { kind: 'keys'; keys: string[] };

export const UNKNOWN: Shape = { kind: 'unknown' };
export const NULL: Shape = { kind: 'null' };
export const NUMBER: Shape = { kind: 'number' };
export const BOOLEAN: Shape = { kind: 'boolean' };
export const TEXT: Shape = { kind: 'text', isSafe: false };
export const SAFE_TEXT: Shape = { kind: 'text', isSafe: true };

const PLAIN_TYPES = new Map<string, Shape>(
  Object.entries({
    String: TEXT,
    Enum: SAFE_TEXT,
    Boolean: BOOLEAN,
    Integer: NUMBER,
    Long: NUMBER,
    Double: NUMBER,
    Count: NUMBER,
    Date: { kind: 'date' },
    ZonedDateTime: { kind: 'date' },
    Markdown: { kind: 'markup' },
    Markup: { kind: 'markup' },
  } satisfies Record<string, Shape>),
);

export function listOf(item: Shape): Shape {
  return { kind: 'list', item };
}

export function entityOf(type: EntityType | undefined): Shape {
  return type ? { kind: 'entity', type } : UNKNOWN;
}

/** The shape of a list's items. Where a list is expected, a single entity counts as a list of one. */
export function itemOf(shape: Shape): Shape {
  if (shape.kind === 'list') return shape.item;
  return shape.kind === 'entity' || shape.kind === 'group' || shape.kind === 'null' ? shape : UNKNOWN;
}

/** The shape that a `returns` or a type hint names, such as `Integer` or `Post[]`. */
export function shapeNamed(schema: Schema, name: string | undefined): Shape {
  if (name?.endsWith('[]')) return listOf(shapeNamed(schema, name.slice(0, -2)));
  return name ? (PLAIN_TYPES.get(name) ?? entityOf(schema.types.get(name))) : UNKNOWN;
}

export function shapeOfProperty(schema: Schema, property: Property): Shape {
  if (property.kind === 'link') {
    return property.many ? listOf(entityOf(property.related)) : entityOf(property.related);
  }
  const { name, type, isList, definition } = property;
  if (property.children || property.related) {
    const item: Shape = property.children ? { kind: 'group', group: property } : entityOf(property.related);
    return isList ? listOf(item) : item;
  }
  if (!property.parent && (name === 'id' || name === 'type')) return SAFE_TEXT;
  if (type.name === 'Thumbnail') return shapeNamed(schema, 'Image');
  if (type.name === 'Derived') return shapeNamed(schema, definition.typeHint);
  // Only a plain hint is enforced on a Function's result.
  const single = PLAIN_TYPES.get(
    type.name === 'Function' ? (hintedType(definition.typeHint ?? '')?.name ?? '') : type.name,
  );
  return isList ? listOf(single ?? UNKNOWN) : (single ?? UNKNOWN);
}

export function shapeOfLiteral(value: Value): Shape {
  if (typeof value === 'string') return SAFE_TEXT;
  if (typeof value === 'boolean') return BOOLEAN;
  if (value === null) return NULL;
  return isNumeric(value) ? NUMBER : UNKNOWN;
}

/** The shape of a value that has one of these shapes. */
export function oneOf(shapes: Shape[]): Shape {
  const possible = shapes.filter((shape) => shape.kind !== 'null');
  const [first = NULL] = possible;
  if (possible.every((shape) => describe(shape) === describe(first))) return first;
  const isPlain = possible.every(({ kind }) => kind === 'text' || kind === 'number' || kind === 'boolean');
  return isPlain ? joined(possible) : UNKNOWN;
}

/** The shape of the text that these values make together. */
export function joined(shapes: Shape[]): Shape {
  return shapes.every(isSafe) ? SAFE_TEXT : TEXT;
}

/** Whether a value can be written without escaping. An entity prints as its id. */
export function isSafe(shape: Shape): boolean {
  if (shape.kind === 'list') return isSafe(shape.item);
  return shape.kind === 'text' ? shape.isSafe : !['unknown', 'keys', 'group'].includes(shape.kind);
}

/** A text that is the same for equal shapes only. */
export function describe(shape: Shape): string {
  if (shape.kind === 'list') return `${describe(shape.item)}[]${shape.orItem ? '?' : ''}`;
  if (shape.kind === 'group') return `group ${shape.group.declaredBy.name}.${pathOf(shape.group)}`;
  if (shape.kind === 'keys') return `{${shape.keys}}`;
  return 'type' in shape ? `${shape.kind} ${shape.type.name}` : `${shape.kind}${isSafe(shape) ? '' : '!'}`;
}
