import { type Entity, type Home, Link, type Node } from '../../graph/entity.ts';
import type { DottedKey } from '../../schema/dotted-keys.ts';
import type { EntityType, LinkProperty } from '../../schema/schema.ts';
import type { Loading } from '../loading.ts';
import type { YamlEntry } from '../yaml.ts';
import type { Ledger } from './ledger.ts';
import { type Place, Source } from './source.ts';

/** What the readers of hand-written content share. */
export interface Reading extends Pick<Loading, 'folder' | 'settings' | 'graph' | 'problems' | 'claimed'> {
  sources: Map<Entity, Source>;
  ledger: Ledger;
  /** Links wait until all nodes exist. */
  pendingLinks: PendingLinks[];
  /** So do groups, which can hold links. */
  pendingGroups: Map<Entity, PendingGroup[]>;
  /** The nodes of files that were reported as unreadable. Without a slug, any node of the type may be one. */
  lost: { type: EntityType; slug?: string }[];
}

/** The links that one key of a node states. */
export interface PendingLinks {
  node: Node;
  end: LinkProperty;
  entry: YamlEntry;
}

/** One key of a file that is a group, or leads into one. */
export interface PendingGroup extends Pick<DottedKey, 'group' | 'steps'> {
  entry: YamlEntry;
  locale: string | undefined;
}

/** Makes a place the home of a new entity. */
export function settle(reading: Reading, entity: Entity, kind: Home['kind'], place: Place): Source {
  const source = new Source(kind, entity.type, place);
  entity.home = source;
  // Links are many, and `knownSource` finds theirs.
  if (!(entity instanceof Link)) reading.sources.set(entity, source);
  return source;
}

/** What has been recorded of an entity so far. */
export function knownSource({ sources }: Reading, entity: Entity): Source | undefined {
  return entity instanceof Link && entity.home instanceof Source ? entity.home : sources.get(entity);
}

/** The record of what is hand-written about an entity, also of one whose home lies elsewhere. */
export function sourceOf(reading: Reading, entity: Entity): Source {
  const known = knownSource(reading, entity);
  if (known) return known;
  const source = new Source('site', entity.type, { location: entity.home?.locate() });
  reading.sources.set(entity, source);
  return source;
}

/** The files below a folder that no Structr sidecar accounts for. */
export function unclaimedFiles({ folder, claimed }: Reading, path: string): string[] {
  return folder.list(path).filter((file) => !claimed.has(file));
}
