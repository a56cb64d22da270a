import type { Assignment, LinkWiring, PropertyDefinition, Refinement } from '../../schema/definitions.ts';
import { formatMultiplicity, itemTypeName } from '../../schema/multiplicity.ts';
import type { Fields } from '../yaml/fields.ts';
import type { YamlEntry, YamlValue } from '../yaml.ts';
import { checkName, schemaFields } from './keys.ts';
import { LINK_KEYS, readReference, readWiring, WIRING_KEYS } from './link.ts';
import { PROPERTY_KEYS, readProperty } from './property.ts';
import type { SchemaReading } from './reading.ts';
import { readSettings, SETTING_KEYS } from './settings.ts';

const COMMON_KEYS = [...SETTING_KEYS, 'notNull', 'required', 'overrideMultiplicity', 'overrideAcl'];
const REFINEMENT_KEYS = ['label', 'hint', 'acl', 'options', 'multilang'];

function textUnder(yaml: YamlValue, key: string): string | undefined {
  const value = yaml.kind === 'map' ? yaml.entries.find((entry) => entry.key === key)?.value : undefined;
  return value && (value.kind === 'scalar' ? value.text : '');
}

/** Reads a `properties` map, following each `use` to the shared definition. Links are `Reference`s. */
export function readAssignments(entries: YamlEntry[], reading: SchemaReading): Assignment[] {
  return entries.flatMap((entry) => {
    const { key: alias, value, location } = entry;
    if (!checkName(alias, 'a property', location, reading.problems)) return [];
    if (textUnder(value, 'use') !== undefined) return readUse(entry, reading) ?? [];
    const definition = readDefinition(entry, reading);
    return definition ? { alias, definition, location } : [];
  });
}

/** Whether an entry declares nothing, and only adds to a property that its type has anyway. */
export function isRefinement({ value }: YamlEntry): boolean {
  const keys = value.kind === 'map' ? value.entries.map(({ key }) => key) : [];
  return keys.length > 0 && keys.every((key) => REFINEMENT_KEYS.includes(key));
}

/** Reads an entry for which `isRefinement` holds. */
export function readRefinement({ key, value, location }: YamlEntry, { problems }: SchemaReading): Refinement {
  return {
    alias: key,
    location,
    ...readSettings(schemaFields(value, `"${key}"`, REFINEMENT_KEYS, problems)),
  };
}

function readUse({ key: alias, value, location }: YamlEntry, reading: SchemaReading): Assignment | undefined {
  const place = value.kind === 'map' && value.entries.find(({ key }) => key === 'use')?.value.location;
  const definition = reading.findShared(textUnder(value, 'use') ?? '', place || location);
  if (!definition) return undefined;
  const keys = ['use', ...SETTING_KEYS, ...(definition.to ? WIRING_KEYS : [])];
  const fields = schemaFields(
    value,
    `"${alias}", which uses a shared property,`,
    keys,
    reading.problems,
    useHint,
  );
  const link = definition.to ? wiringOf(fields, reading) : undefined;
  return { alias, definition, location, ...readSettings(fields), ...(link && { link }) };
}

function useHint(key: string): string | undefined {
  if (['notNull', 'required', 'many'].includes(key)) return 'Give it a multiplicity, such as 1..1 or 0..N.';
  const isFixed = [PROPERTY_KEYS, LINK_KEYS, COMMON_KEYS].some((keys) => keys.includes(key));
  return isFixed ? 'An assignment cannot override that. Set it in _shared.yaml.' : undefined;
}

/** Reads a property, link or group that is declared in place. `isGroup`: it stands under `groups`. */
export function readDefinition(
  entry: YamlEntry,
  reading: SchemaReading,
  isGroup = false,
): PropertyDefinition | undefined {
  const { key: name, value, location } = entry;
  if (!isGroup && value.kind === 'scalar' && !value.isNull && itemTypeName(value.text) !== 'Group') {
    return { name, location, type: value.text };
  }
  const type = value.kind === 'scalar' ? value.text : (textUnder(value, 'type') ?? '');
  const open = (kind: string, keys: string[]): Fields => {
    const map = isGroup || value.kind === 'map' ? value : undefined;
    return schemaFields(map, `the ${kind} "${name}"`, [...keys, ...COMMON_KEYS], reading.problems, listHint);
  };
  if (isGroup || itemTypeName(type) === 'Group') {
    const fields = open('group', isGroup ? ['properties'] : ['type', 'properties']);
    return complete(readGroup(entry, isGroup ? 'Group' : type, fields, reading), fields);
  }
  if (textUnder(value, 'to') !== undefined) {
    const fields = open('link', LINK_KEYS);
    const reference = readReference(entry, fields);
    return complete(
      reference && { ...reference, link: { ...wiringOf(fields, reading), ...reference.link } },
      fields,
    );
  }
  const fields = open('property', PROPERTY_KEYS);
  return complete(readProperty(entry, fields, reading), fields);
}

function listHint(key: string): string | undefined {
  if (key === 'properties') return 'A group needs "type: Group".';
  return key === 'many' ? 'A list of values has a type such as "String[]"; a link has "to".' : undefined;
}

function readGroup(
  { key: name, location }: YamlEntry,
  type: string,
  fields: Fields,
  reading: SchemaReading,
): PropertyDefinition | undefined {
  if (fields.entries.some(({ key }) => key === 'properties')) {
    return { name, location, type, assignments: readAssignments(fields.map('properties'), reading) };
  }
  const hint = 'List them under "properties". A link to a group of users is { to: Group }.';
  reading.problems.error('bad-value', `the group "${name}" has no properties`, location, hint);
  return undefined;
}

function wiringOf(fields: Fields, reading: SchemaReading): LinkWiring {
  const assignments = readAssignments(fields.map('properties'), reading).filter(
    ({ alias, definition, location }) => {
      if (!definition.to) return true;
      const hint = 'Declare a type that stands between the two, with a link to each.';
      reading.problems.error(
        'bad-setting',
        `a link cannot have the link "${alias}" of its own`,
        location,
        hint,
      );
      return false;
    },
  );
  return readWiring(fields, assignments, reading);
}

/** Adds what every kind of definition may set. */
function complete(own: PropertyDefinition | undefined, fields: Fields): PropertyDefinition | undefined {
  if (!own) return undefined;
  const definition = {
    ...own,
    ...readSettings(fields),
    notNull: fields.flag('notNull', 'required'),
    overrideMultiplicity: fields.flag('overrideMultiplicity'),
    overrideAcl: fields.flag('overrideAcl'),
  };
  const rival = rivalOfMultiplicity(definition, fields);
  if (rival && definition.multiplicity) {
    const message = `the multiplicity ${formatMultiplicity(definition.multiplicity)} contradicts ${rival}`;
    fields.problems.error('bad-setting', message, fields.locate('multiplicity'), 'Remove one of the two.');
  }
  return definition;
}

function rivalOfMultiplicity(
  { multiplicity, notNull, type, to }: PropertyDefinition,
  fields: Fields,
): string | undefined {
  if (!multiplicity) return undefined;
  if (notNull === (multiplicity.min === 0)) return `"notNull: ${notNull}"`;
  const isList = itemTypeName(type) !== type;
  if (to && fields.entry('many')) return isList === multiplicity.max > 1 ? undefined : `"many: ${isList}"`;
  return isList && multiplicity.max === 1 ? `the type ${type}` : undefined;
}
