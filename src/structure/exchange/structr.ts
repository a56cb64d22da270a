import { readStructrSchema } from '../../deployment/structr/schema/read.ts';
import { CORBEL_TYPES } from '../../deployment/structr/schema/stock.ts';
import { Problems } from '../../problems/problems.ts';
import { fileSnippet } from '../../problems/snippet.ts';
import {
  type Assignment,
  type EntityDefinition,
  type MethodDefinition,
  PERMISSIONS,
  type Propagation,
  type RelationshipDefinition,
  type SchemaDefinition,
  type TypeDefinition,
  type ViewDefinition,
} from '../../schema/definitions.ts';
import { multiplicityOf } from '../../schema/multiplicity.ts';
import { effectiveDefinition } from '../../schema/overrides.ts';
import { PROPERTY_TYPES } from '../../schema/property-types/index.ts';
import { lossesBetween } from './differences.ts';
import type { Loss } from './loss.ts';
import { MemoryFolder } from './memory-folder.ts';
import { selectTypes } from './select.ts';
import { type StructrJson, structrProperty } from './structr-properties.ts';

/** What `schema.json` holds. */
export interface StructrSchema {
  definitions: Record<string, StructrJson>;
  methods: StructrJson[];
}

/** The named types, or all, as the `schema.json` of Structr 6, with what it cannot hold. Scripts stand inline. */
export function toStructrSchema(
  definition: SchemaDefinition,
  types?: readonly string[],
): { json: StructrSchema; losses: Loss[] } {
  const schema = selectTypes(definition, types);
  const definitions = [
    ...schema.types.map((type) => [type.name, typeJson(type, schema)]),
    ...schema.relationships.map((link) => [link.name, relationshipJson(link)]),
  ];
  const methods = schema.functions.map((method) => ({ name: method.name, ...methodJson(method) }));
  const text = JSON.stringify({ definitions: Object.fromEntries(definitions), methods });
  const unshared = (schema.shared ?? []).map(({ name }) => ({
    where: name,
    what: 'the definition is no longer shared: each use gets a copy',
  }));
  const losses = lossesBetween({ ...schema, shared: [] }, readBack(text));
  return { json: JSON.parse(text), losses: [...unshared, ...losses] };
}

/** What Corbel's own reader makes of the text of a `schema.json`. */
export function readBack(text: string): SchemaDefinition {
  const problems = new Problems();
  const texts = new Map([['schema.json', fileSnippet('schema.json', text)]]);
  return readStructrSchema(new MemoryFolder(texts, problems), problems);
}

function reference(type: string): string {
  return CORBEL_TYPES.has(type) ? `https://structr.org/v1.1/static/${type}` : `#/definitions/${type}`;
}

function unlessEmpty<Item>(items: Item[] | undefined): Item[] | undefined {
  return items?.length ? items : undefined;
}

function objectOf(entries: [string, unknown][]): StructrJson | undefined {
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** One end of a relationship, as a property of its type. */
interface End {
  alias: string;
  isRequired: boolean;
  json: StructrJson;
}

function endsOf({ name }: TypeDefinition, { relationships }: SchemaDefinition): End[] {
  return relationships.flatMap((link) => {
    const end = (alias: string | undefined, other: string, many: boolean, isRequired = false): End[] => {
      const related = { $ref: reference(other) };
      const shape = many ? { type: 'array', items: related } : { type: 'object', ...related };
      return alias ? [{ alias, isRequired, json: { ...shape, $link: reference(link.name) } }] : [];
    };
    return [
      ...(link.source === name
        ? end(link.targetName, link.target, link.manyTargets, link.targetRequired)
        : []),
      ...(link.target === name
        ? end(link.sourceName, link.source, link.manySources, link.sourceRequired)
        : []),
    ];
  });
}

function typeJson(type: TypeDefinition, schema: SchemaDefinition): StructrJson {
  const ends = endsOf(type, schema);
  const grants = Object.entries(type.grants ?? {}).map(([group, rights]): [string, unknown] => [
    group,
    Object.fromEntries(PERMISSIONS.map((right) => [right, rights.includes(right)])),
  ]);
  return {
    type: 'object',
    traits: unlessEmpty(type.traits),
    isAbstract: type.isAbstract || undefined,
    description: type.description,
    tags: unlessEmpty(type.tags),
    changelogDisabled: type.changelog === false || undefined,
    visibleToPublicUsers: type.visibleAlways?.public || undefined,
    visibleToAuthenticatedUsers: type.visibleAlways?.authenticated || undefined,
    grants: objectOf(grants),
    ...entityJson({ ...type, views: viewsOf(type, ends) }, ends),
  };
}

/** Structr puts nothing into `public` unasked, so the view that Corbel would make is spelled out. */
function viewsOf(type: TypeDefinition, ends: End[]): ViewDefinition[] {
  const views = type.views ?? [];
  if (type.tolerant || views.some(({ name }) => name === 'public')) return views;
  const isShown = (assignment: Assignment): boolean => {
    const { type: name, enabled } = effectiveDefinition(assignment);
    return enabled !== false && !PROPERTY_TYPES.get(name)?.type.isSecret;
  };
  const own = [...type.assignments.filter(isShown), ...ends].map(({ alias }) => alias);
  return [...views, { name: 'public', keys: [...new Set(['id', 'type', 'name', ...own])] }];
}

function entityJson(
  { name, assignments, views = [], methods = [] }: EntityDefinition,
  ends: End[],
): StructrJson {
  const values = assignments.map((assignment): End => {
    const definition = effectiveDefinition(assignment);
    const isRequired = multiplicityOf(definition).min > 0 && definition.enabled !== false;
    return { alias: assignment.alias, isRequired, json: structrProperty(definition, name) };
  });
  const properties = [...values, ...ends];
  return {
    required: unlessEmpty(properties.filter((one) => one.isRequired).map(({ alias }) => alias)),
    properties: objectOf(properties.map(({ alias, json }) => [alias, json])),
    views: objectOf(views.map((view) => [view.name, view.keys.toSorted()])),
    viewOrder: objectOf(views.map((view) => [view.name, view.keys.join(', ')])),
    methods: objectOf(methods.map((method) => [method.name, methodJson(method)])),
  };
}

function relationshipJson(link: RelationshipDefinition): StructrJson {
  const cardinality = `${link.manySources ? 'Many' : 'One'}To${link.manyTargets ? 'Many' : 'One'}`;
  const cascade = Object.entries({ delete: link.cascadeDelete, create: link.autocreate });
  return {
    type: 'object',
    rel: link.relType,
    cardinality: cardinality === 'ManyToMany' ? undefined : cardinality,
    $source: reference(link.source),
    $target: reference(link.target),
    sourceName: link.sourceName,
    targetName: link.targetName,
    cascade: objectOf(cascade.filter(([, direction]) => direction && direction !== 'none')),
    ...(link.propagation && propagationJson(link.propagation)),
    ...entityJson(link, []),
  };
}

const RESOLUTIONS = { none: 'None', sourceToTarget: 'Out', targetToSource: 'In', always: 'Both' };
const MASKS = { add: 'Add', keep: 'Keep', remove: 'Remove' };

function propagationJson(propagation: Propagation): StructrJson {
  return {
    aclResolution: RESOLUTIONS[propagation.direction],
    aclReadMask: MASKS[propagation.read],
    aclWriteMask: MASKS[propagation.write],
    aclDeleteMask: MASKS[propagation.delete],
    aclAccessControlMask: MASKS[propagation.accessControl],
    aclHiddenProperties: unlessEmpty(propagation.hiddenProperties)?.join(', '),
  };
}

function methodJson(method: MethodDefinition): StructrJson {
  const parameters = (method.parameters ?? []).map(({ name, type }, index): [string, unknown] => [
    name,
    { parameterIndex: index, parameterType: type },
  ]);
  return {
    source: method.script.source.text.trim(),
    wrapJsInMain: method.script.wrapInMain,
    isStatic: !!method.isStatic,
    isPrivate: !!method.isPrivate,
    returnRawResult: !!method.returnRawResult,
    httpVerb: method.httpVerb ?? 'POST',
    summary: method.summary,
    tags: unlessEmpty(method.tags),
    parameters: objectOf(parameters),
  };
}
