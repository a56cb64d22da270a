import { isDeepStrictEqual } from 'node:util';
import type { Problems } from '../problems/problems.ts';
import type { Assignment, PropertyDefinition, Settings } from './definitions.ts';
import { itemTypeName, multiplicityOf } from './multiplicity.ts';
import { effectiveOptions, judgeOptions, optionRows } from './options.ts';

/** The keys of `Settings`, in the order in which files list them. */
export const SETTINGS = [
  ...(['multiplicity', 'defaultMultiplicity', 'label', 'hint', 'default'] as const),
  ...(['enabled', 'mode', 'acl', 'options'] as const),
];
type Setting = (typeof SETTINGS)[number];

/** The settings that something gives, without its other fields. */
export function settingsOf(holder: Settings): Settings {
  return Object.fromEntries(
    SETTINGS.flatMap((key) => (holder[key] === undefined ? [] : [[key, holder[key]]])),
  );
}

/** The flag by which a definition forbids its assignments to set this, if it does. */
function lockOn(definition: PropertyDefinition, setting: Setting): string | undefined {
  if (setting === 'multiplicity' && definition.overrideMultiplicity === false) return 'overrideMultiplicity';
  return setting === 'acl' && definition.overrideAcl === false ? 'overrideAcl' : undefined;
}

/** A definition with the overrides that it allows, and with `notNull` and its type fitted to the multiplicity. */
export function effectiveDefinition(assignment: Assignment): PropertyDefinition {
  const { definition } = assignment;
  const given = SETTINGS.filter((key) => assignment[key] !== undefined && !lockOn(definition, key));
  if (given.length === 0 && !definition.multiplicity) return definition;
  const effective: PropertyDefinition = {
    ...definition,
    ...Object.fromEntries(given.map((key) => [key, assignment[key]])),
    settingLocations: new Map([
      ...(definition.settingLocations ?? []),
      ...(assignment.settingLocations ?? []),
    ]),
  };
  if (assignment.options) effective.options = effectiveOptions(definition.options, assignment.options);
  if (!effective.multiplicity) return effective;
  const { min, max } = effective.multiplicity;
  const item = itemTypeName(definition.type);
  return { ...effective, notNull: min > 0, type: max > 1 && !item.startsWith('Byte') ? `${item}[]` : item };
}

/** Reports the overrides that the definition forbids, and warns of those that change nothing. */
export function checkOverrides(assignment: Assignment, problems: Problems): void {
  const { alias, definition } = assignment;
  const base = { ...definition, multiplicity: multiplicityOf(definition) };
  for (const key of SETTINGS) {
    if (key === 'options' || assignment[key] === undefined) continue;
    const location = assignment.settingLocations?.get(key) ?? assignment.location;
    const lock = lockOn(definition, key);
    if (isDeepStrictEqual(assignment[key], base[key])) {
      const message = `"${alias}" overrides "${key}" with the value that "${definition.name}" has already`;
      problems.warn('needless-override', message, location, 'Remove it.');
    } else if (lock) {
      const hint = `Remove it, or remove "${lock}: false" from "${definition.name}".`;
      problems.error('locked-override', `"${alias}" may not override "${key}"`, location, hint);
    }
  }
  checkOptions(assignment, problems);
}

function checkOptions({ options, definition, location }: Assignment, problems: Problems): void {
  const own = Object.values(options ?? {});
  for (const [index, verdict] of judgeOptions(optionRows(options), definition.options).entries()) {
    const [place, message] = [own[index]?.location ?? location, verdict.message ?? ''];
    if (verdict.fault === 'sameValue') problems.warn('needless-override', message, place, 'Remove it.');
    else if (verdict.state === 'notOverridable') {
      const hint = `Remove it, or make it overridable in "${definition.name}".`;
      problems.error('locked-override', message, place, hint);
    }
  }
}
