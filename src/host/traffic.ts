import { setTimeout as sleep } from 'node:timers/promises';

/** How long new work waits for running work to end, in milliseconds. */
const LONGEST_HOLD = 250;
/** How long a stalled upload or an endless job can put off a pause. */
const LONGEST_WAIT = 30_000;

/** Knows what a server is working on, so that something can be done between requests. */
export class Traffic {
  readonly #running = new Set<Promise<unknown>>();
  #hold: Promise<unknown> | undefined;

  /** Runs some work, but never during a pause. Work that is over at once cannot overlap with one. */
  run<Result>(work: () => Result | Promise<Result>): Result | Promise<Result> {
    if (this.#hold) return this.#hold.then(() => this.run(work));
    const result = work();
    if (!(result instanceof Promise)) return result;
    const ended: Promise<unknown> = result.catch(() => {}).then(() => this.#running.delete(ended));
    this.#running.add(ended);
    return result;
  }

  /** Resolves once the work that is running has ended, also that whose client has left. */
  async idle(): Promise<void> {
    await Promise.all(this.#running);
  }

  /**
   * Runs `task` when no work is running and what `background` stands for is over. While slow work keeps it
   * waiting, other work goes on. Only one pause may be asked for at a time.
   */
  async pause(task: () => Promise<void>, background: () => Promise<void>): Promise<void> {
    const deadline = performance.now() + LONGEST_WAIT;
    const quiet = () => Promise.all(this.#running).then(background);
    const attempt = async (): Promise<boolean> => {
      const isDue = (await within(LONGEST_HOLD, quiet())) || performance.now() >= deadline;
      if (isDue) await task();
      return isDue;
    };
    while (!(await this.#holding(attempt()))) await within(deadline - performance.now(), quiet());
  }

  #holding(attempt: Promise<boolean>): Promise<boolean> {
    const ended = attempt.finally(() => {
      this.#hold = undefined;
    });
    this.#hold = ended.catch(() => {});
    return ended;
  }
}

/** Whether something is over within a time. */
export async function within(milliseconds: number, work: Promise<unknown>): Promise<boolean> {
  const timer = new AbortController();
  const late = sleep(Math.max(milliseconds, 0), false, { signal: timer.signal });
  return Promise.race([work.then(() => true), late]).finally(() => timer.abort());
}
