import type { Problems } from '../../problems/problems.ts';
import type { Multiplicity, Options, PropertyOption, Refinement } from '../../schema/definitions.ts';
import { parseMultiplicity } from '../../schema/multiplicity.ts';
import { judgeOptions, optionKey } from '../../schema/options.ts';
import { SETTINGS, settingsOf } from '../../schema/overrides.ts';
import { type Fields, scalarOf } from '../yaml/fields.ts';
import { toValue, type YamlEntry } from '../yaml.ts';
import { schemaFields } from './keys.ts';

/** The keys that both a definition and an assignment may have. */
export const SETTING_KEYS = [...SETTINGS, 'multilang'];

/** Reads what a definition sets or an assignment overrides. What is not given is left out. */
export function readSettings(fields: Fields): Omit<Refinement, 'alias'> {
  const preset = fields.value('default');
  const settings = settingsOf({
    multiplicity: readMultiplicity(fields),
    defaultMultiplicity: readCount(fields, 'defaultMultiplicity'),
    label: fields.text('label'),
    hint: fields.text('hint'),
    default: preset && toValue(preset),
    enabled: fields.flag('enabled'),
    mode: fields.choice('mode', ['anyOf', 'oneOf']),
    acl: fields.text('acl'),
    options: readOptions(fields),
  });
  return { ...settings, settingLocations: locateSettings(fields) };
}

/** Where each value of a map is written. */
export function locateSettings({ entries }: Fields): Refinement['settingLocations'] {
  return new Map(entries.map(({ key, value }) => [key, value.location]));
}

function readMultiplicity(fields: Fields): Multiplicity | undefined {
  const text = fields.text('multiplicity');
  const multiplicity = text === undefined ? undefined : parseMultiplicity(text);
  if (text !== undefined && !multiplicity) {
    const hint = 'Write the least and the most, as in 0..1, 1..1, 2..5 or 0..N.';
    fields.problems.error('bad-value', `"${text}" is no multiplicity`, fields.locate('multiplicity'), hint);
  }
  return multiplicity;
}

function readCount(fields: Fields, key: string): number | undefined {
  const text = fields.text(key);
  if (text === undefined) return undefined;
  if (/^\d{1,9}$/.test(text)) return Number(text);
  fields.problems.error('bad-value', `"${key}" must be a whole number, but is "${text}"`, fields.locate(key));
  return undefined;
}

/** Reads `options`, and `multilang`, which is short for one of them. Invalid ones are reported. */
export function readOptions(fields: Fields): Options | undefined {
  const rows = fields.map('options').map((entry) => readOption(entry, fields.problems));
  const multilang = fields.flag('multilang');
  if (multilang !== undefined) {
    const location = fields.locate('multilang');
    rows.push({ key: 'MULTILANG', value: String(multilang), overridable: true, location });
  }
  for (const [index, { message }] of judgeOptions(rows).entries()) {
    if (message) fields.problems.error('bad-option', message, rows[index]?.location, 'Mend or remove it.');
  }
  if (rows.length === 0) return undefined;
  return Object.fromEntries(rows.map(({ key, ...option }) => [optionKey(key), option]));
}

function readOption(
  { key, value, location }: YamlEntry,
  problems: Problems,
): PropertyOption & { key: string } {
  const what = `the option "${key}"`;
  if (value.kind !== 'map') {
    return { key, location, value: scalarOf(value, what, problems)?.text ?? '', overridable: true };
  }
  const fields = schemaFields(value, what, ['value', 'overridable'], problems);
  return {
    key,
    location,
    value: fields.text('value') ?? '',
    overridable: fields.flag('overridable') ?? true,
  };
}
