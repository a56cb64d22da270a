import { type PropertyDefinition, UNIQUE_MODES } from '../../schema/definitions.ts';
import { parseFlag } from '../../schema/property-types/boolean.ts';
import { PROPERTY_TYPES } from '../../schema/property-types/index.ts';
import { type Fields, scalarOf } from '../yaml/fields.ts';
import type { YamlEntry } from '../yaml.ts';
import type { SchemaReading } from './reading.ts';
import { readScript } from './script.ts';

const FLAGS = ['compound', 'indexed', 'fulltext', 'readOnly'] as const;
const TEXTS = ['dbName', 'typeHint'] as const;
/** The keys of a property that is neither a link nor a group. */
export const PROPERTY_KEYS = [
  ...['type', 'format', 'values', 'read', 'write', 'query', 'strict', 'wrapInMain'],
  ...['use', 'to', 'unique', ...FLAGS, ...TEXTS],
];
/** The settings that only some property types have. */
const ONLY_FOR = {
  ...{ read: ['Function', 'Cypher'], write: ['Function'], query: ['Cypher'], values: ['Enum'] },
  ...{ strict: ['Function', 'Cypher'], wrapInMain: ['Function'] },
};

/** Reads what no assignment can change about a plain property: its type, format, flags and scripts. */
export function readProperty(
  { key: name, location }: YamlEntry,
  fields: Fields,
  reading: SchemaReading,
): PropertyDefinition | undefined {
  const type = fields.text('type');
  if (!type) {
    const hint = `Write "${name}: String", "${name}: String[]" for a list, or "${name}: { to: Type }" for a link.`;
    reading.problems.error('bad-value', `the property "${name}" has no type`, location, hint);
    return undefined;
  }
  const kind = PROPERTY_TYPES.get(type)?.type.name;
  if (kind) checkSettingsFit(fields, kind);
  const definition: PropertyDefinition = { name, location, type, ...readUnique(fields) };
  for (const flag of FLAGS) definition[flag] = fields.flag(flag);
  for (const key of TEXTS) definition[key] = fields.text(key);
  const manner = { strict: fields.flag('strict') ?? true, wrapInMain: fields.flag('wrapInMain') };
  const script = (...keys: string[]): PropertyDefinition['read'] => {
    const field = readScript(fields.value(...keys), reading);
    return field && { ...field, ...manner };
  };
  if (kind === 'Cypher') return { ...definition, read: script('query', 'format', 'read') };
  return {
    ...definition,
    format: readFormat(fields, kind),
    formatLocation: fields.locate('format', 'values'),
    read: script('read'),
    write: script('write'),
  };
}

function readUnique(fields: Fields): Pick<PropertyDefinition, 'unique' | 'uniqueMode'> {
  const yaml = fields.value('unique');
  if (yaml?.kind !== 'scalar' || parseFlag(yaml.text) !== undefined) return { unique: fields.flag('unique') };
  const mode = fields.choice('unique', ['true', 'false', 'none', ...UNIQUE_MODES]);
  const uniqueMode = UNIQUE_MODES.find((candidate) => candidate === mode);
  return { unique: !!uniqueMode && uniqueMode !== 'instance', uniqueMode };
}

function checkSettingsFit(fields: Fields, kind: string): void {
  for (const [key, kinds] of Object.entries(ONLY_FOR)) {
    const entry = fields.entry(key);
    if (entry && !kinds.includes(kind)) {
      const message = `"${key}" has no meaning for the type ${kind}`;
      fields.problems.error(
        'bad-setting',
        message,
        entry.location,
        `Use the type ${kinds[0]}, or remove it.`,
      );
    }
  }
}

/** YAML reads an unquoted `[1,5]` as a list, just like the values of an Enum. */
function readFormat(fields: Fields, kind: string | undefined): string | undefined {
  const yaml = fields.value('format', 'values');
  const isInterval = kind === 'Integer' || kind === 'Long' || kind === 'Double';
  if (yaml?.kind !== 'list' || kind === 'String') return fields.text('format', 'values');
  const items = yaml.items.flatMap((item) => scalarOf(item, 'an item of the format', fields.problems) ?? []);
  for (const { text, location } of items.filter((item) => item.text.includes(','))) {
    fields.problems.error('bad-format', `the value "${text}" cannot hold a comma`, location, 'Remove it.');
  }
  const texts = items.map((item) => item.text);
  return isInterval ? `[${texts.join(',')}]` : texts.join(', ');
}
