import type { Problems } from '../../problems/problems.ts';
import { didYouMean } from '../../problems/suggest.ts';
import type { Assignment, PropertyDefinition, PropertyOption } from '../../schema/definitions.ts';
import { PROPERTY_TYPES } from '../../schema/property-types/index.ts';
import { type Fields, scalarOf } from '../yaml/fields.ts';
import { toValue, type YamlEntry, type YamlValue } from '../yaml.ts';
import { checkName, schemaFields } from './keys.ts';
import type { Declaration, SchemaReading } from './reading.ts';
import { readScript } from './script.ts';

const FLAGS = ['unique', 'compound', 'indexed', 'fulltext', 'readOnly'] as const;
const TEXTS = ['dbName', 'typeHint', 'hint'] as const;
const KEYS = [
  ...['type', 'format', 'values', 'notNull', 'required', 'default', 'read', 'write', 'query'],
  ...['options', 'multilang', 'use', 'to', ...FLAGS, ...TEXTS],
];
/** The settings that only some property types have. */
const ONLY_FOR = { read: ['Function', 'Cypher'], write: ['Function'], query: ['Cypher'], values: ['Enum'] };

function hasKey(yaml: YamlValue, key: string): boolean {
  return yaml.kind === 'map' && yaml.entries.some((entry) => entry.key === key);
}

/** Parts a `properties` map into values and links, following each `use` to the shared property. */
export function readProperties(
  entries: YamlEntry[],
  reading: SchemaReading,
): { assignments: Assignment[]; links: YamlEntry[] } {
  const assignments: Assignment[] = [];
  const links: YamlEntry[] = [];
  for (const entry of entries) {
    const { key, value, location } = entry;
    if (!checkName(key, 'a property', location, reading.problems)) continue;
    const { definition, link } = hasKey(value, 'use') ? findShared(entry, reading) : readOwn(entry, reading);
    if (definition) assignments.push({ alias: key, definition, location });
    if (link) links.push({ key, value: link, location });
  }
  return { assignments, links };
}

/** A property that is declared in place. */
export function readOwn(entry: YamlEntry, reading: SchemaReading): Declaration {
  return hasKey(entry.value, 'to') ? { link: entry.value } : { definition: readDefinition(entry, reading) };
}

function findShared({ key, value, location }: YamlEntry, { shared, problems }: SchemaReading): Declaration {
  const fields = schemaFields(value, `"${key}", which uses a shared property,`, ['use'], problems, (other) =>
    KEYS.includes(other) ? 'Set it in _shared.yaml.' : undefined,
  );
  const name = fields.text('use') ?? '';
  const found = shared.get(name);
  if (found) return found;
  const hint = didYouMean(name, shared.keys()) ?? 'Declare it under "properties" in _shared.yaml.';
  problems.error('unknown-property', `no shared property "${name}"`, fields.locate('use') ?? location, hint);
  return {};
}

function readDefinition(
  { key: name, value, location }: YamlEntry,
  reading: SchemaReading,
): PropertyDefinition | undefined {
  const { problems } = reading;
  if (value.kind === 'scalar' && !value.isNull) return { name, location, type: value.text };
  const fields = schemaFields(
    value.kind === 'map' ? value : undefined,
    `the property "${name}"`,
    KEYS,
    problems,
    listHint,
  );
  const type = fields.text('type');
  if (!type) {
    const hint = `Write "${name}: String", "${name}: String[]" for a list, or "${name}: { to: Type }" for a link.`;
    problems.error('bad-value', `the property "${name}" has no type`, location, hint);
    return undefined;
  }
  const kind = PROPERTY_TYPES.get(type)?.type.name;
  if (kind) checkSettingsFit(fields, kind);
  const definition: PropertyDefinition = {
    name,
    location,
    type,
    notNull: fields.flag('notNull', 'required'),
  };
  for (const flag of FLAGS) definition[flag] = fields.flag(flag);
  for (const key of TEXTS) definition[key] = fields.text(key);
  const preset = fields.value('default');
  if (preset) definition.default = toValue(preset);
  definition.options = readOptions(fields);
  if (kind === 'Cypher')
    return { ...definition, read: readScript(fields.value('query', 'format', 'read'), reading) };
  return {
    ...definition,
    format: readFormat(fields, kind),
    formatLocation: fields.locate('format', 'values'),
    read: readScript(fields.value('read'), reading),
    write: readScript(fields.value('write'), reading),
  };
}

function listHint(key: string): string | undefined {
  return key === 'many' ? 'A list of values has a type such as "String[]"; a link has "to".' : undefined;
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

function readOptions(fields: Fields): Record<string, PropertyOption> | undefined {
  const options = fields
    .map('options')
    .map((entry) => [entry.key.toUpperCase(), readOption(entry, fields.problems)]);
  const multilang = fields.flag('multilang');
  if (multilang !== undefined) options.push(['MULTILANG', { value: String(multilang), overridable: true }]);
  return options.length > 0 ? Object.fromEntries(options) : undefined;
}

function readOption({ key, value }: YamlEntry, problems: Problems): PropertyOption {
  const what = `the option "${key}"`;
  if (value.kind !== 'map') {
    return { value: scalarOf(value, what, problems)?.text ?? '', overridable: true };
  }
  const fields = schemaFields(value, what, ['value', 'overridable'], problems);
  return { value: fields.text('value') ?? '', overridable: fields.flag('overridable') ?? true };
}
