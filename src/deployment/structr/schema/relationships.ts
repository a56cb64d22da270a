import { chooseFrom } from '../../../problems/suggest.ts';
import type { Direction, Propagation, RelationshipDefinition } from '../../../schema/definitions.ts';
import type { Json } from '../json.ts';
import { readMethods, type SchemaSource } from './methods.ts';
import type { Model } from './model.ts';
import { readAssignments, readViews } from './types.ts';

const CARDINALITIES = ['OneToOne', 'OneToMany', 'ManyToOne', 'ManyToMany'];

const DIRECTIONS = new Map<string, Direction>([
  ['sourcetotarget', 'sourceToTarget'],
  ['out', 'sourceToTarget'],
  ['targettosource', 'targetToSource'],
  ['in', 'targetToSource'],
  ['always', 'always'],
  ['both', 'always'],
]);

/** The relationships of a schema, with a name on each end. */
export function readRelationships(
  source: SchemaSource,
  model: Model,
  definitions: Json,
): RelationshipDefinition[] {
  const relationships = model
    .relationships()
    .map(([name, entry]) => readRelationship(source, model, name, entry));
  nameEnds(relationships);
  const isRequired = (type: string, end = ''): boolean =>
    definitions.get(type).get('required').words.includes(end);
  return relationships.map((relationship) => ({
    ...relationship,
    targetRequired: isRequired(relationship.source, relationship.targetName),
    sourceRequired: isRequired(relationship.target, relationship.sourceName),
  }));
}

function readRelationship(
  source: SchemaSource,
  model: Model,
  name: string,
  entry: Json,
): RelationshipDefinition {
  const [from, to] = model.endsOf(entry);
  const cardinality = entry.get('cardinality').text ?? 'ManyToMany';
  if (!CARDINALITIES.includes(cardinality)) {
    const message = `"${cardinality}" is no cardinality, so ManyToMany is taken`;
    source.problems.warn(
      'bad-export',
      message,
      entry.get('cardinality').location,
      chooseFrom(cardinality, CARDINALITIES),
    );
  }
  const cascade = entry.get('cascade');
  const isConstraintBased = spelling(cascade.get('delete')) === 'constraintbased';
  return {
    name,
    location: entry.location,
    tolerant: true,
    relType: entry.get('rel').text ?? '',
    source: model.nameOf(from),
    target: model.nameOf(to),
    sourceName: entry.get('sourceName').text,
    targetName: entry.get('targetName').text,
    manySources: !['OneToOne', 'OneToMany'].includes(cardinality),
    manyTargets: !['OneToOne', 'ManyToOne'].includes(cardinality),
    cascadeDelete: isConstraintBased ? 'constraintBased' : directionOf(cascade.get('delete')),
    autocreate: directionOf(cascade.get('create')),
    propagation: readPropagation(entry),
    assignments: readAssignments(source, { name, isStock: model.isStock(from) && model.isStock(to) }, entry),
    views: readViews(entry),
    methods: readMethods(source, entry),
  };
}

function spelling(word: Json): string {
  return word.text?.replaceAll('_', '').toLowerCase() ?? '';
}

function directionOf(word: Json): Direction {
  return DIRECTIONS.get(spelling(word)) ?? 'none';
}

function readPropagation(entry: Json): Propagation | undefined {
  const direction = directionOf(entry.get('aclResolution'));
  if (direction === 'none') return undefined;
  const mask = (name: string): Propagation['read'] =>
    (['add', 'keep'] as const).find((effect) => effect === spelling(entry.get(`acl${name}Mask`))) ?? 'remove';
  const hidden = entry.get('aclHiddenProperties').words.flatMap((word) => word.split(/\s+/));
  return {
    direction,
    read: mask('Read'),
    write: mask('Write'),
    delete: mask('Delete'),
    accessControl: mask('AccessControl'),
    hiddenProperties: hidden.map((name) => name.replace(/^-/, '')),
  };
}

/** Without names, `Author -WROTE-> Book` has the ends `wroteBooks` and `authorWrote`. */
function nameEnds(relationships: RelationshipDefinition[]): void {
  const taken = new Set(
    relationships.flatMap((each) => [
      `${each.source}.${each.targetName}`,
      `${each.target}.${each.sourceName}`,
    ]),
  );
  const claim = (type: string, words: string, suffix: string): string => {
    const wanted = words.charAt(0).toLowerCase() + words.slice(1);
    const name = taken.has(`${type}.${wanted}`) ? wanted + suffix : wanted;
    taken.add(`${type}.${name}`);
    return name;
  };
  for (const relationship of relationships) {
    const { source, target, manySources, manyTargets, relType } = relationship;
    const verb = relType
      .toLowerCase()
      .replace(/(?:^|_+)(.)/g, (_all, letter: string) => letter.toUpperCase());
    relationship.targetName ??= claim(source, verb + (manyTargets ? plural(target) : target), 'Out');
    relationship.sourceName ??= claim(target, (manySources ? plural(source) : source) + verb, 'In');
  }
}

function plural(noun: string): string {
  return noun.endsWith('s') ? noun : `${noun.replace(/(?<![aeiou])y$/, 'ie')}s`;
}
