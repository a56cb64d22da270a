import type { Location } from '../../problems/problem.ts';
import type { Assignment, Direction, Propagation, RelationshipDefinition } from '../../schema/definitions.ts';
import { PERMISSIONS } from '../../schema/definitions.ts';
import { parseFlag } from '../../schema/property-types/boolean.ts';
import type { Fields } from '../yaml/fields.ts';
import type { YamlEntry } from '../yaml.ts';
import { checkName, schemaFields } from './keys.ts';
import { readProperties } from './property.ts';
import type { SchemaReading } from './reading.ts';

/** A link as one type declares it, with that type as the source. What it leaves open is undefined. */
export interface LinkDeclaration {
  owner: string;
  name: string;
  location: Location;
  to: string;
  many: boolean;
  inverse: string | undefined;
  inverseMany: boolean | undefined;
  rel: string | undefined;
  notNull: boolean | undefined;
  cascadeDelete: RelationshipDefinition['cascadeDelete'];
  autocreate: Direction | undefined;
  propagation: Propagation | undefined;
  assignments: Assignment[];
  hint: string | undefined;
}

const KEYS = [
  ...['to', 'many', 'inverse', 'inverseMany', 'cardinality', 'rel', 'notNull', 'required'],
  ...['cascadeDelete', 'autocreate', 'properties', 'propagation', 'hint'],
];
const DIRECTIONS = ['none', 'sourceToTarget', 'targetToSource', 'always'] as const;
const FLOWS = { out: 'sourceToTarget', in: 'targetToSource', both: 'always' } as const;

/** Reads a property that has `to`. */
export function readLink(
  owner: string,
  entry: YamlEntry,
  reading: SchemaReading,
): LinkDeclaration | undefined {
  const { key: name, value, location } = entry;
  const { problems } = reading;
  const fields = schemaFields(value, `the link "${name}"`, KEYS, problems);
  const [to, inverse] = [fields.text('to'), fields.text('inverse')];
  if (!to) {
    problems.error('bad-value', `the link "${name}" leads to no type`, location, 'Name one type in "to".');
    return undefined;
  }
  if (inverse && !checkName(inverse, 'a property', fields.locate('inverse'), problems)) return undefined;
  return {
    ...{ owner, name, location, to, inverse, ...readCardinality(fields) },
    rel: readRel(fields),
    notNull: fields.flag('notNull', 'required'),
    cascadeDelete: readDirection(fields, 'cascadeDelete', [...DIRECTIONS, 'constraintBased']),
    autocreate: readDirection(fields, 'autocreate', DIRECTIONS),
    propagation: readPropagation(fields),
    assignments: readOwnProperties(fields, reading),
    hint: fields.text('hint'),
  };
}

function readCardinality(fields: Fields): Pick<LinkDeclaration, 'many' | 'inverseMany'> {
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

function readOwnProperties(fields: Fields, reading: SchemaReading): Assignment[] {
  const { assignments, links } = readProperties(fields.map('properties'), reading);
  for (const { key, location } of links) {
    const hint = 'Declare a type that stands between the two, with a link to each.';
    reading.problems.error('bad-setting', `a link cannot have the link "${key}" of its own`, location, hint);
  }
  return assignments;
}
