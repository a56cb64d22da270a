import type { Problems } from '../../../problems/problems.ts';
import type { SchemaDefinition } from '../../../schema/definitions.ts';
import type { Folder } from '../../folder.ts';
import { readJson } from '../json.ts';
import { readMethod } from './methods.ts';
import { Model } from './model.ts';
import { readRelationships } from './relationships.ts';
import { readType } from './types.ts';

/** Reads `schema.json` and the script files that it names. Without one, the definition is empty. */
export function readStructrSchema(folder: Folder, problems: Problems): SchemaDefinition {
  const schema = readJson(folder, 'schema.json', 'object', problems);
  if (!schema) return { types: [], relationships: [], functions: [] };
  const source = { folder, problems };
  const definitions = schema.get('definitions');
  const model = new Model(definitions);
  const functions = schema.get('methods').items();
  return {
    types: model.types().map(([name, entry]) => readType(source, model, name, entry)),
    relationships: readRelationships(source, model, definitions),
    functions: functions.flatMap((entry) => readMethod(source, entry.get('name').text, entry) ?? []),
  };
}
