import type { Location } from '../../problems/problem.ts';
import { formatLoss, type Loss } from '../exchange/loss.ts';

/** What could not be carried over, each once. */
export class Losses {
  readonly #byText = new Map<string, Loss>();

  add(place: Location | string | undefined, what: string): void {
    const where = typeof place === 'object' ? `${place.file}:${place.line}` : (place ?? 'the store');
    this.#byText.set(formatLoss({ where, what }), { where, what });
  }

  /** Keeps only the first place of something that may hold for thousands of nodes. */
  once(place: Location | string | undefined, what: string): void {
    if (!this.list().some((loss) => loss.what === what)) this.add(place, what);
  }

  list(): Loss[] {
    return [...this.#byText.values()];
  }
}
