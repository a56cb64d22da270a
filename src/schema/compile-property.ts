import { locateError } from '../problems/error.ts';
import type { Problems } from '../problems/problems.ts';
import { didYouMean } from '../problems/suggest.ts';
import { checkValue, parseValue } from './conversion.ts';
import type { Assignment, PropertyDefinition } from './definitions.ts';
import { parseFlag } from './property-types/boolean.ts';
import { PROPERTY_TYPES } from './property-types/index.ts';
import { listCodec } from './property-types/list.ts';
import type { Codec, PropertyType, SchemaEnvironment } from './property-types/property-type.ts';
import { report } from './report.ts';
import type { EntityType, ValueProperty } from './schema.ts';

/** Compiles one assignment. Gives undefined, after reporting why, if nothing usable is left of it. */
export function compileProperty(
  { alias, definition, location }: Assignment,
  owner: EntityType,
  environment: SchemaEnvironment,
  problems: Problems,
): ValueProperty | undefined {
  const found = PROPERTY_TYPES.get(definition.type);
  if (!found) {
    const hint =
      didYouMean(definition.type, PROPERTY_TYPES.keys()) ?? `To link, write { to: ${definition.type} }.`;
    report(problems, definition, 'unknown-property-type', `no property type "${definition.type}"`, hint);
    return undefined;
  }
  const codec = bind(found.type, definition, environment, problems);
  if (!codec) return undefined;
  const property: ValueProperty = {
    kind: 'value',
    name: alias,
    declaredBy: owner,
    isBuiltIn: !(location ?? definition.location),
    definition,
    ...found,
    isMultilingual: parseFlag(definition.options?.MULTILANG?.value ?? '') === true,
    codec: found.isList ? listCodec(codec) : codec,
    default: null,
  };
  applyDefault(property, problems);
  checkSettings(property, problems);
  return property;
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
  const { definition, declaredBy } = property;
  try {
    const stored = parseValue(declaredBy, property, definition.default ?? null, 'file');
    const fault = checkValue(declaredBy, property, stored);
    if (fault) report(problems, definition, 'bad-default', `the default of ${fault.message}`, fault.hint);
    else property.default = stored;
  } catch (thrown) {
    const error = locateError(thrown, undefined);
    report(problems, definition, 'bad-default', `the default of ${error.message}`, error.hint);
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
