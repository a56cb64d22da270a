import { CorbelError } from '../problems/error.ts';
import type { EntityType, LinkProperty, Schema } from '../schema/schema.ts';
import { isSameInZone } from '../values/order.ts';
import type { Value } from '../values/value.ts';
import type { Change } from './change.ts';
import { Directory, hasDerivedId } from './directory.ts';
import { type Entity, Link, NO_VALUES, Node } from './entity.ts';
import { randomId } from './ids.ts';
import { Indexes } from './indexes.ts';
import { ANY_KEY, noteEffect, noteId, noteKey, noteType } from './reads.ts';
import { type Members, Roster } from './roster.ts';
import { isListedBy, versionIn } from './versions.ts';

/**
 * All nodes and links, in memory. Nothing here checks access or validates: loaders write through it,
 * and everything else goes through a viewer's handle.
 */
export class Graph {
  readonly schema: Schema;
  readonly indexes = new Indexes((type) => this.instancesOf(type));
  /** The changes of the innermost open transaction. Writes outside of one, as in loading, cannot be undone. */
  journal: Change[] | undefined;
  /** The journals of the open transactions around that one. */
  readonly suspended: Change[][] = [];
  /** Gives the id of a new entity, from words that describe it. Deploy scripts get the same ids on every load. */
  makeId: (...seed: string[]) => string = randomId;
  /** What is to happen once that transaction has committed. */
  effects: (() => void)[] = [];
  /** Goes up with every change, so that a cache can tell whether it still holds. */
  version = 0;
  /** The drafts beside live nodes. They and their links have ids, but are no instances of their types. */
  readonly nextVersions = new Set<Node>();
  readonly #byId = new Directory();
  /** An entity is in that of its type and those of all its traits. */
  readonly #extents = new Map<EntityType, Roster<Entity>>();
  /** The version at which an inner transaction last committed each value, while an outer one is open. */
  readonly #settled = new Map<Entity, Map<string, number>>();
  #clock = 0;

  constructor(schema: Schema) {
    this.schema = schema;
  }

  get size(): number {
    return this.#byId.size;
  }

  /** The rank that the next entity will get at least. */
  get nextRank(): number {
    return this.#clock + 1;
  }

  get(id: string): Entity | undefined {
    noteId(id);
    return this.#byId.get(id);
  }

  /** The instances of a type and its subtypes, oldest first. */
  instancesOf(type: EntityType): Iterable<Entity> {
    noteType(type);
    return this.#extents.get(type) ?? [];
  }

  countOf(type: EntityType): number {
    noteType(type);
    return this.#extents.get(type)?.size ?? 0;
  }

  /** Adds a new node, or a new link between two nodes of the graph. */
  add<Kind extends Entity>(entity: Kind): Kind {
    if (!hasDerivedId(entity) && this.#byId.get(entity.id))
      throw new CorbelError('duplicate-id', `the id ${entity.id} is taken`);
    entity.rank = ++this.#clock;
    if (entity instanceof Link) entity.sourceRank = entity.targetRank = entity.rank;
    this.#attach(entity);
    this.journal?.push({ kind: 'add', entity });
    return entity;
  }

  /** Stores a value; null unsets it. Says whether that changed anything. */
  set(entity: Entity, key: string, after: Value): boolean {
    noteEffect();
    const before = entity.values.get(key) ?? null;
    if (isSameInZone(before, after) && before?.constructor === after?.constructor) return false;
    this.#assign(entity, key, after);
    this.journal?.push({ kind: 'set', entity, key, before, after, version: this.version });
    return true;
  }

  /** Removes a link, or a node with its links and its next version. Its values stay readable. */
  remove(entity: Entity): void {
    if (!entity.exists) return;
    if (entity instanceof Node && entity.nextVersion) this.remove(entity.nextVersion);
    for (const link of linksOf(entity)) this.remove(link);
    this.#detach(entity);
    this.journal?.push({ kind: 'remove', entity });
  }

  /**
   * Links two nodes unless they are linked already. A link that an end has no room for any more is removed.
   * With null for an id, the link gets the one that follows from its type and nodes.
   */
  link(near: Node, end: LinkProperty, far: Node, id?: string | null): Link {
    const known = findLink(near, end, far);
    if (known) return known;
    if (!end.many && !far.live) for (const link of near.linksAt(end)) this.remove(link);
    if (!end.opposite.many && !near.live) for (const link of far.linksAt(end.opposite)) this.remove(link);
    const source = end.outgoing ? near : far;
    const target = end.outgoing ? far : near;
    const linkId = id === undefined ? this.makeId(end.relationship.type.name, source.id, target.id) : id;
    return this.add(new Link(linkId ?? undefined, end.relationship, source, target, NO_VALUES));
  }

  /** Moves these links of a node to the back of their end, in this order. */
  order(node: Node, end: LinkProperty, links: Link[]): void {
    noteEffect();
    const present = [...node.linksAt(end)].slice(-links.length);
    if (links.every((link, index) => link === present[index])) return;
    const before = new Map(links.map((link) => [link, link.rankAt(end)]));
    for (const link of links) setRank(link, end, ++this.#clock);
    sortEnd(node, end);
    this.version++;
    this.journal?.push({ kind: 'order', entity: node, end, before });
  }

  /** Gives new links, in their order, ranks from `rank` up to the next, as if they had been made in place of `old`. */
  backdate(links: Link[], rank: number, old: Link[]): void {
    for (const [index, link] of links.entries())
      link.rank = link.sourceRank = link.targetRank = rank + index / links.length;
    for (const { source, target, relationship } of links) {
      sortEnd(source, relationship.forward);
      sortEnd(target, relationship.backward);
    }
    for (const node of new Set([...links, ...old].flatMap(({ source, target }) => [source, target])))
      sortEnds(node);
    this.#sortExtents(links);
  }

  /** Notes what a transaction that has ended leaves behind, so that an outer one does not take it back. */
  settle(committed: readonly Change[]): void {
    if (!this.journal && this.#settled.size > 0) this.#settled.clear();
    for (const change of this.journal ? committed : []) {
      if (change.kind !== 'set') continue;
      const versions = this.#settled.get(change.entity) ?? new Map<string, number>();
      this.#settled.set(change.entity, versions.set(change.key, change.version));
    }
  }

  /**
   * Takes changes back, the last first. An inner transaction may have committed on top of them meanwhile:
   * what it removed stays removed, and what it hung on an entity that now goes, goes too.
   */
  undo(changes: Change[]): void {
    const restored: Entity[] = [];
    const reordered = new Map<Node, Set<LinkProperty>>();
    const reorder = (node: Node, end: LinkProperty): void => {
      reordered.set(node, (reordered.get(node) ?? new Set<LinkProperty>()).add(end));
    };
    for (const change of changes.toReversed()) {
      const { entity } = change;
      if (change.kind === 'set') {
        const settledAt = this.#settled.get(entity)?.get(change.key) ?? 0;
        if (settledAt < change.version) this.#assign(entity, change.key, change.before);
      } else if (change.kind === 'order') {
        for (const [link, rank] of change.before) setRank(link, change.end, rank);
        reorder(change.entity, change.end);
      } else if (change.kind === 'add') {
        for (const gone of [...linksOf(entity), entity]) if (gone.exists) this.#detach(gone);
      } else if (!this.#byId.get(entity.id) && (!(entity instanceof Link) || hasRoom(entity))) {
        this.#attach(entity);
        restored.push(entity);
      }
    }
    for (const link of restored.filter((entity) => entity instanceof Link)) {
      reorder(link.source, link.relationship.forward);
      reorder(link.target, link.relationship.backward);
    }
    for (const [node, ends] of reordered) for (const end of ends) sortEnd(node, end);
    this.#sortExtents(restored);
    this.version++;
  }

  #sortExtents(entities: Entity[]): void {
    for (const type of new Set(entities.flatMap((entity) => entity.type.lineage))) {
      this.#extents.set(
        type,
        new Roster([...(this.#extents.get(type) ?? [])].sort((a, b) => a.rank - b.rank)),
      );
    }
  }

  #assign(entity: Entity, key: string, value: Value): void {
    const isIndexed = entity.exists && !versionIn(entity);
    if (isIndexed) this.indexes.update('remove', entity, key);
    entity.put(key, value);
    if (isIndexed) this.indexes.update('add', entity, key);
    this.version++;
  }

  #attach(entity: Entity): void {
    noteEffect();
    entity.exists = true;
    this.#byId.add(entity);
    this.version++;
    if (entity instanceof Link) {
      holderOf(entity, entity.source, entity.relationship.forward).add(entity);
      holderOf(entity, entity.target, entity.relationship.backward).add(entity);
    } else if (entity instanceof Node && entity.live) {
      entity.live.nextVersion = entity;
      this.nextVersions.add(entity);
    }
    if (versionIn(entity)) return;
    for (const type of entity.type.lineage) {
      const extent = this.#extents.get(type);
      if (extent) extent.add(entity);
      else this.#extents.set(type, new Roster([entity]));
    }
    this.indexes.update('add', entity);
  }

  #detach(entity: Entity): void {
    noteEffect();
    if (!versionIn(entity)) this.indexes.update('remove', entity);
    entity.exists = false;
    this.#byId.delete(entity);
    for (const type of entity.type.lineage) this.#extents.get(type)?.delete(entity);
    if (entity instanceof Link) {
      holderOf(entity, entity.source, entity.relationship.forward).delete(entity);
      holderOf(entity, entity.target, entity.relationship.backward).delete(entity);
    } else if (entity instanceof Node && entity.live) {
      entity.live.nextVersion = undefined;
      this.nextVersions.delete(entity);
    }
    this.version++;
  }
}

/** The link from `near` to `far` at that end, found from whichever side has fewer. */
export function findLink(near: Node, end: LinkProperty, far: Node): Link | undefined {
  const here = near.linksAt(end);
  const there = far.linksAt(end.opposite);
  const isHere = near.live || (!far.live && here.size <= there.size);
  for (const link of isHere ? here : there) {
    if (link.far(end) === far && link.far(end.opposite) === near) return link;
  }
  return undefined;
}

/** All links of a node, in both directions, with those that next versions have to it. */
export function linksOf(entity: Entity): Link[] {
  if (!(entity instanceof Node)) return [];
  noteId(entity.id);
  noteKey(ANY_KEY);
  return [...(entity.ends?.values() ?? []), entity.pendingLinks ?? []].flatMap((links) => [...links]);
}

function hasRoom({ source, target, relationship: { forward, backward } }: Link): boolean {
  if (!source.exists || !target.exists || findLink(source, forward, target)) return false;
  const fits = (node: Node, end: LinkProperty, other: Node): boolean =>
    end.many || !!other.live || node.linksAt(end).size === 0;
  return fits(source, forward, target) && fits(target, backward, source);
}

/** Where one of a link's nodes keeps it. */
function holderOf(link: Link, node: Node, end: LinkProperty): Roster<Link> {
  if (!isListedBy(link, node)) {
    node.pendingLinks ??= new Roster([]);
    return node.pendingLinks;
  }
  node.ends ??= new Map();
  const known = node.ends.get(end);
  if (known) return known;
  const links = new Roster<Link>([]);
  node.ends.set(end, links);
  return links;
}

function setRank(link: Link, end: LinkProperty, rank: number): void {
  link[end.outgoing ? 'sourceRank' : 'targetRank'] = rank;
}

/** Puts the ends of a node into the order in which each got its first link. */
function sortEnds(node: Node): void {
  const firstOf = (links: Members<Link>): number =>
    [...links].reduce((least, { rank }) => Math.min(least, rank), Number.MAX_VALUE);
  node.ends = new Map([...(node.ends ?? [])].sort(([, a], [, b]) => firstOf(a) - firstOf(b)));
}

function sortEnd(node: Node, end: LinkProperty): void {
  node.ends?.set(end, new Roster([...node.linksAt(end)].sort((a, b) => a.rankAt(end) - b.rankAt(end))));
}
