import { createRequire } from 'node:module';
import type { PropertyDefinition, SchemaDefinition, TypeDefinition } from '../../schema/definitions.ts';
import { itemTypeName } from '../../schema/multiplicity.ts';
import { declaredTypes, membersOf } from '../../schema/outline.ts';
import { definitionData, memberData } from './print-properties.ts';
import {
  mapOf,
  methodsData,
  optionsData,
  type Printed,
  type PrintedMap,
  unlessEmpty,
  viewsData,
} from './print-values.ts';

export { assignmentData, definitionData, linkData, memberData } from './print-properties.ts';
export { methodData, optionsData, type Printed, type PrintedMap } from './print-values.ts';

/** Hand-written files that read back as this schema, by file name such as `Post.yaml`. */
export function printSchema(schema: SchemaDefinition): Map<string, string> {
  return new Map([...schemaData(schema)].map(([file, data]) => [file, printYaml(data)]));
}

/** What each file of `printSchema` says. */
export function schemaData(schema: SchemaDefinition): Map<string, PrintedMap> {
  const files = new Map(declaredTypes(schema).map((type) => [`${type.name}.yaml`, typeData(type, schema)]));
  const [shared, functions] = [unlessEmpty(sharedData(schema.shared ?? [])), methodsData(schema.functions)];
  if (shared) files.set('_shared.yaml', shared);
  if (functions) files.set('_functions.yaml', functions);
  return files;
}

/** What the file of a type says, with the links that it declares. */
export function typeData(type: TypeDefinition, schema: SchemaDefinition): PrintedMap {
  const { label, description, storage, changelog, acl, defaultAcl, permissions, multipleAcls, workflow } =
    type;
  const { public: isPublic, authenticated } = type.visibleByDefault ?? {};
  const { api, visibleAlways } = type;
  const members = membersOf(type, schema);
  return mapOf({
    ...{ label, description, abstract: type.isAbstract || undefined, traits: unlessEmpty(type.traits) },
    ...{ public: isPublic, authenticated: authenticated === isPublic ? undefined : authenticated },
    visibleAlways:
      visibleAlways && (['public', 'authenticated'] as const).filter((key) => visibleAlways[key]),
    ...{ storage, changelog, tags: unlessEmpty(type.tags) },
    grants: unlessEmpty(new Map(Object.entries(type.grants ?? {}))),
    api: unlessEmpty(
      mapOf({ public: unlessEmpty(api?.public), authenticated: unlessEmpty(api?.authenticated) }),
    ),
    ...{ permissions, acl, defaultAcl, multipleAcls, workflow, options: optionsData(type.options) },
    properties: unlessEmpty(new Map(members.map((one) => [one.alias, memberData(one, schema.shared ?? [])]))),
    views: viewsData(type.views),
    methods: methodsData(type.methods),
  });
}

/** What `_shared.yaml` says. */
export function sharedData(shared: PropertyDefinition[]): PrintedMap {
  const [properties, groups]: [PrintedMap, PrintedMap] = [new Map(), new Map()];
  for (const definition of shared) {
    const isGroup = itemTypeName(definition.type) === 'Group';
    const repeats = isGroup && definition.type !== 'Group' && !definition.multiplicity;
    const multiplicity = repeats
      ? { min: definition.notNull ? 1 : 0, max: Infinity }
      : definition.multiplicity;
    const data = definitionData({ ...definition, multiplicity }, shared);
    if (isGroup && data instanceof Map) data.delete('type');
    (isGroup ? groups : properties).set(definition.name, data);
  }
  return mapOf({ properties: unlessEmpty(properties), groups: unlessEmpty(groups) });
}

/** The maps that list one member a line, however short they are. */
const LISTINGS = ['properties', 'groups', 'views', 'methods'];
const LINE = 80;

/** Data as YAML, with short settings between braces on one line. */
export function printYaml(data: PrintedMap): string {
  if (data.size === 0) return '';
  const { Document, isCollection, isMap }: typeof import('yaml') = createRequire(import.meta.url)('yaml');
  const document = new Document(data, { aliasDuplicateObjects: false });
  const layOut = (node: unknown, map: PrintedMap): void => {
    for (const [key, value] of map) {
      const child = isMap(node) ? node.get(key, true) : undefined;
      if (isCollection(child) && widthOf(value, key) <= LINE) child.flow = true;
      else if (value instanceof Map) layOut(child, value);
    }
  };
  layOut(document.contents, data);
  return document.toString({ lineWidth: 0 });
}

function widthOf(data: Printed, key = ''): number {
  if (Array.isArray(data)) return data.reduce((sum: number, item) => sum + widthOf(item), key.length);
  if (!(data instanceof Map))
    return String(data).includes('\n') ? Infinity : key.length + `${data}`.length + 4;
  if (LISTINGS.includes(key) && data.size > 0) return Infinity;
  return [...data].reduce((sum, [name, value]) => sum + widthOf(value, name), key.length + 4);
}
