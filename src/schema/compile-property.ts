import { locateError } from '../problems/error.ts';
import type { Problems } from '../problems/problems.ts';
import { didYouMean } from '../problems/suggest.ts';
import { checkAliases, checkPlacement } from './check-assignment.ts';
import { checkValue, parseValue } from './conversion.ts';
import type { Assignment, PropertyDefinition } from './definitions.ts';
import { withMaxLength } from './max-length.ts';
import { multiplicityOf } from './multiplicity.ts';
import { isOptionOn } from './options.ts';
import { checkOverrides, effectiveDefinition } from './overrides.ts';
import { groupCodec } from './property-types/group.ts';
import { PROPERTY_TYPES } from './property-types/index.ts';
import { listCodec } from './property-types/list.ts';
import type { Codec, PropertyType, SchemaEnvironment } from './property-types/property-type.ts';
import { report } from './report.ts';
import type { EntityType, ValueProperty } from './schema.ts';

/** What compiling the properties of one schema needs. */
export interface Compiling {
  environment: SchemaEnvironment;
  problems: Problems;
  types: Map<string, EntityType>;
  shared: PropertyDefinition[];
  /** The number of children so far. Groups that use each other several times multiply them. */
  childCount: number;
}

const MOST_CHILDREN = 50_000;

/** Compiles one assignment. Gives undefined, after reporting why, if nothing usable is left of it. */
export function compileProperty(
  assignment: Assignment,
  owner: EntityType,
  compiling: Compiling,
  parent?: ValueProperty,
): ValueProperty | undefined {
  const { environment, problems } = compiling;
  checkOverrides(assignment, problems);
  const definition = effectiveDefinition(assignment);
  const type = findType(assignment.definition, problems);
  const item = type && bind(type, definition, environment, problems);
  if (!type || !item) return undefined;
  const isList = multiplicityOf(definition).max > 1;
  const codec =
    type.name === 'String' || type.name === 'Markdown' ? withMaxLength(item, definition, problems) : item;
  const property: ValueProperty = {
    kind: 'value',
    name: assignment.alias,
    declaredBy: owner,
    isBuiltIn: !(assignment.location ?? definition.location),
    ...{ assignment, definition, type, isList, parent },
    isMultilingual: isOptionOn(definition.options, 'MULTILANG'),
    codec: isList ? listCodec(codec) : codec,
    default: null,
  };
  if (!checkPlacement(property, compiling)) return undefined;
  if (type.name === 'Group') addChildren(property, compiling);
  if (definition.to) property.related = compiling.types.get(definition.to);
  applyDefault(property, problems);
  checkSettings(property, problems);
  return property;
}

function findType(definition: PropertyDefinition, problems: Problems): PropertyType | undefined {
  const found = PROPERTY_TYPES.get(definition.type);
  if (found) return found.type;
  const hint =
    didYouMean(definition.type, PROPERTY_TYPES.keys()) ?? `To link, write { to: ${definition.type} }.`;
  report(problems, definition, 'unknown-property-type', `no property type "${definition.type}"`, hint);
  return undefined;
}

function addChildren(group: ValueProperty, compiling: Compiling): void {
  const { assignments = [] } = group.definition;
  const children = new Map<string, ValueProperty>();
  const disabled = new Set<string>();
  checkAliases(assignments, compiling.problems);
  for (const assignment of assignments) {
    if (++compiling.childCount > MOST_CHILDREN) {
      const message = `the groups of this schema have more than ${MOST_CHILDREN} properties between them`;
      report(compiling.problems, group.declaredBy, 'too-many-properties', message, 'Nest fewer groups.');
      break;
    }
    const child = compileProperty(assignment, group.declaredBy, compiling, group);
    if (child?.definition.enabled === false) disabled.add(child.name);
    else if (child) children.set(child.name, child);
  }
  const codec = groupCodec(children);
  Object.assign(group, { children, disabled, codec: group.isList ? listCodec(codec) : codec });
}

/** A broken format is reported and then left out, so that the values are not reported as well. */
function bind(
  type: PropertyType,
  definition: PropertyDefinition,
  environment: SchemaEnvironment,
  problems: Problems,
): Codec | undefined {
  try {
    return type.bind(definition, environment);
  } catch (thrown) {
    const error = locateError(thrown, definition.formatLocation ?? definition.location);
    problems.add(error.toProblem(definition.tolerant ? 'warning' : 'error'));
  }
  try {
    return type.bind({ ...definition, format: undefined }, environment);
  } catch {
    return type.isComputed ? undefined : { parse: (input) => input };
  }
}

function applyDefault(property: ValueProperty, problems: Problems): void {
  const { definition, declaredBy, assignment } = property;
  const place = assignment.default === undefined ? definition : assignment;
  try {
    const stored = parseValue(declaredBy, property, definition.default ?? null, 'file');
    const fault = checkValue(declaredBy, property, stored);
    if (fault) report(problems, place, 'bad-default', `the default of ${fault.message}`, fault.hint);
    else property.default = stored;
  } catch (thrown) {
    const error = locateError(thrown, undefined);
    report(problems, place, 'bad-default', `the default of ${error.message}`, error.hint);
  }
}

function checkSettings({ definition, type, name, declaredBy }: ValueProperty, problems: Problems): void {
  if (definition.tolerant) return;
  const refuse = (setting: string, why: string): void =>
    report(
      problems,
      definition,
      'bad-setting',
      `"${name}" cannot be ${setting}: ${why}`,
      `Remove ${setting}.`,
    );
  for (const setting of ['unique', 'compound', 'fulltext'] as const) {
    if (definition[setting] && type.isSecret) refuse(setting, 'its stored value is not its text');
    if (definition[setting] && type.isComputed) refuse(setting, 'it has no stored value');
  }
  if (type.name === 'Thumbnail' && !declaredBy.lineage.some((trait) => trait.name === 'Image')) {
    const hint = 'Declare it in schema/Image.yaml, or in a type with the trait Image.';
    report(
      problems,
      definition,
      'bad-setting',
      `${declaredBy.name} is no image, so it has no thumbnails`,
      hint,
    );
  }
}
