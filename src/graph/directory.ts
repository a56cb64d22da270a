import { type Entity, Link } from './entity.ts';
import { isId } from './ids.ts';

/** The entities of a graph by their ids. Links without a given id are entered only once an id is not found. */
export class Directory {
  readonly #byId = new Map<string, Entity>();
  readonly #waiting: Link[] = [];

  get size(): number {
    return this.#byId.size + this.#waiting.length;
  }

  get(id: string): Entity | undefined {
    const found = this.#byId.get(id);
    if (found || this.#waiting.length === 0 || !isId(id)) return found;
    this.#enterWaiting();
    return this.#byId.get(id);
  }

  add(entity: Entity): void {
    if (hasDerivedId(entity)) this.#waiting.push(entity as Link);
    else this.#byId.set(entity.id, entity);
  }

  delete(entity: Entity): void {
    if (hasDerivedId(entity)) this.#enterWaiting();
    this.#byId.delete(entity.id);
  }

  #enterWaiting(): void {
    for (const link of this.#waiting.splice(0)) this.#byId.set(link.id, link);
  }
}

/** Such an id cannot be taken, as two nodes have one link of a type at most. */
export function hasDerivedId(entity: Entity): boolean {
  return entity instanceof Link && entity.givenId === undefined;
}
