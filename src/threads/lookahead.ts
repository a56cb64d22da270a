import { availableParallelism } from 'node:os';
import { SharedWork } from './shared-work.ts';

/** With fewer inputs, a thread would not win back its start. */
const FEWEST_INPUTS = 1000;
const BATCH_SIZE = 125;
/** How many batches are worked on ahead of the one in use, which bounds the memory. */
const LEAD = 32;
/** How far past the last input the next one is looked for. */
const NEAR = 200;

/** Gives a result for each input, or undefined for one that it leaves to the caller. */
type Work<Result> = (inputs: string[]) => (Result | undefined)[];

interface Batch<Result> {
  inputs: string[];
  ticket?: number;
  results?: (Result | undefined)[];
}

/** Works out results in a second thread, for inputs that are likely to be asked for in about this order. */
export class Lookahead<Result> {
  readonly #thread: SharedWork<string[], (Result | undefined)[]>;
  readonly #batches: Batch<Result>[] = [];
  readonly #inputs: string[];
  #next = 0;
  #positions: Map<string, number> | undefined;

  /** Whether it is worth making one for so many inputs. */
  static pays(count: number): boolean {
    return count >= FEWEST_INPUTS && availableParallelism() > 1;
  }

  /** `program` must have the same `work` as its default export. */
  constructor(program: URL, work: Work<Result>, inputs: string[]) {
    this.#thread = new SharedWork(program, work);
    this.#inputs = inputs;
    for (let start = 0; start < inputs.length; start += BATCH_SIZE)
      this.#batches.push({ inputs: inputs.slice(start, start + BATCH_SIZE) });
    this.#offerFrom(0);
  }

  /** The result for an input that was foreseen. Each is given out once, and then let go. */
  take(input: string): Result | undefined {
    const position = this.#find(input);
    if (position === undefined) return undefined;
    this.#next = position + 1;
    const index = Math.floor(position / BATCH_SIZE);
    const batch = this.#batches[index] as Batch<Result>;
    if (!batch.results) {
      this.#offerFrom(index);
      batch.results = this.#thread.collect(batch.ticket as number);
    }
    const result = batch.results[position % BATCH_SIZE];
    batch.results[position % BATCH_SIZE] = undefined;
    return result;
  }

  close(): void {
    this.#thread.close();
  }

  #offerFrom(index: number): void {
    for (const batch of this.#batches.slice(index, index + LEAD))
      batch.ticket ??= this.#thread.offer(batch.inputs);
  }

  /** A map has to hash every input in full, so it is only made once they come out of order. */
  #find(input: string): number | undefined {
    const end = Math.min(this.#next + NEAR, this.#inputs.length);
    for (let at = this.#next; at < end; at++) if (this.#inputs[at] === input) return at;
    this.#positions ??= new Map(this.#inputs.map((each, at) => [each, at]));
    return this.#positions.get(input);
  }
}
