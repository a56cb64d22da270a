import { type Entity, Link, Node } from '../../graph/entity.ts';
import type { Graph } from '../../graph/graph.ts';
import { LINK, NODE } from '../../schema/built-in/core.ts';
import type { Visibility } from '../../schema/definitions.ts';
import { requireType } from '../../schema/lookup.ts';
import { isA } from '../../schema/schema.ts';

/** The keys of the two visibility flags. */
export const FLAGS = ['visibleToPublicUsers', 'visibleToAuthenticatedUsers'] as const;

/** The nodes of a type and its subtypes, oldest first. */
export function nodesOf(graph: Graph, type = NODE): Node[] {
  return [...graph.instancesOf(requireType(graph.schema, type))].filter((node) => node instanceof Node);
}

/** All links, oldest first. */
export function allLinks(graph: Graph): Link[] {
  return [...graph.instancesOf(requireType(graph.schema, LINK))].filter((link) => link instanceof Link);
}

/** Whether an entity has one of these types. */
export function isAnyOf({ type }: Entity, ...names: string[]): boolean {
  return names.some((name) => isA(type, name));
}

/** The flags that an entity has, by itself or by its type's default. */
export function flagsOf({ values, type: { visibleByDefault } }: Entity): Visibility {
  return {
    public: (values.get(FLAGS[0]) ?? visibleByDefault.public) === true,
    authenticated: (values.get(FLAGS[1]) ?? visibleByDefault.authenticated) === true,
  };
}

/** The `name` of an entity, or an empty text. */
export function nameOf(entity: Entity): string {
  return String(entity.stored('name') ?? '');
}
