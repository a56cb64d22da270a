import type { Location } from '../problems/problem.ts';
import type { EntityType, LinkProperty, Relationship } from '../schema/schema.ts';
import { Opaque, type Value } from '../values/value.ts';
import { derivedId } from './ids.ts';
import { noteId, noteKey } from './reads.ts';
import { type Members, Roster } from './roster.ts';

/** Where an entity is kept. */
export interface Home {
  /** `file`: a hand-written content file. `export`: a Structr export. `site`: made from the site's code or assets. */
  kind: 'file' | 'export' | 'site' | 'store';
  /** Where the entity, one of its values, or one item of a list value is written. */
  locate(key?: string, index?: number): Location | undefined;
}

/** A node or a link. Only the graph changes one, and only a viewer's handle shows one to scripts. */
export abstract class Entity extends Opaque {
  abstract readonly id: string;
  readonly type: EntityType;
  #values: Map<string, Value>;
  /** Unset until an entity that was made at run time is saved. */
  home: Home | undefined;
  /** The order of creation. */
  rank = 0;
  /** False before it is added to the graph, and after it is removed. */
  exists = false;

  constructor(type: EntityType, values: Map<string, Value>, home?: Home) {
    super();
    this.type = type;
    this.#values = values;
    this.home = home;
  }

  /**
   * Stored values by property name. Keys that start with `#` are Corbel's own and are no properties. Whoever reads
   * a property from here, for a page, has to call `noteKey`.
   */
  get values(): Map<string, Value> {
    this.noteRead();
    return this.#values;
  }

  protected abstract noteRead(): void;

  /** The stored value of a property or else its default, unconverted and without any access check. */
  stored(key: string): Value {
    noteKey(key);
    const value = this.values.get(key);
    if (value !== undefined) return value;
    const property = this.type.properties.get(key);
    return property?.kind === 'value' ? property.default : null;
  }

  /** For the graph alone, which keeps its indexes in step. Null unsets the value. */
  put(key: string, value: Value): void {
    if (this.#values === NO_VALUES) this.#values = new Map();
    if (value === null) this.#values.delete(key);
    else this.#values.set(key, value);
  }

  toText(): string {
    return this.id;
  }
}

/** The `values` of all links that have none, as an empty map is larger than a link. `put` replaces it. */
export const NO_VALUES: Map<string, Value> = Object.assign(new Map(), {
  set(): never {
    throw new TypeError('the values of a link are set through the graph');
  },
});

const NO_LINKS: Members<Link> = new Roster([]);

export class Node extends Entity {
  readonly id: string;
  /** The links at each end, in order. */
  ends: Map<LinkProperty, Roster<Link>> | undefined;
  /** Set on a node outside the graph, such as a thumbnail, that may be read by whoever may read this other one. */
  original: Node | undefined;
  /** Set on a draft beside a live node. No list, index or far end of a link knows of such a next version. */
  live: Node | undefined;
  /** The draft beside this node. */
  nextVersion: Node | undefined;
  /** The links that other nodes' next versions have to this one. */
  pendingLinks: Roster<Link> | undefined;
  /** The path and digest of the one file from which all its values follow, for as long as they do. */
  origin: string | undefined;

  constructor(id: string, type: EntityType, values: Map<string, Value>, home?: Home) {
    super(type, values, home);
    this.id = id;
  }

  protected noteRead(): void {
    noteId(this.id);
  }

  override put(key: string, value: Value): void {
    this.origin = undefined;
    super.put(key, value);
  }

  linksAt(end: LinkProperty): Members<Link> {
    noteId(this.id);
    noteKey(end.name);
    return this.ends?.get(end) ?? NO_LINKS;
  }

  /** The nodes behind a link property, without any access check. */
  related(key: string): Node[] {
    const end = this.type.properties.get(key);
    return end?.kind === 'link' ? Array.from(this.linksAt(end), (link) => link.far(end)) : [];
  }
}

export class Link extends Entity {
  readonly relationship: Relationship;
  readonly source: Node;
  readonly target: Node;
  /** Its place among the source's links, and among the target's. */
  sourceRank = 0;
  targetRank = 0;
  /** Undefined if the id follows from the type and the two nodes. */
  readonly givenId: string | undefined;
  #id: string | undefined;

  constructor(
    id: string | undefined,
    relationship: Relationship,
    source: Node,
    target: Node,
    values: Map<string, Value>,
  ) {
    super(relationship.type, values);
    this.givenId = id;
    this.#id = id;
    this.relationship = relationship;
    this.source = source;
    this.target = target;
  }

  /** Worked out on demand, as few of a site's links are ever asked for theirs. */
  get id(): string {
    this.#id ??= derivedId(this.type.name, this.source.id, this.target.id);
    return this.#id;
  }

  protected noteRead(): void {
    noteId(this.source.id);
  }

  /** The node that `end` leads to along this link. */
  far(end: LinkProperty): Node {
    return end.outgoing ? this.target : this.source;
  }

  rankAt(end: LinkProperty): number {
    return end.outgoing ? this.sourceRank : this.targetRank;
  }
}
