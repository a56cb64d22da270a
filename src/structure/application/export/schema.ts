import type { EntityType } from '../../../schema/schema.ts';
import { toStructrSchema } from '../../exchange/structr.ts';
import type { StructrJson } from '../../exchange/structr-properties.ts';
import { Names } from '../names.ts';
import { isAnyOf, nodesOf } from '../nodes.ts';
import type { Exporting } from './exporting.ts';

/** Built-in here, but properties that Structr has to be told of. */
const UNKNOWN_TO_STRUCTR = ['slug', 'title', 'description', 'alt'];

/** Writes `schema/schema.json`, with each script in a file of its own. */
export function writeSchema(exporting: Exporting): void {
  const { graph, files, losses } = exporting;
  const { definition, functions, types } = graph.schema;
  // The nodes' flags and the grants say these, and Structr has one place for all data.
  const declared = definition.types.map(({ visibleByDefault, api, storage, ...rest }) => rest);
  const exported = toStructrSchema({ ...definition, types: declared, functions: [...functions.values()] });
  const { definitions, methods } = exported.json;
  for (const { where, what } of exported.losses) {
    const [typeName = '', key = ''] = where.split('.');
    const type = types.get(typeName);
    const property = type?.properties.get(key);
    const location = (property?.kind === 'value' && property.definition.location) || type?.location;
    losses.add(location ?? where, location ? `${where}: ${what}` : what);
  }
  for (const [type, key] of builtInsInUse(exporting)) {
    const own = definitions[type.name] ?? { type: 'object' };
    const properties = {
      [key]: { type: 'string', indexed: key === 'slug' },
      ...membersOf(own, 'properties'),
    };
    definitions[type.name] = { ...own, properties };
  }
  for (const [name, type] of Object.entries(definitions)) {
    moveOut(exporting, `${name}/methods`, Object.entries(membersOf(type, 'methods')), 'source');
    for (const key of ['readFunction', 'writeFunction'])
      moveOut(exporting, `${name}/functions`, Object.entries(membersOf(type, 'properties')), key, `.${key}`);
  }
  moveOut(
    exporting,
    '_globalMethods',
    methods.map((method) => [String(method.name), method]),
    'source',
  );
  files.set('schema/schema.json', `${JSON.stringify(exported.json, null, 2)}\n`);
}

function membersOf(type: StructrJson, key: string): Record<string, StructrJson> {
  return (type[key] ?? {}) as Record<string, StructrJson>;
}

function builtInsInUse({ graph }: Exporting): [EntityType, string][] {
  const nodes = nodesOf(graph).filter((node) => !node.type.isBuiltIn || isAnyOf(node, 'Page', 'Image'));
  return UNKNOWN_TO_STRUCTR.flatMap((key) => {
    const users = nodes.filter(({ type, values }) => values.has(key) && type.properties.get(key)?.isBuiltIn);
    return [...new Set(users.map(({ type }) => type))].map((type): [EntityType, string] => [type, key]);
  });
}

function moveOut(
  { files }: Exporting,
  folder: string,
  members: [string, StructrJson][],
  key: string,
  ending = '',
): void {
  const names = new Names();
  for (const [name, member] of members) {
    const source = member[key];
    if (typeof source !== 'string') continue;
    const path = `${folder}/${names.take(name)}${ending}`;
    files.set(`schema/${path}`, source);
    member[key] = `./${path}`;
  }
}
