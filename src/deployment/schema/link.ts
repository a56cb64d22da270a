import type {
  Assignment,
  Direction,
  LinkWiring,
  Propagation,
  PropertyDefinition,
} from '../../schema/definitions.ts';
import { PERMISSIONS } from '../../schema/definitions.ts';
import { parseFlag } from '../../schema/property-types/boolean.ts';
import type { Fields } from '../yaml/fields.ts';
import type { YamlEntry } from '../yaml.ts';
import { checkName, checkTypeName, schemaFields } from './keys.ts';
import { readMethods } from './method.ts';
import type { SchemaReading } from './reading.ts';
import { readViews } from './views.ts';

/** The keys of a link that each use of a shared one may set for itself. */
export const WIRING_KEYS = [
  ...['inverse', 'inverseMany', 'rel', 'typeName', 'cascadeDelete', 'autocreate', 'propagation'],
  ...['properties', 'views', 'methods'],
];
export const LINK_KEYS = ['to', 'many', 'cardinality', ...WIRING_KEYS];
/** The ways in which rights may pass along a link. */
export const DIRECTIONS = ['none', 'sourceToTarget', 'targetToSource', 'always'] as const;
const FLOWS = { out: 'sourceToTarget', in: 'targetToSource', both: 'always' } as const;

/** Reads where a property with `to` leads, and to how many. */
export function readReference(
  { key: name, location }: YamlEntry,
  fields: Fields,
): PropertyDefinition | undefined {
  const to = fields.text('to');
  if (!to) {
    fields.problems.error(
      'bad-value',
      `the link "${name}" leads to no type`,
      location,
      'Name one type in "to".',
    );
    return undefined;
  }
  const { many, inverseMany } = readCardinality(fields);
  const link = inverseMany === undefined ? {} : { inverseMany };
  return { name, location, type: many ? 'Reference[]' : 'Reference', to, link };
}

/** Reads the settings of a link's relationship. What is not given is left out. */
export function readWiring(fields: Fields, assignments: Assignment[], reading: SchemaReading): LinkWiring {
  const { problems } = reading;
  const [inverse, typeName, typeNameAt] = [
    fields.text('inverse'),
    fields.text('typeName'),
    fields.locate('typeName'),
  ];
  const wiring: LinkWiring = {
    inverse:
      inverse && checkName(inverse, 'a property', fields.locate('inverse'), problems) ? inverse : undefined,
    inverseMany: fields.flag('inverseMany'),
    rel: readRel(fields),
    typeName: typeName && typeNameAt && checkTypeName(typeName, typeNameAt, problems) ? typeName : undefined,
    cascadeDelete: readDirection(fields, 'cascadeDelete', [...DIRECTIONS, 'constraintBased']),
    autocreate: readDirection(fields, 'autocreate', DIRECTIONS),
    propagation: readPropagation(fields),
    assignments: fields.entry('properties') && assignments,
    views: fields.entry('views') && readViews(fields),
    methods: fields.entry('methods') && readMethods(fields.map('methods'), reading),
  };
  return Object.fromEntries(Object.entries(wiring).filter(([, value]) => value !== undefined));
}

function readCardinality(fields: Fields): { many: boolean; inverseMany: boolean | undefined } {
  const given = { many: fields.flag('many'), inverseMany: fields.flag('inverseMany') };
  const cardinality = fields.choice('cardinality', ['OneToOne', 'OneToMany', 'ManyToOne', 'ManyToMany']);
  if (!cardinality) return { ...given, many: given.many ?? false };
  const implied = { many: cardinality.endsWith('Many'), inverseMany: cardinality.startsWith('Many') };
  for (const key of ['many', 'inverseMany'] as const) {
    if (given[key] !== !implied[key]) continue;
    const message = `"${key}: ${given[key]}" contradicts the cardinality ${cardinality}`;
    fields.problems.error('link-conflict', message, fields.locate(key), 'Remove one of the two.');
  }
  return implied;
}

function readRel(fields: Fields): string | undefined {
  const rel = fields.text('rel');
  if (rel === undefined || /^[A-Za-z]\w*$/.test(rel)) return rel;
  const hint = 'Use letters, digits and _, as in WRITTEN_BY.';
  fields.problems.error('bad-name', `"${rel}" cannot be the label of a link`, fields.locate('rel'), hint);
  return undefined;
}

function readDirection<Choice extends string>(
  fields: Fields,
  key: string,
  choices: readonly Choice[],
): Choice | Direction | undefined {
  const yaml = fields.value(key);
  const flag = yaml?.kind === 'scalar' ? parseFlag(yaml.text) : undefined;
  if (flag === undefined) return fields.choice(key, choices);
  return flag ? 'sourceToTarget' : 'none';
}

function readPropagation(link: Fields): Propagation | undefined {
  const yaml = link.value('propagation');
  if (!yaml) return undefined;
  const keys = ['direction', ...PERMISSIONS, 'hiddenProperties'];
  const fields = schemaFields(yaml, '"propagation"', keys, link.problems);
  const direction = fields.choice('direction', [...DIRECTIONS, 'out', 'in', 'both']) ?? 'out';
  const mode = (right: string): Propagation['read'] =>
    fields.choice(right, ['add', 'keep', 'remove']) ?? 'remove';
  return {
    direction:
      direction === 'out' || direction === 'in' || direction === 'both' ? FLOWS[direction] : direction,
    read: mode('read'),
    write: mode('write'),
    delete: mode('delete'),
    accessControl: mode('accessControl'),
    hiddenProperties: fields.words('hiddenProperties'),
  };
}
