import { plainText } from '../values/text.ts';
import type { Value } from '../values/value.ts';
import type {
  Assignment,
  EntityDefinition,
  MethodDefinition,
  Options,
  PropertyDefinition,
  RelationshipDefinition,
  SchemaDefinition,
  ScriptField,
  Settings,
  TypeDefinition,
} from './definitions.ts';
import { formatMultiplicity, itemTypeName, multiplicityOf } from './multiplicity.ts';
import { optionText } from './options.ts';
import { declaredTypes, membersOf } from './outline.ts';
import { effectiveDefinition, settingsOf } from './overrides.ts';
import { PROPERTY_TYPES } from './property-types/index.ts';

/** A part of a schema as plain JSON. */
export type Description = Record<string, unknown>;
type Shared = PropertyDefinition[];

/** A schema as plain JSON without locations or defaults, equal for schemas that declare the same. */
export function describeSchema(schema: SchemaDefinition): Description {
  const shared = schema.shared ?? [];
  const description = {
    types: byName(declaredTypes(schema), (type) => typeOf(type, schema)),
    relationships: byName(schema.relationships, (link) => relationship(link, shared)),
    shared: byName(shared, (one) => definition(one, shared)),
    functions: byName(schema.functions, method),
  };
  return JSON.parse(JSON.stringify(description));
}

function byName<Item extends { name: string }>(
  items: Item[],
  describe: (item: Item) => unknown,
): Description {
  const sorted = items.toSorted((a, b) => (a.name < b.name ? -1 : 1));
  return Object.fromEntries(sorted.map((item) => [item.name, describe(item)]));
}

/** Undefined for an empty list or map, which says no more than none. */
function filled<Holder extends object>(holder: Holder | undefined): Holder | undefined {
  return Object.values(holder ?? {}).some((value) => value !== undefined) ? holder : undefined;
}

function typeOf(type: TypeDefinition, schema: SchemaDefinition): Description {
  const { label, description, acl, defaultAcl, multipleAcls, workflow, storage, changelog } = type;
  const { public: isPublic, authenticated = isPublic } = type.visibleByDefault ?? {};
  const properties = membersOf(type, schema).map((member) => {
    if (member.kind === 'assignment') return assignment(member.assignment, schema.shared ?? []);
    if (member.kind === 'link') return { alias: member.alias, link: member.relationship.name };
    return { alias: member.alias, ...settings(member.refinement) };
  });
  return {
    ...{ label, description, acl, defaultAcl, multipleAcls, workflow, storage, changelog },
    ...{ public: isPublic, authenticated, visibleAlways: type.visibleAlways },
    permissions: type.permissions?.toSorted(),
    abstract: type.isAbstract || undefined,
    traits: filled(type.traits),
    tags: filled(type.tags),
    grants: filled(type.grants),
    api: filled({ public: filled(type.api?.public), authenticated: filled(type.api?.authenticated) }),
    options: options(type.options),
    properties,
    ...behaviour(type),
  };
}

function behaviour({ views = [], methods = [] }: Partial<EntityDefinition>): Description {
  return { views: filled(byName(views, (view) => view.keys)), methods: filled(byName(methods, method)) };
}

function relationship(link: RelationshipDefinition, shared: Shared): Description {
  const { relType, source, target, sourceName, targetName, manySources, manyTargets, propagation } = link;
  const end = (declared: Assignment | undefined, hint?: string): Description | undefined => {
    const effective = declared && effectiveDefinition(declared);
    const { min = 0, max = 1 } = effective?.multiplicity ?? {};
    // The flags of the relationship say all of a multiplicity but such bounds.
    const multiplicity = min > 1 || (max > 1 && max < Infinity) ? { min, max } : undefined;
    const use = declared && shared.includes(declared.definition) ? declared.definition.name : undefined;
    return filled({ use, ...settings({ ...effective, multiplicity, hint: hint ?? effective?.hint }) });
  };
  return {
    ...{ relType, source, target, sourceName, targetName, manySources, manyTargets, propagation },
    sourceRequired: link.sourceRequired || undefined,
    targetRequired: link.targetRequired || undefined,
    cascadeDelete: link.cascadeDelete === 'none' ? undefined : link.cascadeDelete,
    autocreate: link.autocreate === 'none' ? undefined : link.autocreate,
    forward: end(link.forward, link.hint),
    backward: end(link.backward),
    properties: filled(link.assignments.map((one) => assignment(one, shared))),
    ...behaviour(link),
  };
}

function assignment(one: Assignment, shared: Shared): Description {
  return shared.includes(one.definition)
    ? { alias: one.alias, use: one.definition.name, ...settings(one) }
    : { alias: one.alias, ...definition(effectiveDefinition(one), shared) };
}

function definition(one: PropertyDefinition, shared: Shared): Description {
  const item = itemTypeName(one.type);
  const flags = ['unique', 'compound', 'indexed', 'fulltext', 'readOnly'] as const;
  const { assignments, views, methods, ...wiring } = one.link ?? {};
  const children = (list: Assignment[] = []) => filled(list.map((child) => assignment(child, shared)));
  return {
    type: PROPERTY_TYPES.get(item)?.type.name ?? item,
    ...settings({ ...one, multiplicity: multiplicityOf(one) }),
    enabled: one.enabled === false ? false : undefined,
    mode: one.mode === 'oneOf' ? one.mode : undefined,
    ...Object.fromEntries(flags.map((flag) => [flag, one[flag] || undefined])),
    uniqueMode: one.uniqueMode === 'derivedTypes' ? undefined : one.uniqueMode,
    overrideMultiplicity: one.overrideMultiplicity === false ? false : undefined,
    overrideAcl: one.overrideAcl === false ? false : undefined,
    format: (item !== 'Cypher' && one.format) || undefined,
    ...{ to: one.to, dbName: one.dbName, typeHint: one.typeHint },
    ...{ read: script(one.read), write: script(one.write) },
    link: filled({ ...wiring, properties: children(assignments), ...behaviour({ views, methods }) }),
    properties: children(one.assignments),
  };
}

function settings(holder: Settings): Description {
  return {
    ...settingsOf(holder),
    multiplicity: holder.multiplicity && formatMultiplicity(holder.multiplicity),
    default: asTyped(holder.default ?? null) ?? undefined,
    options: options(holder.options),
  };
}

function options(given: Options = {}): Description | undefined {
  const rows = Object.entries(given).map(([name, option]) => ({ name, ...option }));
  return filled(byName(rows, ({ value, overridable }) => ({ value: optionText(value), overridable })));
}

function asTyped(value: Value): unknown {
  if (Array.isArray(value)) return value.map(asTyped);
  if (value instanceof Map) return Object.fromEntries([...value].map(([key, item]) => [key, asTyped(item)]));
  return value === null ? null : plainText(value, { timeZone: 'UTC', strict: true });
}

function script(field: ScriptField | undefined): Description | undefined {
  return field && { source: field.source.text.trim(), strict: field.strict, wrapInMain: field.wrapInMain };
}

function method(one: MethodDefinition): Description {
  return {
    ...script(one.script),
    static: one.isStatic || undefined,
    private: one.isPrivate || undefined,
    raw: one.returnRawResult || undefined,
    httpVerb: one.httpVerb ?? 'POST',
    api: one.api,
    parameters: filled(one.parameters),
    summary: one.summary,
    tags: filled(one.tags),
  };
}
