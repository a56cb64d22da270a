import type { Location } from '../../problems/problem.ts';
import { PERMISSION_LAYERS, PERMISSIONS, type TypeDefinition } from '../../schema/definitions.ts';
import { Fields } from '../yaml/fields.ts';
import type { YamlValue } from '../yaml.ts';
import { readApi } from './api.ts';
import { isRefinement, readAssignments, readRefinement } from './assignments.ts';
import { schemaFields } from './keys.ts';
import { readMethods } from './method.ts';
import type { SchemaReading } from './reading.ts';
import { declareLink, type LinkDeclaration } from './relationships.ts';
import { locateSettings, readOptions } from './settings.ts';
import { readViews } from './views.ts';

const KEYS = [
  ...['public', 'authenticated', 'storage', 'grants', 'api', 'traits', 'abstract', 'changelog'],
  ...['description', 'tags', 'properties', 'views', 'methods'],
  ...['label', 'options', 'visibleAlways', 'acl', 'defaultAcl', 'permissions', 'multipleAcls', 'workflow'],
];

/** Reads the file of one type. */
export function readType(
  name: string,
  location: Location,
  yaml: YamlValue | undefined,
  reading: SchemaReading,
): { type: TypeDefinition; links: LinkDeclaration[] } {
  const fields = schemaFields(yaml, `the type ${name}`, KEYS, reading.problems);
  const entries = fields.map('properties');
  const assignments = readAssignments(
    entries.filter((entry) => !isRefinement(entry)),
    reading,
  );
  const type: TypeDefinition = {
    name,
    location,
    settingLocations: locateSettings(fields),
    assignments: assignments.filter(({ definition }) => !definition.to),
    refinements: entries.filter(isRefinement).map((entry) => readRefinement(entry, reading)),
    order: entries.map(({ key }) => key),
    label: fields.text('label'),
    options: readOptions(fields),
    ...readAccess(fields),
    traits: fields.words('traits'),
    isAbstract: fields.flag('abstract'),
    visibleByDefault: readVisibility(fields),
    storage: fields.choice('storage', ['files', 'store']),
    grants: readGrants(fields),
    api: readApi(fields),
    changelog: fields.flag('changelog'),
    description: fields.text('description'),
    tags: fields.words('tags'),
    views: readViews(fields),
    methods: readMethods(fields.map('methods'), reading),
  };
  return { type, links: assignments.flatMap((assignment) => declareLink(name, assignment) ?? []) };
}

function readAccess(fields: Fields): Partial<TypeDefinition> {
  const always =
    fields.entry('visibleAlways') && fields.choices('visibleAlways', ['public', 'authenticated']);
  return {
    acl: fields.text('acl'),
    defaultAcl: fields.text('defaultAcl'),
    permissions: fields.entry('permissions') && fields.choices('permissions', PERMISSION_LAYERS),
    multipleAcls: fields.flag('multipleAcls'),
    workflow: fields.text('workflow'),
    visibleAlways: always && {
      public: always.includes('public'),
      authenticated: always.includes('authenticated'),
    },
  };
}

/** A flag that is not given is left out, so that it is inherited. */
function readVisibility(fields: Fields): TypeDefinition['visibleByDefault'] {
  const isPublic = fields.flag('public');
  const authenticated = fields.flag('authenticated') ?? isPublic;
  return {
    ...(isPublic === undefined ? {} : { public: isPublic }),
    ...(authenticated === undefined ? {} : { authenticated }),
  };
}

function readGrants(type: Fields): TypeDefinition['grants'] {
  const grants = new Fields(type.value('grants'), '"grants"', type.problems);
  return Object.fromEntries(
    grants.entries.map(({ key }) => [key, grants.choices(key, [...PERMISSIONS, 'create'])]),
  );
}
