import type {
  Assignment,
  PropertyDefinition,
  RelationshipDefinition,
  TypeDefinition,
} from '../definitions.ts';

type Properties = Record<string, string | Omit<PropertyDefinition, 'name'>>;

/** A built-in type. `inPublic` names what its `public` view has besides id, type and name. */
export function builtInType(
  name: string,
  { inPublic, ...settings }: Partial<TypeDefinition> & { inPublic?: string },
  properties: Properties = {},
): TypeDefinition {
  const keys = ['id', 'type', 'name', ...(inPublic?.split(' ') ?? [])];
  return {
    name,
    assignments: assign(properties),
    views: inPublic === undefined ? [] : [{ name: 'public', keys }],
    ...settings,
  };
}

/** An end: its type, the name under which the other end sees it, and how many may stand there. */
type End = [type: string, name: string | undefined, count: '1' | '*'];

/** A built-in relationship. */
export function builtInRelationship(
  [source, sourceName, sources]: End,
  relType: string,
  [target, targetName, targets]: End,
  settings: Partial<RelationshipDefinition> = {},
): RelationshipDefinition {
  return {
    name: `${source}${relType}${target}`,
    assignments: [],
    relType,
    source,
    target,
    sourceName,
    targetName,
    manySources: sources === '*',
    manyTargets: targets === '*',
    ...settings,
  };
}

export function assign(properties: Properties): Assignment[] {
  return Object.entries(properties).map(([name, settings]) => ({
    alias: name,
    definition: { name, ...(typeof settings === 'string' ? { type: settings } : settings) },
  }));
}

/** A property that Corbel works out; `typeHint` is the type of its value. */
export function derived(typeHint: string): Omit<PropertyDefinition, 'name'> {
  return { type: 'Derived', typeHint };
}

/** A property that only Corbel writes. */
export function system(type: string): Omit<PropertyDefinition, 'name'> {
  return { type, system: true };
}
