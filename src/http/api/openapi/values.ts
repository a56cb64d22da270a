import { enumValues } from '../../../schema/property-types/enum.ts';
import type { ValueProperty } from '../../../schema/schema.ts';
import { hintedType } from '../../../schema/type-hint.ts';

/** Any object of an OpenAPI document. */
export type Spec = Record<string, unknown>;

const SCALARS = new Map<string, Spec & { type: string }>([
  ['Boolean', { type: 'boolean' }],
  ['Integer', { type: 'integer', format: 'int32' }],
  ['Count', { type: 'integer', format: 'int32' }],
  ['Long', { type: 'integer', format: 'int64' }],
  ['Double', { type: 'number' }],
  ['Markdown', { type: 'string', contentMediaType: 'text/markdown' }],
  ['Password', { type: 'string', format: 'password' }],
  ...['String', 'Enum', 'Date', 'ZonedDateTime', 'Encrypted', 'Secret', 'Byte[]'].map(
    (name): [string, { type: string }] => [name, { type: 'string' }],
  ),
]);

/** The JSON Schema of a property's values. What a script works out without a type hint can be anything. */
export function valueSchema({ type, definition, isList }: ValueProperty): Spec {
  const { hint, typeHint = '', format, write, system } = definition;
  const notes = {
    ...(hint && { description: hint }),
    ...((system || (type.isComputed && !write)) && { readOnly: true }),
  };
  const scalar = SCALARS.get(type.name) ?? SCALARS.get(hintedType(typeHint)?.name ?? '');
  if (!scalar) return notes;
  const choices = type.name === 'Enum' ? [...new Set([...enumValues(format), ''])] : undefined;
  if (isList) return { type: ['array', 'null'], items: { ...scalar, enum: choices }, ...notes };
  return { ...scalar, type: [scalar.type, 'null'], enum: choices && [...choices, null], ...notes };
}

/** The JSON Schema of a method's parameter. */
export function parameterSchema(type: string): Spec {
  return SCALARS.get(hintedType(type)?.name ?? '') ?? {};
}

/** A reference to a schema of the document. */
export function schemaRef(name: string): Spec {
  return { $ref: `#/components/schemas/${name}` };
}

/** The schema of a list. */
export function listOf(items: Spec): Spec {
  return { type: 'array', items };
}
