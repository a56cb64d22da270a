import type { Problems } from '../problems/problems.ts';
import { didYouMean } from '../problems/suggest.ts';
import type { Compiling } from './compile-property.ts';
import type { Refinement } from './definitions.ts';
import { withDescendants } from './paths.ts';
import type { ValueProperty } from './schema.ts';

/** Why an assignment cannot be, and what to do about it. */
type Objection = [why: string, hint: string];

/** Reports siblings whose aliases differ in case alone, or not at all. */
export function checkAliases(siblings: Pick<Refinement, 'alias' | 'location'>[], problems: Problems): void {
  const seen = new Map<string, string>();
  for (const { alias, location } of siblings) {
    const twin = seen.get(alias.toLowerCase());
    const message = `"${alias}" clashes with "${twin}", as aliases are compared without regard to case`;
    if (twin) problems.error('duplicate-property', message, location, 'Rename one of the two.');
    else seen.set(alias.toLowerCase(), alias);
  }
}

/** Whether a property can stand where it is assigned, with the settings it has there. If not, that is reported. */
export function checkPlacement(property: ValueProperty, compiling: Compiling): boolean {
  const { name, assignment, definition } = property;
  const objection =
    objectToSettings(property) ?? objectToNesting(property) ?? objectToReference(property, compiling);
  if (!objection) return true;
  const [why, hint] = objection;
  compiling.problems.error(
    'bad-setting',
    `"${name}" ${why}`,
    assignment.location ?? definition.location,
    hint,
  );
  return false;
}

function objectToSettings({
  type,
  isList,
  isMultilingual,
  definition,
}: ValueProperty): Objection | undefined {
  const { mode, multiplicity, defaultMultiplicity = 0, to } = definition;
  if (isList && (type.isComputed || type.isSecret || type.name === 'Byte[]')) {
    const hint = type.isComputed ? 'Remove its multiplicity.' : 'Put it in a group that repeats.';
    return [`is of the type ${type.name}, which cannot repeat`, hint];
  }
  if (mode && type.name !== 'Group') return ['is no group, so it has no mode', 'Remove "mode".'];
  if (isMultilingual && (to || type.name === 'Group'))
    return [
      `is a ${to ? 'link' : 'group'}, which cannot be MULTILANG`,
      'Set that on properties that hold text.',
    ];
  const most = multiplicity?.max ?? (isList ? Infinity : 1);
  if (defaultMultiplicity > most)
    return [`takes at most ${most}, but its defaultMultiplicity is ${defaultMultiplicity}`, 'Lower it.'];
  return undefined;
}

function objectToNesting({ parent, type, definition, assignment }: ValueProperty): Objection | undefined {
  if (!parent) return undefined;
  if (type.isComputed) return [`is a ${type.name}, which cannot stand in a group`, 'Assign it to the type.'];
  const setting = (['compound', 'dbName'] as const).find((key) => definition[key]);
  if (setting) return [`stands in a group, where "${setting}" has no meaning`, 'Remove it.'];
  for (let outer: ValueProperty | undefined = parent; outer; outer = outer.parent) {
    if (outer.assignment.definition === assignment.definition)
      return ['is a group that contains itself', 'For a tree, declare a type with a link to itself.'];
  }
  return undefined;
}

function objectToReference(property: ValueProperty, { types, shared }: Compiling): Objection | undefined {
  const { parent, definition, assignment } = property;
  const { to } = definition;
  if (!to) return undefined;
  if (!parent) return ['is a link, and a type holds that as a relationship', `Write { to: ${to} }.`];
  if (!types.has(to) || types.get(to)?.relationship)
    return [
      `leads to the unknown type "${to}"`,
      didYouMean(to, types.keys()) ?? `Declare it in schema/${to}.yaml.`,
    ];
  if (definition.default !== undefined) return ['is a link, which has no default', 'Remove it.'];
  const wiring = shared.includes(assignment.definition) ? assignment.link : definition.link;
  const [setting] = Object.entries(wiring ?? {}).find(([, value]) => value !== undefined) ?? [];
  const key = setting === 'assignments' ? 'properties' : setting;
  return key
    ? [`is a link in a group, which cannot have "${key}"`, 'Remove it, or move the link to the type.']
    : undefined;
}

/** Tells each property with a `uniqueMode` where else its definition is assigned. */
export function joinUses(properties: ValueProperty[]): void {
  const uses = new Map<unknown, ValueProperty[]>();
  for (const property of properties
    .flatMap(withDescendants)
    .filter(({ definition }) => definition.uniqueMode)) {
    property.uses = uses.get(property.assignment.definition) ?? [];
    property.uses.push(property);
    uses.set(property.assignment.definition, property.uses);
  }
}
