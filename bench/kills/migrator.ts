import type { Client } from './server.ts';

/** How many nodes of each of its two types a migration rewrites. */
const SIZE = 30;
const TYPES = ['Card', 'Slip'];

/** Renames a property again and again, in one step for nodes in files and for stored ones. */
export class Migrator {
  acknowledged = 0;
  #generation = 0;
  #isOpen = false;

  async prepare(client: Client): Promise<void> {
    const all = Array.from({ length: SIZE }, (_, index) => ({ name: `n${index}`, value0: `of n${index}` }));
    for (const type of TYPES) await client.send('POST', `/api/${type}`, all);
  }

  /** Rejects if the server has gone. */
  async write(client: Client): Promise<Response> {
    const [from, to] = [`value${this.#generation}`, `value${this.#generation + 1}`];
    const operations = TYPES.map((type) => ({ op: 'rename', path: `${type}.${from}`, to }));
    this.#isOpen = true;
    const response = await client.send('POST', '/admin/api/structure/apply', { operations });
    this.#isOpen = false;
    if (!response.ok) return response;
    this.#generation++;
    this.acknowledged++;
    return response;
  }

  /** What a restarted server has wrong. */
  async check(client: Client): Promise<string[]> {
    const all = (await Promise.all(TYPES.map((type) => client.list(type)))).flat();
    const isAt = (generation: number): boolean =>
      all.length === SIZE * TYPES.length &&
      all.every((node) => node[`value${generation}`] === `of ${node.name}`);
    if (this.#isOpen && isAt(this.#generation + 1)) this.#generation++;
    this.#isOpen = false;
    return isAt(this.#generation) ? [] : [`migration ${this.#generation} is lost, or the next is half done`];
  }
}
