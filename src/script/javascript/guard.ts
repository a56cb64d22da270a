import { locateError } from '../../problems/error.ts';
import { checkTime, isStackOverflow, LimitError } from '../limits.ts';
import { activeScope, noteThrow } from './activation.ts';
import type { Unit } from './unit.ts';

/** How many loop rounds and calls pass between two looks at the clock. */
const FUEL = 100;

/** What the instrumented code of one script calls. */
export class Guard {
  fuel = FUEL;
  /** What is on its way to a `catch` or `finally`. */
  thrown: unknown;
  readonly #unit: Unit;

  constructor(unit: Unit) {
    this.#unit = unit;
  }

  tick(offset: number): void {
    try {
      checkTime(activeScope());
      this.fuel = FUEL;
    } catch (error) {
      throw error instanceof LimitError ? locateError(error, this.#unit.source.locate(offset)) : error;
    }
  }

  /** Skips a `catch` or `finally` block if a limit is what led there. */
  check(): void {
    const { thrown } = this;
    this.thrown = undefined;
    if (thrown instanceof LimitError || (thrown && isStackOverflow(thrown))) throw thrown;
  }

  throwing(offset: number, value: unknown): unknown {
    noteThrow(value, () => this.#unit.source.locate(offset));
    return value;
  }
}
