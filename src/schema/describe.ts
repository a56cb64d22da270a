import { DataRecord, type Value } from '../values/value.ts';
import { formatMultiplicity } from './multiplicity.ts';
import { childrenOf } from './paths.ts';
import type { EntityType, LinkProperty, Property, ValueProperty } from './schema.ts';

export { describeSchema } from './canonical.ts';

/** A type in the shape of Structr's `_schema` output, with the properties of each view. */
export function describeType(type: EntityType): DataRecord {
  const views = Array.from(type.views.keys(), (view): [string, Value] => [
    view,
    new Map(describeView(type, view).map((entry) => [String(entry.get('jsonName')), entry])),
  ]);
  const link = type.relationship?.definition;
  return record({
    url: `/${type.name}`,
    type: type.name,
    name: type.name,
    className: type.name,
    traits: type.lineage.map((trait) => trait.name),
    isBuiltin: type.isBuiltIn,
    isRel: !!link,
    isAbstract: type.isAbstract,
    description: type.description ?? null,
    ...(link && {
      relInfo: record({
        sourceType: link.source,
        targetType: link.target,
        sourceMultiplicity: link.manySources ? '*' : '1',
        targetMultiplicity: link.manyTargets ? '*' : '1',
        relationshipType: link.relType,
      }),
    }),
    views: new Map(views),
  });
}

/** The properties of a view, each described. A view that the type lacks has none. */
export function describeView(type: EntityType, view: string): DataRecord[] {
  return (type.views.get(view) ?? []).flatMap((key) => type.properties.get(key) ?? []).map(describeProperty);
}

/** A property in the shape of Structr's `_schema` output. */
export function describeProperty(property: Property): DataRecord {
  return record({
    jsonName: property.name,
    declaringClass: property.declaredBy.name,
    dynamic: !property.isBuiltIn,
    ...(property.kind === 'link' ? linkFields(property) : valueFields(property)),
    ...assignmentFields(property),
  });
}

/** What Structr does not know appears only where it is set. */
function assignmentFields(property: Property): Record<string, Value> {
  const { label, multiplicity, defaultMultiplicity, mode, options, to } = property.definition ?? {};
  const children = childrenOf(property);
  const fields = {
    ...{ label, defaultMultiplicity, mode, relatedType: to },
    multiplicity: multiplicity && formatMultiplicity(multiplicity),
    options: options && new Map(Object.entries(options).map(([key, { value }]) => [key, value])),
    properties: children && [...children.values()].map(describeProperty),
  };
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Record<
    string,
    Value
  >;
}

function valueFields({
  name,
  definition,
  type,
  isList,
  codec,
  default: fallback,
}: ValueProperty): Record<string, Value> {
  const typeName = (type.isComputed && definition.typeHint) || type.name + (isList ? '[]' : '');
  return {
    dbName: definition.dbName ?? name,
    type: typeName,
    uiType: typeName,
    isCollection: typeName.endsWith('[]') && typeName !== 'Byte[]',
    format: definition.format ?? null,
    defaultValue: fallback === null || type.isSecret ? null : (codec.read?.(fallback) ?? fallback),
    hint: definition.hint ?? null,
    readOnly: type.isComputed ? !definition.write : !!(definition.readOnly || definition.system),
    system: !!definition.system,
    indexed: !!definition.indexed,
    fulltext: !!definition.fulltext,
    unique: !!definition.unique,
    compound: !!definition.compound,
    notNull: !!definition.notNull,
  };
}

function linkFields({
  name,
  related,
  many,
  required,
  outgoing,
  relationship,
}: LinkProperty): Record<string, Value> {
  const typeName = related.name + (many ? '[]' : '');
  return {
    dbName: name,
    type: typeName,
    uiType: typeName,
    isCollection: many,
    format: null,
    defaultValue: null,
    hint: (outgoing && relationship.definition.hint) || null,
    ...Object.fromEntries(
      ['readOnly', 'system', 'indexed', 'fulltext', 'unique', 'compound'].map((key) => [key, false]),
    ),
    notNull: required,
    relatedType: related.name,
    relationshipType: relationship.definition.relType,
  };
}

function record(fields: Record<string, Value>): DataRecord {
  return new DataRecord(Object.entries(fields));
}
