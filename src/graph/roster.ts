/** What a reader may do with a `Roster`. */
export interface Members<Item> extends Iterable<Item> {
  readonly size: number;
}

const SHORT = 4;

/**
 * Distinct items in the order of their adding. They are a plain list until one is deleted, as a set takes several
 * times the time and memory to fill. A loop may or may not see what is added or deleted while it runs.
 */
export class Roster<Item> implements Members<Item> {
  #items: Item[] | Set<Item>;

  /** Takes over the list. */
  constructor(items: Item[]) {
    this.#items = items;
  }

  get size(): number {
    return Array.isArray(this.#items) ? this.#items.length : this.#items.size;
  }

  /** The item must be new. */
  add(item: Item): void {
    if (!Array.isArray(this.#items)) this.#items.add(item);
    // `push` makes room for 16 more, and most rosters stay short.
    else if (this.#items.length < SHORT) this.#items = this.#items.concat([item]);
    else this.#items.push(item);
  }

  delete(item: Item): void {
    if (Array.isArray(this.#items)) this.#items = new Set(this.#items);
    this.#items.delete(item);
  }

  [Symbol.iterator](): Iterator<Item> {
    return this.#items[Symbol.iterator]();
  }
}
