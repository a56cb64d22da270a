import { NODE } from '../schema/built-in/core.ts';
import { requireType } from '../schema/lookup.ts';
import type { Property } from '../schema/schema.ts';
import type { ValueMap } from '../values/value.ts';
import { type Entity, type Home, Link, Node } from './entity.ts';
import type { Graph } from './graph.ts';
import { derivedId } from './ids.ts';

/** The key under which a next version holds the id of its live node. */
export const VERSION_OF = '#draftOf';

/** What decides who has access, and what happened at creation, belongs to a node and not to one version of it. */
const SHARED = ['visibleToPublicUsers', 'visibleToAuthenticatedUsers', 'createdDate', 'createdBy'];

/** The next version of a node, empty and yet to be added to the graph. Its id is the same each time. */
export function newVersion(live: Node, home?: Home): Node {
  const values: ValueMap = new Map([[VERSION_OF, live.id]]);
  const version = new Node(derivedId(VERSION_OF, live.id), live.type, values, home);
  version.live = live;
  return version;
}

/** The next version that an entity is, or that it is a link of. */
export function versionIn(entity: Entity): Node | undefined {
  if (entity instanceof Link) return versionIn(entity.source) ?? versionIn(entity.target);
  return entity instanceof Node && entity.live ? entity : undefined;
}

/** Whether a node's end lists a link. That of a next version is listed by that version alone. */
export function isListedBy(link: Link, node: Node): boolean {
  return (versionIn(link) ?? node) === node;
}

/** Some entities, each followed by its next version if it has one. */
export function* withVersions(entities: Iterable<Entity>): Generator<Entity> {
  for (const entity of entities) {
    yield entity;
    if (entity instanceof Node && entity.nextVersion) yield entity.nextVersion;
  }
}

/** All nodes of a graph, each followed by its next version if it has one. */
export function allNodes(graph: Graph): Node[] {
  return [...withVersions(graph.instancesOf(requireType(graph.schema, NODE)))] as Node[];
}

/** Whether all versions of a node have a property in common. A to-many inverse is the other nodes' word. */
export function isShared(property: Property): boolean {
  const { name, isBuiltIn } = property;
  if (property.kind === 'value') return SHARED.includes(name) || (isBuiltIn && name === 'acls');
  const isDeclared = property.outgoing || !!property.relationship.definition.backward;
  return isBuiltIn || name === '' || (property.many && !isDeclared);
}

/** Whether a property is a part of the content that publishing moves from a next version to the live node. */
export function isVersioned(property: Property): boolean {
  if (isShared(property)) return false;
  if (property.kind === 'link') return true;
  return !property.type.isComputed && !property.definition.system && !isStepProperty(property);
}

/** Whether a property is one of the two spellings of a node's step. */
export function isStepProperty({ name, isBuiltIn }: Property): boolean {
  return name === 'draft' || (name === 'step' && isBuiltIn);
}
