import type { Location } from '../../problems/problem.ts';
import { PERMISSIONS, type TypeDefinition, type ViewDefinition } from '../../schema/definitions.ts';
import { Fields } from '../yaml/fields.ts';
import type { YamlValue } from '../yaml.ts';
import { readApi } from './api.ts';
import { checkName, schemaFields } from './keys.ts';
import { type LinkDeclaration, readLink } from './link.ts';
import { readMethods } from './method.ts';
import { readProperties } from './property.ts';
import type { SchemaReading } from './reading.ts';

const KEYS = [
  ...['public', 'authenticated', 'storage', 'grants', 'api', 'traits', 'abstract', 'changelog'],
  ...['description', 'tags', 'properties', 'views', 'methods'],
];

/** Reads the file of one type. */
export function readType(
  name: string,
  location: Location,
  yaml: YamlValue | undefined,
  reading: SchemaReading,
): { type: TypeDefinition; links: LinkDeclaration[] } {
  const fields = schemaFields(yaml, `the type ${name}`, KEYS, reading.problems);
  const { assignments, links } = readProperties(fields.map('properties'), reading);
  const type: TypeDefinition = {
    name,
    location,
    assignments,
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
  return { type, links: links.flatMap((entry) => readLink(name, entry, reading) ?? []) };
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

function readViews(type: Fields): ViewDefinition[] {
  const views = new Fields(type.value('views'), '"views"', type.problems);
  return views.entries
    .filter(({ key, location }) => checkName(key, 'a view', location, type.problems))
    .map(({ key, location }) => ({ name: key, location, keys: views.words(key) }));
}
