import type { Problems } from '../../problems/problems.ts';
import type { MethodDefinition, Parameter } from '../../schema/definitions.ts';
import { isAbsent, itemsOf, scalarOf } from '../yaml/fields.ts';
import type { YamlEntry, YamlValue } from '../yaml.ts';
import { readMethodApi } from './api.ts';
import { checkName, schemaFields } from './keys.ts';
import type { SchemaReading } from './reading.ts';
import { readScript } from './script.ts';

const STATIC = ['isStatic', 'static'];
const PRIVATE = ['isPrivate', 'private'];
const RAW = ['returnRawResult', 'raw'];
const WRAP = ['wrapJsInMain', 'wrapInMain'];
const KEYS = [
  'source',
  ...STATIC,
  ...PRIVATE,
  ...RAW,
  ...WRAP,
  'httpVerb',
  'api',
  'parameters',
  'summary',
  'tags',
  'strict',
];
const PARAMETER_KEYS = ['name', 'type', 'parameterType', 'index', 'description', 'exampleValue'];

/** The methods of a type, or the global functions, from a map by name. */
export function readMethods(entries: YamlEntry[], reading: SchemaReading): MethodDefinition[] {
  return entries
    .filter(({ key, location }) => checkName(key, 'a method', location, reading.problems))
    .flatMap((entry) => readMethod(entry, reading) ?? []);
}

function readMethod(
  { key: name, value, location }: YamlEntry,
  reading: SchemaReading,
): MethodDefinition | undefined {
  const { problems } = reading;
  if (!isAbsent(value) && !holdsSettings(value)) {
    const script = readScript(value, reading);
    return script && { name, location, script };
  }
  const fields = schemaFields(value, `the method "${name}"`, KEYS, problems);
  if (!fields.value('source')) {
    problems.error('bad-script', `the method "${name}" has no source`, location, 'Add source: "…".');
  }
  const script = readScript(fields.value('source'), reading);
  const wrapInMain = fields.flag(...WRAP);
  const strict = fields.flag('strict') ?? true;
  const httpVerb = fields.choice('httpVerb', ['GET', 'POST', 'PUT', 'PATCH', 'DELETE']);
  const settings = {
    isStatic: fields.flag(...STATIC),
    isPrivate: fields.flag(...PRIVATE),
    returnRawResult: fields.flag(...RAW),
    httpVerb,
    api: readMethodApi(fields, httpVerb ?? 'POST'),
    parameters: readParameters(fields.value('parameters'), problems),
    summary: fields.text('summary'),
    tags: fields.words('tags'),
  };
  return script && { name, location, script: { ...script, strict, wrapInMain }, ...settings };
}

/** Unquoted JavaScript such as `{ return 1; }` is a map too, but its keys are not words with values. */
function holdsSettings(yaml: YamlValue): boolean {
  if (yaml.kind !== 'map') return false;
  return yaml.entries.some(({ key, value }) => KEYS.includes(key) || (/^\w+$/.test(key) && !isAbsent(value)));
}

function readParameters(yaml: YamlValue | undefined, problems: Problems): Parameter[] {
  if (yaml?.kind === 'map') {
    return yaml.entries.map(({ key, value }) => ({
      name: key,
      type: scalarOf(value, `the type of "${key}"`, problems)?.text ?? 'Object',
    }));
  }
  const listed = itemsOf(yaml).flatMap((item, position) => {
    if (item.kind === 'scalar') return { name: item.text, type: 'Object', index: position };
    const fields = schemaFields(item, 'a parameter', PARAMETER_KEYS, problems);
    const name = fields.text('name');
    const type = fields.text('type', 'parameterType') ?? 'Object';
    if (name) return { name, type, index: Number(fields.text('index') ?? position) };
    problems.error('bad-value', 'this parameter has no name', item.location, 'Add name: ….');
    return [];
  });
  return listed.sort((a, b) => a.index - b.index).map(({ name, type }) => ({ name, type }));
}
