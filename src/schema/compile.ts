import type { Problems } from '../problems/problems.ts';
import { LINK, NODE } from './built-in/core.ts';
import { BUILT_IN } from './built-in/index.ts';
import { checkAliases, joinUses } from './check-assignment.ts';
import { compileMethods } from './compile-methods.ts';
import { type Compiling, compileProperty } from './compile-property.ts';
import { refine } from './compile-refinement.ts';
import { compileRelationship } from './compile-relationship.ts';
import { resolveTraits, setLineage } from './compile-traits.ts';
import { compileViews } from './compile-views.ts';
import type { EntityDefinition, Right, SchemaDefinition, TypeDefinition } from './definitions.ts';
import { effectiveOptions } from './options.ts';
import type { SchemaEnvironment } from './property-types/property-type.ts';
import { report } from './report.ts';
import {
  type EntityType,
  LIFECYCLE_EVENTS,
  type LinkProperty,
  type Property,
  type Schema,
  type ValueProperty,
} from './schema.ts';

/** What one type declares by itself, without its traits. */
interface Own {
  definitions: TypeDefinition[];
  properties: Map<string, Property>;
  ends: LinkProperty[];
}

/** Flattens a site's definitions and the built-in ones into types. Whatever is broken is reported and left out. */
export function compileSchema(
  definition: SchemaDefinition,
  environment: SchemaEnvironment,
  problems: Problems,
): Schema {
  const types = new Map<string, EntityType>();
  const own = new Map<EntityType, Own>();
  const ownOf = (type: EntityType): Own => own.get(type) as Own;
  const declare = (type: EntityType, declared: TypeDefinition): void => {
    types.set(type.name, type);
    if (!own.has(type)) own.set(type, { definitions: [], properties: new Map(), ends: [] });
    ownOf(type).definitions.push(declared);
  };

  for (const declared of [...BUILT_IN.types, ...definition.types]) {
    declare(types.get(declared.name) ?? emptyType(declared), declared);
  }
  resolveTraits(types, (type) => ownOf(type).definitions, problems);

  for (const declared of [...BUILT_IN.relationships, ...definition.relationships]) {
    const type = emptyType(declared);
    if (types.has(type.name)) {
      report(problems, declared, 'duplicate-type', `"${type.name}" is declared twice`, 'Change its `rel`.');
      continue;
    }
    type.relationship = compileRelationship(declared, type, types, problems);
    if (!type.relationship) continue;
    declare(type, declared);
    setLineage(type, [types.get(LINK) as EntityType]);
    for (const end of [type.relationship.forward, type.relationship.backward])
      ownOf(end.declaredBy).ends.push(end);
  }

  const compiling = { environment, problems, types, shared: definition.shared ?? [], childCount: 0 };
  joinUses([...own].flatMap(([type, declared]) => compileOwn(type, declared, compiling)));
  for (const type of types.values()) inherit(type, type.lineage.map(ownOf), compiling);
  return {
    types,
    functions: new Map(definition.functions.map((method) => [method.name, method])),
    definition,
  };
}

function emptyType({ name, location }: EntityDefinition): EntityType {
  return {
    name,
    location,
    isBuiltIn: !location,
    isAbstract: false,
    lineage: [],
    subtypes: new Set(),
    properties: new Map(),
    disabled: new Set(),
    refinedLinks: new Map(),
    ends: [],
    views: new Map(),
    hasDefaultView: true,
    methods: new Map(),
    lifecycle: Object.fromEntries(LIFECYCLE_EVENTS.map((event) => [event, []])) as never,
    visibleAlways: undefined,
    visibleByDefault: { public: false, authenticated: false },
    storage: 'files',
    grants: new Map(),
    api: { public: [], authenticated: [] },
    verbsByGroup: new Map(),
    changelog: undefined,
    description: undefined,
    label: undefined,
    options: {},
    relationship: undefined,
  };
}

function declarationOf(
  property: Property,
): EntityDefinition | Pick<EntityDefinition, 'location' | 'tolerant'> {
  return property.kind === 'value' ? property.definition : property.relationship.definition;
}

/** Fills in the properties that a type declares, and gives those that hold values. */
function compileOwn(
  type: EntityType,
  { definitions, properties, ends }: Own,
  compiling: Compiling,
): ValueProperty[] {
  const order = definitions.flatMap((declared) => declared.order ?? []);
  const values = definitions
    .flatMap((declared) => declared.assignments)
    .flatMap((assignment) => compileProperty(assignment, type, compiling) ?? []);
  const all = [...values, ...ends].sort((a, b) => positionOf(a, order) - positionOf(b, order));
  for (const property of all) addProperty(properties, property, compiling.problems);
  const handWritten = [...properties.values()].filter(
    (one) => !one.isBuiltIn && !declarationOf(one).tolerant,
  );
  checkAliases(
    handWritten.map((one) => ({
      alias: one.name,
      location: (one.kind === 'value' && one.assignment.location) || declarationOf(one).location,
    })),
    compiling.problems,
  );
  return values;
}

/** Built-in properties first, then the type's own as its files list them, then ends declared elsewhere. */
function positionOf(property: Property, order: string[]): number {
  const { location } = declarationOf(property);
  if (!location) return 0;
  if (order.includes(property.name)) return 2 ** 32 + order.indexOf(property.name);
  return property.kind === 'value' || property.outgoing ? location.line : Number.MAX_SAFE_INTEGER;
}

/** Corbel's own rules rest on these, so a type may not give their names another meaning. */
const RESERVED = ['id', 'type', 'owner', 'grantees'];
const FLAGS = ['hidden', 'draft', 'visibleToPublicUsers', 'visibleToAuthenticatedUsers'];

function isReserved(property: Property): boolean {
  if (!FLAGS.includes(property.name)) return RESERVED.includes(property.name);
  return property.kind === 'link' || property.definition.type !== 'Boolean' || property.isMultilingual;
}

function addProperty(properties: Map<string, Property>, property: Property, problems: Problems): void {
  if (!property.name) return;
  const earlier = properties.get(property.name);
  const name = `${property.declaredBy.name}.${property.name}`;
  const declaration = declarationOf(property);
  if (!property.isBuiltIn && isReserved(property)) {
    report(problems, declaration, 'reserved-name', `${name} is built in`, 'Give the property another name.');
  } else if (earlier && !(earlier.isBuiltIn && isRefinable(earlier) && property.kind === 'value')) {
    report(
      problems,
      declaration,
      'duplicate-property',
      `${name} is declared twice`,
      'Rename one of the two.',
    );
  } else {
    properties.set(property.name, property);
  }
}

function isRefinable(property: Property): boolean {
  return property.kind === 'value' && !property.type.isSecret && property.type.name !== 'Derived';
}

/** A `password: String` in User.yaml would have passwords stored in clear. */
function exposesSecret(inherited: Property | undefined, own: Property): boolean {
  if (inherited?.kind !== 'value' || !inherited.isBuiltIn || !inherited.type.isSecret) return false;
  return own.kind !== 'value' || own.type !== inherited.type;
}

function inherit(type: EntityType, lineage: Own[], compiling: Compiling): void {
  const { problems } = compiling;
  const definitions = lineage.flatMap((trait) => trait.definitions);
  for (const trait of lineage) {
    for (const [name, property] of trait.properties) {
      if (!exposesSecret(type.properties.get(name), property)) adopt(type, property);
      else {
        const message = `${property.declaredBy.name}.${name} is built in`;
        report(
          problems,
          declarationOf(property),
          'reserved-name',
          message,
          'Give the property another name.',
        );
      }
    }
    type.ends.push(...trait.ends);
    for (const declared of trait.definitions)
      for (const refinement of declared.refinements ?? []) refine(type, refinement, compiling);
  }
  for (const declared of definitions) applySettings(type, declared);
  if (type.name !== NODE) applyDefaultVisibility(type);
  compileViews(
    type,
    definitions.flatMap((declared) => declared.views ?? []),
    problems,
  );
  compileMethods(
    type,
    definitions.flatMap((declared) => declared.methods ?? []),
  );
}

function adopt(type: EntityType, property: Property): void {
  if (property.definition?.enabled === false && !type.properties.get(property.name)?.isBuiltIn) {
    type.properties.delete(property.name);
    type.disabled.add(property.name);
  } else {
    type.properties.set(property.name, property);
    type.disabled.delete(property.name);
  }
}

const VERBS_OF: Record<Right, string[]> = {
  read: ['GET'],
  write: ['PUT', 'PATCH'],
  create: ['POST'],
  delete: ['DELETE'],
  accessControl: [],
};

function applySettings(type: EntityType, declared: TypeDefinition): void {
  if (declared.name === type.name) {
    type.isAbstract = declared.isAbstract ?? type.isAbstract;
    type.description = declared.description ?? type.description;
    type.label = declared.label ?? type.label;
  }
  type.options = effectiveOptions(type.options, declared.options);
  type.visibleAlways = declared.visibleAlways ?? type.visibleAlways;
  type.visibleByDefault = { ...type.visibleByDefault, ...declared.visibleByDefault };
  type.storage = declared.storage ?? type.storage;
  type.changelog = declared.changelog ?? type.changelog;
  type.api.public.push(...(declared.api?.public ?? []));
  type.api.authenticated.push(...(declared.api?.authenticated ?? []));
  for (const [principal, rights] of Object.entries(declared.grants ?? {})) {
    type.grants.set(principal, new Set([...(type.grants.get(principal) ?? []), ...rights]));
    // In an export, only resource access grants open endpoints.
    const verbs = declared.tolerant ? [] : rights.flatMap((right) => VERBS_OF[right]);
    type.verbsByGroup.set(principal, new Set([...(type.verbsByGroup.get(principal) ?? []), ...verbs]));
  }
}

/** `public: true` is a default of the two flags, so that an instance can still set them. */
function applyDefaultVisibility(type: EntityType): void {
  const flags = [
    ['visibleToPublicUsers', type.visibleByDefault.public],
    ['visibleToAuthenticatedUsers', type.visibleByDefault.authenticated],
  ] as const;
  for (const [name, isSet] of flags) {
    const property = type.properties.get(name);
    if (isSet && property?.kind === 'value') type.properties.set(name, { ...property, default: true });
  }
}
