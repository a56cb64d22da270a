import type { PrintedMap } from '../../deployment/schema/print.ts';
import { type Json, readJson } from '../../deployment/structr/json.ts';
import { readStructrSchema } from '../../deployment/structr/schema/read.ts';
import { CorbelError } from '../../problems/error.ts';
import type { Location } from '../../problems/problem.ts';
import type { SchemaDefinition } from '../../schema/definitions.ts';
import { type Declarations, declarationsOf, FUNCTIONS, jsonOf, mapAt, typesIn } from './declarations.ts';
import { applyExtra, extrasBetween, extrasData, readExtras } from './extras.ts';
import type { Incoming, Reading } from './incoming.ts';
import { checkTypeCount } from './limits.ts';
import type { Loss } from './loss.ts';
import { MemoryFolder } from './memory-folder.ts';
import { setFrom } from './origins.ts';
import { readBack, toStructrSchema } from './structr.ts';
import { tidyStructrSchema } from './structr-tidy.ts';

const EXTRAS = 'x-corbel';
const UNKNOWN_TO_STRUCTR = [
  ...['label', 'public', 'authenticated', 'storage', 'api', 'options'],
  ...['permissions', 'acl', 'defaultAcl', 'multipleAcls', 'workflow'],
];

/** The text of a `schema.json`, with what Structr cannot hold under a key of its own. */
export function writeStructrFile(schema: SchemaDefinition): { text: string; losses: Loss[] } {
  const { json, losses } = toStructrSchema(schema);
  const extras = extrasBetween(declarationsOf(readBack(JSON.stringify(json))), declarationsOf(schema));
  const lines = extrasData(extras).map((extra) => `\n    ${jsonOf(extra)}`);
  const body = JSON.stringify(json, null, 2).slice(0, -'\n}'.length);
  return {
    text: `${body},\n  "${EXTRAS}": [${lines.join(',')}${lines.length > 0 ? '\n  ' : ''}]\n}\n`,
    losses,
  };
}

/** Reads a `schema.json` of Structr 3 to 6, or one that Corbel wrote. */
export function readStructrFile({ source, problems, beside }: Reading): Incoming {
  const folder = new MemoryFolder(new Map([['schema.json', source]]), problems, beside);
  const json = readJson(folder, 'schema.json', 'object', problems);
  if (!json) return { declarations: new Map(), keeps: [] };
  checkShape(json);
  checkTypeCount(json.get('definitions').entries().length, json.location);
  const [schema, extras] = [readStructrSchema(folder, problems), json.get(EXTRAS)];
  const isOwn = extras.value !== null;
  const declarations = declarationsOf(isOwn ? schema : tidyStructrSchema(schema, problems));
  locate(declarations, schema, json.location);
  if (!isOwn) return { declarations, keeps: UNKNOWN_TO_STRUCTR };
  for (const extra of readExtras(extras.value, extras.location))
    applyExtra(declarations, extra, extras.location, problems);
  return { declarations, keeps: [] };
}

function checkShape(json: Json): void {
  const definitions = json.get('definitions');
  const odd = [definitions, ...definitions.entries().map(([, one]) => one)].find(
    ({ value }) => !(value instanceof Map),
  );
  for (const [name, { location }] of definitions.entries().filter(([key]) => key.startsWith('_'))) {
    const hint = 'Start with a capital letter.';
    throw new CorbelError('bad-name', `"${name}" cannot be the name of a type`, { location, hint });
  }
  if (!odd) return;
  const message =
    odd === definitions ? 'this JSON has no object "definitions"' : 'a definition must be an object';
  throw new CorbelError('bad-import', message, {
    location: odd.location,
    hint: 'Import the schema/schema.json of a Structr deployment export.',
  });
}

function locate(declarations: Declarations, schema: SchemaDefinition, start: Location): void {
  const place = (map: PrintedMap, key = '', location = start): void => {
    if (map.has(key)) setFrom(map, key, map.get(key) ?? null, location);
  };
  for (const [name] of typesIn(declarations)) place(declarations, name);
  for (const { name, location, assignments, methods = [] } of schema.types) {
    place(declarations, name, location);
    for (const one of assignments) place(mapAt(declarations, name, 'properties'), one.alias, one.location);
    for (const one of methods) place(mapAt(declarations, name, 'methods'), one.name, one.location);
  }
  for (const { source, targetName, location } of schema.relationships)
    place(mapAt(declarations, source, 'properties'), targetName, location);
  for (const { name, location } of schema.functions) place(mapAt(declarations, FUNCTIONS), name, location);
}
