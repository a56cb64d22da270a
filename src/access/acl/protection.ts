import type { Entity } from '../../graph/entity.ts';
import type { Graph } from '../../graph/graph.ts';
import type { PermissionLayer, PropertyDefinition, TypeDefinition } from '../../schema/definitions.ts';
import { isOptionOn } from '../../schema/options.ts';
import { pathOf, valueProperties } from '../../schema/paths.ts';
import type { EntityType, LinkProperty } from '../../schema/schema.ts';
import { toList } from '../../values/value.ts';
import { policyOf } from '../policy.ts';
import { DEFAULT_WORKFLOW, type Workflow } from '../workflow/workflow.ts';
import type { Acl } from './acl.ts';

/** The ACLs and the workflow of one type. The ACLs of a layer that is off are left out. */
export interface Protection {
  layers: ReadonlySet<PermissionLayer>;
  typeAcl: Acl | undefined;
  defaultAcl: Acl | undefined;
  multipleAcls: boolean;
  /** By key, or inside groups by dotted path. */
  propertyAcls: ReadonlyMap<string, Acl>;
  stepAcls: ReadonlyMap<string, Acl>;
  workflow: Workflow;
  /** The links with the option `VISIBLE.WITH`: the flags count only for viewers who may read what these lead to. */
  visibleWith: LinkProperty[];
}

/** The protection of a type, worked out once. */
export function protectionOf(graph: Graph, type: EntityType): Protection {
  const { protections } = policyOf(graph);
  const known = protections.get(type);
  if (known) return known;
  const protection = workOut(graph, type);
  protections.set(type, protection);
  return protection;
}

/** The definition that gives a type a setting: its own, else that of its nearest trait. */
export function declaring(
  { schema }: Graph,
  type: EntityType,
  key: keyof TypeDefinition,
): TypeDefinition | undefined {
  const declared = schema.definition.types.filter((each) => each[key] !== undefined);
  return type.lineage.flatMap(({ name }) => declared.filter((each) => each.name === name)).at(-1);
}

/** The values and links of a type that name an ACL, by key or dotted path, each with its settings. */
export function propertiesWithAcl(type: EntityType): [string, PropertyDefinition][] {
  const all: [string, PropertyDefinition | undefined][] = [];
  for (const property of valueProperties(type)) all.push([pathOf(property), property.definition]);
  for (const { kind, name, definition } of type.properties.values())
    if (kind === 'link') all.push([name, type.refinedLinks.get(name) ?? definition]);
  return all.filter((entry): entry is [string, PropertyDefinition] => !!entry[1]?.acl);
}

/** The ACLs that an instance names itself. */
export function ownAclNames(entity: Entity): string[] {
  const names = entity.values.get('acls');
  return names && entity.type.properties.get('acls')?.isBuiltIn ? toList(names).map(String) : [];
}

/** The ACLs that count for an instance: its own, else the type's default. */
export function aclsOn(graph: Graph, entity: Entity): Acl[] {
  const names = ownAclNames(entity);
  if (names.length > 0) return names.map((name) => aclNamed(graph, name));
  const { defaultAcl } = protectionOf(graph, entity.type);
  return defaultAcl ? [defaultAcl] : [];
}

/** A name that is not declared gives nothing to anybody. */
function aclNamed(graph: Graph, name: string): Acl {
  return policyOf(graph).acls.get(name) ?? { name, rights: new Map() };
}

function workOut(graph: Graph, type: EntityType): Protection {
  const setting = <Key extends keyof TypeDefinition>(key: Key): TypeDefinition[Key] | undefined =>
    declaring(graph, type, key)?.[key];
  const { workflows } = policyOf(graph);
  const workflowName = setting('workflow') ?? (type.isBuiltIn ? '' : DEFAULT_WORKFLOW.name);
  const workflow = workflows.get(workflowName) ?? DEFAULT_WORKFLOW;
  const [typeAcl, defaultAcl] = [setting('acl'), setting('defaultAcl')];
  const byProperty = propertiesWithAcl(type).map(([key, { acl = '' }]): [string, string] => [key, acl]);
  const byStep = workflow.steps.flatMap(({ name, acl }): [string, string][] => (acl ? [[name, acl]] : []));

  const layers = new Set(setting('permissions') ?? (['instance'] as const));
  if (!setting('permissions')) {
    if (typeAcl) layers.add('type');
    if (byProperty.length > 0) layers.add('property');
    if (byStep.length > 0) layers.add('step');
  }
  const resolve = (layer: PermissionLayer, names: [string, string][]): Map<string, Acl> =>
    new Map(layers.has(layer) ? names.map(([key, name]) => [key, aclNamed(graph, name)]) : []);
  return {
    layers,
    typeAcl: typeAcl && layers.has('type') ? aclNamed(graph, typeAcl) : undefined,
    defaultAcl: defaultAcl && layers.has('instance') ? aclNamed(graph, defaultAcl) : undefined,
    multipleAcls: setting('multipleAcls') ?? true,
    propertyAcls: resolve('property', byProperty),
    stepAcls: resolve('step', byStep),
    workflow,
    visibleWith: linksWithOption(type, 'VISIBLE.WITH'),
  };
}

function linksWithOption(type: EntityType, option: string): LinkProperty[] {
  return [...type.properties.values()]
    .filter((property) => property.kind === 'link')
    .filter(({ name, definition }) =>
      isOptionOn((type.refinedLinks.get(name) ?? definition)?.options, option),
    );
}

/** The keys and paths of all properties that an ACL guards on some type. */
export function guardedKeysOf(graph: Graph): ReadonlySet<string> {
  const policy = policyOf(graph);
  policy.guardedKeys ??= new Set(
    [...graph.schema.types.values()]
      .flatMap((type) => propertiesWithAcl(type).map(([key]) => key))
      .filter((name) => name !== 'id' && name !== 'type'),
  );
  return policy.guardedKeys;
}
