import type { Problem } from '../../problems/problem.ts';
import type { Backend, Json, RowWrite } from '../backend.ts';
import { type EntityRow, type GraphRows, isObject } from '../rows.ts';

/** A row, or the value in it that a path of keys leads to. */
export type Spot = [table: keyof GraphRows, key: string, ...path: string[]];

const MOST_NAMED = 8;

/** Knows the stored data that today's schema and content have no place for. */
export class Unplaced {
  readonly #counts = new Map<string, number>();
  readonly #spots: Spot[] = [];

  /** Without `what`, it is not worth a word, as it only belongs to something else that is gone. */
  note(spot: Spot, what?: string): void {
    this.#spots.push(spot);
    if (what) this.#counts.set(what, (this.#counts.get(what) ?? 0) + 1);
  }

  /** Each kind with its count. */
  get kinds(): string[] {
    return Array.from(this.#counts, ([what, count]) => `${what} (${count})`);
  }

  /** One warning for all of it, if there is any. */
  toProblem(): Problem | undefined {
    const { kinds } = this;
    if (kinds.length === 0) return undefined;
    const more = kinds.length > MOST_NAMED ? `, and ${kinds.length - MOST_NAMED} more kinds` : '';
    return {
      level: 'warning',
      code: 'unplaced-data',
      message: `the store holds data that the site has no place for: ${kinds.slice(0, MOST_NAMED).join(', ')}${more}`,
      hint: 'It is kept as it is, and comes back when its type, property or node does. "corbel store purge" deletes it.',
    };
  }

  /** The writes that take all of it out of a store, and leave the rest. */
  removals(store: Pick<Backend, 'table'>): RowWrite[] {
    const writes = new Map<string, RowWrite>();
    for (const [table, key, ...path] of this.#spots) {
      const id = `${table} ${key}`;
      const row = writes.has(id) ? writes.get(id)?.[2] : store.table(table).get(key);
      if (row) writes.set(id, [table, key, path.length > 0 ? withoutValue(row as EntityRow, path) : null]);
    }
    return [...writes.values()];
  }
}

function withoutValue(row: EntityRow, path: string[]): Json {
  const values = without(Object.entries(row.values), path);
  return values.length > 0 || row.serial !== undefined
    ? { ...row, values: Object.fromEntries(values) }
    : null;
}

function without(pairs: [string, Json][], [first, ...rest]: string[]): [string, Json][] {
  const inGroup = (json: Json): Json => {
    if (Array.isArray(json)) return json.map(inGroup);
    return isObject(json) && json.map ? { map: without(json.map as [string, Json][], rest) } : json;
  };
  if (rest.length === 0) return pairs.filter(([key]) => key !== first);
  return pairs.map(([key, json]) => [key, key === first ? inGroup(json) : json]);
}
