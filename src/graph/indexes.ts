import type { EntityType } from '../schema/schema.ts';
import { compareKeys, type Key, keyOf } from '../values/order.ts';
import { toList, type Value } from '../values/value.ts';
import type { Entity } from './entity.ts';
import { noteType, Recorder } from './reads.ts';

/** Something that is kept in step with the instances of a type. */
export interface Index {
  /** The properties that it is made from. */
  readonly keys: readonly string[];
  /** Called after an entity came to be, or got a new value for one of the keys. */
  add(entity: Entity): void;
  /** Called while the entity still has the values that it was added with. */
  remove(entity: Entity): void;
}

/** The indexes of a graph. Each is built when it is first asked for. */
export class Indexes {
  readonly #byType = new Map<EntityType, Map<string, Index>>();
  readonly #instancesOf: (type: EntityType) => Iterable<Entity>;

  constructor(instancesOf: (type: EntityType) => Iterable<Entity>) {
    this.#instancesOf = instancesOf;
  }

  /** The index of that name over a type and its subtypes. `make` gives an empty one. A name needs a space. */
  use<Kind extends Index>(type: EntityType, name: string, make: () => Kind): Kind {
    const indexes = this.#byType.get(type) ?? new Map<string, Index>();
    const known = indexes.get(name);
    const index = (known as Kind | undefined) ?? make();
    noteType(type, index.keys);
    if (known) return index;
    // The run that happens to need an index first depends on no more of it than any later one.
    new Recorder().during(() => {
      for (const entity of this.#instancesOf(type)) index.add(entity);
    });
    this.#byType.set(type, indexes.set(name, index));
    return index;
  }

  hashed(type: EntityType, ...keys: string[]): HashIndex {
    // One key is its own name, since joining a name would take longer than most look-ups.
    const name = keys.length === 1 ? (keys[0] as string) : `hash ${keys.join(' ')}`;
    return this.use(type, name, () => new HashIndex(keys));
  }

  items(type: EntityType, key: string): ItemIndex {
    return this.use(type, `items ${key}`, () => new ItemIndex(key));
  }

  sorted(type: EntityType, key: string): SortedIndex {
    return this.use(type, `sorted ${key}`, () => new SortedIndex(key));
  }

  /** Calls `add` or `remove` on each index that covers the entity, or just on those made from `key`. */
  update(action: 'add' | 'remove', entity: Entity, key?: string): void {
    if (this.#byType.size === 0) return;
    for (const type of entity.type.lineage) {
      for (const index of this.#byType.get(type)?.values() ?? []) {
        if (key === undefined || index.keys.includes(key)) index[action](entity);
      }
    }
  }
}

/** Finds entities by the exact value of one property, or of several together. */
export class HashIndex implements Index {
  readonly keys: readonly string[];
  /** Most values are held by one entity, which then needs no set. */
  readonly #buckets = new Map<Key, Entity | Set<Entity>>();

  constructor(keys: readonly string[]) {
    this.keys = keys;
  }

  keyFor(entity: Entity): Key {
    const { keys } = this;
    return keyOf(
      keys.length === 1
        ? indexedValue(entity, keys[0] as string)
        : keys.map((key) => indexedValue(entity, key)),
    );
  }

  get(key: Key): Iterable<Entity> {
    const bucket = this.#buckets.get(key);
    return bucket instanceof Set ? bucket : bucket ? [bucket] : [];
  }

  count(key: Key): number {
    const bucket = this.#buckets.get(key);
    return bucket instanceof Set ? bucket.size : Number(!!bucket);
  }

  add(entity: Entity): void {
    const key = this.keyFor(entity);
    if (key === null) return;
    const bucket = this.#buckets.get(key);
    if (bucket instanceof Set) bucket.add(entity);
    else this.#buckets.set(key, bucket ? new Set([bucket, entity]) : entity);
  }

  remove(entity: Entity): void {
    const key = this.keyFor(entity);
    const bucket = this.#buckets.get(key);
    if (bucket instanceof Set) bucket.delete(entity);
    if (bucket === entity || (bucket instanceof Set && bucket.size === 0)) this.#buckets.delete(key);
  }
}

/** Finds entities by one item of a list property. */
export class ItemIndex implements Index {
  readonly keys: readonly [string];
  readonly #holders = new Map<Key, Set<Entity>>();

  constructor(key: string) {
    this.keys = [key];
  }

  get(key: Key): ReadonlySet<Entity> {
    return this.#holders.get(key) ?? new Set();
  }

  add(entity: Entity): void {
    for (const key of toList(entity.stored(this.keys[0])).map(keyOf)) {
      this.#holders.set(key, (this.#holders.get(key) ?? new Set<Entity>()).add(entity));
    }
  }

  remove(entity: Entity): void {
    for (const key of toList(entity.stored(this.keys[0])).map(keyOf)) {
      const holders = this.#holders.get(key);
      if (holders?.delete(entity) && holders.size === 0) this.#holders.delete(key);
    }
  }
}

/** An unset Boolean is false to queries, so it is to indexes. */
function indexedValue(entity: Entity, key: string): Value {
  const stored = entity.stored(key);
  const property = stored === null ? entity.type.properties.get(key) : undefined;
  return property?.kind === 'value' && property.codec.empty === false ? false : stored;
}

export interface SortedEntry {
  key: Key;
  entity: Entity;
}

/** Up to this many waiting changes are spliced in one by one; more are merged in one pass. */
const FEW_CHANGES = 32;

/** Entities in ascending order of one property, ties in order of creation. Changes wait for the next read. */
export class SortedIndex implements Index {
  readonly keys: readonly [string];
  #entries: SortedEntry[] = [];
  readonly #added = new Map<Entity, Key>();
  readonly #removed = new Map<Entity, Key>();

  constructor(key: string) {
    this.keys = [key];
  }

  add(entity: Entity): void {
    this.#added.set(entity, keyOf(indexedValue(entity, this.keys[0])));
  }

  remove(entity: Entity): void {
    if (!this.#added.delete(entity)) this.#removed.set(entity, keyOf(indexedValue(entity, this.keys[0])));
  }

  get entries(): readonly SortedEntry[] {
    if (this.#added.size + this.#removed.size > 0) this.#catchUp();
    return this.#entries;
  }

  #catchUp(): void {
    const added = Array.from(this.#added, ([entity, key]) => ({ key, entity }));
    if (added.length + this.#removed.size > FEW_CHANGES) {
      const kept = this.#entries.filter((entry) => !this.#removed.has(entry.entity));
      this.#entries = kept.concat(added).sort(compareEntries);
    } else {
      const placeOf = (entry: SortedEntry): number =>
        firstWhere(this.#entries, (other) => compareEntries(other, entry) >= 0);
      for (const [entity, key] of this.#removed) this.#entries.splice(placeOf({ key, entity }), 1);
      for (const entry of added) this.#entries.splice(placeOf(entry), 0, entry);
    }
    this.#added.clear();
    this.#removed.clear();
  }
}

function compareEntries(a: SortedEntry, b: SortedEntry): number {
  return compareKeys(a.key, b.key) || a.entity.rank - b.entity.rank;
}

/** Binary search for the first entry that passes a test which all later ones pass too. */
export function firstWhere(entries: readonly SortedEntry[], test: (entry: SortedEntry) => boolean): number {
  let [low, high] = [0, entries.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(entries[middle] as SortedEntry)) high = middle;
    else low = middle + 1;
  }
  return low;
}
