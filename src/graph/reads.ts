import type { EntityType } from '../schema/schema.ts';

/** What some work read, as plain data. Its result holds until `Changes` affect it or `until` has come. */
export interface Reads {
  /** The nodes that were looked at, and the ids that were looked for. A link counts as its source. */
  ids: readonly string[];
  /** The properties and link ends that were read, of whichever of those nodes. */
  keys: readonly string[];
  /** The types whose instances were listed, counted or searched. */
  types: readonly string[];
  /** The properties whose indexes were used on those types. */
  indexKeys: readonly string[];
  /** The time at which a public date of one of the nodes passes. */
  until: number;
  /** Whether it also used something that no record can hold, such as the clock, and so holds for no time. */
  isVolatile: boolean;
}

/** In `keys`, it stands for all of them. */
export const ANY_KEY = '*';

const NONE: readonly string[] = [];

/** Collects `Reads`, over one stretch of work or several. */
export class Recorder {
  readonly ids = new Set<string>();
  readonly keys = new Set<string>();
  readonly types = new Set<string>();
  readonly indexKeys = new Set<string>();
  until = Number.POSITIVE_INFINITY;
  isVolatile = false;

  /** Notes what synchronous work reads. A recorder that is running meanwhile hears nothing of it. */
  during<Result>(work: () => Result): Result {
    const outer = active;
    active = this;
    lastId = undefined;
    try {
      return work();
    } finally {
      active = outer;
      lastId = undefined;
    }
  }

  get reads(): Reads {
    return {
      ids: listOf(this.ids),
      keys: listOf(this.keys),
      types: listOf(this.types),
      indexKeys: listOf(this.indexKeys),
      until: this.until,
      isVolatile: this.isVolatile,
    };
  }
}

function listOf(set: Set<string>): readonly string[] {
  return set.size > 0 ? [...set] : NONE;
}

/** Renders are synchronous, so one variable can hold the recorder of whichever is running. */
let active: Recorder | undefined;
/** A check of rights reads one node many times in a row. */
let lastId: string | undefined;

/** Notes that a node was looked at or looked for. */
export function noteId(id: string): void {
  if (!active || id === lastId) return;
  lastId = id;
  active.ids.add(id);
}

/** Notes that a property or link end was read. */
export function noteKey(key: string): void {
  active?.keys.add(key);
}

/** Notes that the instances of a type were gone through, or an index of these keys. */
export function noteType(type: EntityType, indexKeys = NONE): void {
  if (!active) return;
  active.types.add(type.name);
  for (const key of indexKeys) active.indexKeys.add(key);
}

/** Notes that the result holds until some time at most. */
export function noteUntil(time: number): void {
  if (active && time < active.until) active.until = time;
}

/** Notes the use of something that cannot be tracked. */
export function noteVolatile(): void {
  if (active) active.isVolatile = true;
}

/** Notes what some work read earlier, whose result is used again. */
export function noteReads(reads: Reads): void {
  if (!active) return;
  for (const part of ['ids', 'keys', 'types', 'indexKeys'] as const)
    for (const name of reads[part]) active[part].add(name);
  noteUntil(reads.until);
  if (reads.isVolatile) noteVolatile();
}

let effects = 0;

/** Notes that something may be left behind for later runs, such as a write. */
export function noteEffect(): void {
  effects++;
  noteVolatile();
}

/** Goes up with each `noteEffect`, whether or not a recorder is running. */
export function countEffects(): number {
  return effects;
}
