import type { Problems } from '../problems/problems.ts';
import { LINK, NODE } from './built-in/core.ts';
import { BUILT_IN } from './built-in/index.ts';
import { compileMethods } from './compile-methods.ts';
import { compileProperty } from './compile-property.ts';
import { compileRelationship } from './compile-relationship.ts';
import { resolveTraits, setLineage } from './compile-traits.ts';
import { compileViews } from './compile-views.ts';
import type { EntityDefinition, Right, SchemaDefinition, TypeDefinition } from './definitions.ts';
import type { SchemaEnvironment } from './property-types/property-type.ts';
import { report } from './report.ts';
import {
  type EntityType,
  LIFECYCLE_EVENTS,
  type LinkProperty,
  type Property,
  type Schema,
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

  for (const [type, { definitions, properties, ends }] of own) {
    const values = definitions
      .flatMap((declared) => declared.assignments)
      .flatMap((assignment) => compileProperty(assignment, type, environment, problems) ?? []);
    for (const property of [...values, ...ends].sort(inFileOrder))
      addProperty(properties, property, problems);
  }
  for (const type of types.values()) inherit(type, type.lineage.map(ownOf), problems);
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
    ends: [],
    views: new Map(),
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
    relationship: undefined,
  };
}

function declarationOf(
  property: Property,
): EntityDefinition | Pick<EntityDefinition, 'location' | 'tolerant'> {
  return property.kind === 'value' ? property.definition : property.relationship.definition;
}

/** Built-in properties first, then the type's own as its file lists them, then ends declared elsewhere. */
function inFileOrder(a: Property, b: Property): number {
  const position = (property: Property): number => {
    const { location } = declarationOf(property);
    if (!location) return 0;
    const isOwn = property.kind === 'value' || property.outgoing;
    return isOwn ? location.line : Number.MAX_SAFE_INTEGER;
  };
  return position(a) - position(b);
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

function inherit(type: EntityType, lineage: Own[], problems: Problems): void {
  const definitions = lineage.flatMap((trait) => trait.definitions);
  for (const trait of lineage) {
    for (const [name, property] of trait.properties) {
      if (!exposesSecret(type.properties.get(name), property)) type.properties.set(name, property);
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
  }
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
