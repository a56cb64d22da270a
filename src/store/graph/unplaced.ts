import type { Problem } from '../../problems/problem.ts';

const MOST_NAMED = 8;

/** Counts the stored data that today's schema and content have no place for. */
export class Unplaced {
  readonly #counts = new Map<string, number>();

  note(what: string): void {
    this.#counts.set(what, (this.#counts.get(what) ?? 0) + 1);
  }

  /** One warning for all of it, if there is any. */
  toProblem(): Problem | undefined {
    if (this.#counts.size === 0) return undefined;
    const parts = Array.from(this.#counts, ([what, count]) => `${what} (${count})`);
    const more = parts.length > MOST_NAMED ? `, and ${parts.length - MOST_NAMED} more kinds` : '';
    return {
      level: 'warning',
      code: 'unplaced-data',
      message: `the store holds data that the site has no place for: ${parts.slice(0, MOST_NAMED).join(', ')}${more}`,
      hint: 'It is kept as it is, and comes back when its type, property or node does.',
    };
  }
}
