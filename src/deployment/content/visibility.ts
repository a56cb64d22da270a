import { type Entity, Node } from '../../graph/entity.ts';
import type { Graph } from '../../graph/graph.ts';
import type { EntityType } from '../../schema/schema.ts';
import { flagOf, isAbsent } from '../yaml/fields.ts';
import type { YamlEntry } from '../yaml.ts';
import type { Reading } from './reading.ts';

const [PUBLIC, MEMBERS] = ['visibleToPublicUsers', 'visibleToAuthenticatedUsers'];

/** The properties that each key sets. The narrower keys come later, so that they win. */
const SETS = new Map([
  ['public', [PUBLIC, MEMBERS]],
  ['authenticated', [MEMBERS]],
  [PUBLIC, [PUBLIC]],
  [MEMBERS, [MEMBERS]],
  ['draft', ['draft']],
]);

/** The keys that decide who sees an entity. */
export const VISIBILITY_KEYS = [...SETS.keys()];

/** Everything that keeps a node from all but its editors. */
export const INVISIBLE: ReadonlyMap<string, boolean> = new Map([
  [PUBLIC, false],
  [MEMBERS, false],
  ['draft', true],
]);

const NO_FLAGS: ReadonlyMap<string, boolean> = new Map();

/** Whether a key is about visibility. A type's own property `public` or `authenticated` is not. */
export function isVisibilityKey(type: EntityType, key: string): boolean {
  const sets = SETS.get(key);
  return !!sets && sets.includes(key) === type.properties.has(key);
}

/** The key about visibility that a key spells in another case. */
export function visibilityKeyLike(type: EntityType, key: string): string | undefined {
  return VISIBILITY_KEYS.find((own) => own.toLowerCase() === key.toLowerCase() && isVisibilityKey(type, own));
}

/** The flags that some entries set. One bad value hides the entity, as its author may have meant that. */
export function readVisibility(
  type: EntityType,
  entries: YamlEntry[],
  { problems }: Reading,
): ReadonlyMap<string, boolean> {
  if (!entries.some(({ key }) => SETS.has(key))) return NO_FLAGS;
  const flags = new Map<string, boolean>();
  let isBad = false;
  for (const [key, properties] of SETS) {
    const value = entries.find((entry) => entry.key === key)?.value;
    if (isAbsent(value) || !isVisibilityKey(type, key)) continue;
    const flag = flagOf(value, `"${key}"`, problems);
    if (flag === undefined) isBad = true;
    else for (const property of properties) flags.set(property, flag);
  }
  return isBad ? INVISIBLE : flags;
}

/** Stores flags from `readVisibility`. */
export function setVisibility(graph: Graph, entity: Entity, flags: ReadonlyMap<string, boolean>): void {
  for (const [key, flag] of flags)
    if (key !== 'draft' || entity instanceof Node) graph.set(entity, key, flag);
}

/** The keys that can set a flag of a type, the broadest first. */
export function keysOfFlag(type: EntityType, flag: string): string[] {
  return VISIBILITY_KEYS.filter((key) => SETS.get(key)?.includes(flag) && isVisibilityKey(type, key));
}

/** Makes a node public, unless the schema expressly says otherwise of its type. */
export function publish(graph: Graph, node: Node): void {
  if (isPublished(graph, node.type)) for (const key of [PUBLIC, MEMBERS]) graph.set(node, key, true);
}

/** Whether `publish` applies to a type. */
export function isPublished(graph: Graph, type: EntityType): boolean {
  const declares = (name: string): boolean =>
    graph.schema.definition.types.some(
      (declared) => declared.name === name && declared.visibleByDefault?.public !== undefined,
    );
  return !type.lineage.some(({ name }) => declares(name));
}
