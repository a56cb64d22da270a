import { maxLengthOf } from '../../../schema/max-length.ts';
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
export function valueSchema(property: ValueProperty): Spec {
  const { type, definition, isList, parent } = property;
  const { label, hint, format, write, system, multiplicity } = definition;
  const notes = {
    ...(label && { title: label }),
    ...(hint && { description: hint }),
    ...((system || (type.isComputed && !write)) && { readOnly: true }),
    ...(parent && type.isSecret && { writeOnly: true }),
  };
  const item = itemSchema(property);
  if (!item) return notes;
  const choices = type.name === 'Enum' ? [...new Set([...enumValues(format), ''])] : undefined;
  if (isList) {
    const { min = 0, max = Infinity } = multiplicity ?? {};
    const bounds = { ...(min > 0 && { minItems: min }), ...(max < Infinity && { maxItems: max }) };
    return { type: ['array', 'null'], items: { ...item, enum: choices }, ...bounds, ...notes };
  }
  return { ...item, type: [item.type, 'null'].flat(), enum: choices && [...choices, null], ...notes };
}

function itemSchema({ type, definition, children, related }: ValueProperty): Spec | undefined {
  if (children) {
    const entries = [...children].map(([alias, child]) => [alias, valueSchema(child)]);
    return { type: 'object', properties: Object.fromEntries(entries) };
  }
  if (related) {
    return {
      type: ['string', 'object'],
      description: `A ${related.name}. Input may be its id, slug or path.`,
    };
  }
  const scalar = SCALARS.get(type.name) ?? SCALARS.get(hintedType(definition.typeHint ?? '')?.name ?? '');
  const maxLength = type.name === 'String' || type.name === 'Markdown' ? maxLengthOf(definition) : undefined;
  return maxLength ? { ...scalar, maxLength } : scalar;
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
