import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { enterSecondThread, leaveSecondThread } from './second-thread.ts';

const [FREE, TAKEN, ANSWERED] = [0, 1, 2];

interface Offer<Task> {
  ticket: number;
  task: Task;
  /** One number that both threads see. Whoever moves it from `FREE` does the task. */
  state: Int32Array;
}

/**
 * Shares tasks between this thread and a second one, for callers that cannot await. This thread does whatever the
 * other has not begun by the time it is needed, so a thread that is slow, or never starts, costs only time.
 */
export class SharedWork<Task, Result> {
  readonly #work: (task: Task) => Result;
  readonly #port: MessagePort;
  readonly #open = new Map<number, Offer<Task>>();
  readonly #results = new Map<number, Result>();
  #tickets = 0;
  #isClosed = false;

  /** `program` must have the same `work` as its default export. Tasks and results are plain data. */
  constructor(program: URL, work: (task: Task) => Result) {
    this.#work = work;
    this.#port = enterSecondThread(program);
  }

  /** Offers a task to the other thread, and gives a ticket for its result. */
  offer(task: Task): number {
    const offer = { ticket: this.#tickets++, task, state: new Int32Array(new SharedArrayBuffer(4)) };
    this.#open.set(offer.ticket, offer);
    this.#port.postMessage(offer);
    return offer.ticket;
  }

  /**
   * The result for a ticket, once. A task that failed in the other thread is done again here, and so throws here,
   * as may any later one. After that, only `close` is of use.
   */
  collect(ticket: number): Result {
    const offer = this.#open.get(ticket);
    if (offer) {
      if (!take(offer)) this.#waitFor(offer);
      if (!this.#results.has(ticket)) this.#do(offer);
    }
    const result = this.#results.get(ticket) as Result;
    this.#open.delete(ticket);
    this.#results.delete(ticket);
    return result;
  }

  /** Whether `collect` would neither work nor wait, short of a failure. */
  isDone(ticket: number): boolean {
    const offer = this.#open.get(ticket);
    return !offer || Atomics.load(offer.state, 0) === ANSWERED;
  }

  /** Drops the tasks that nobody has begun. Once this returns, the other thread does no more of them. */
  close(): void {
    for (const { state } of [...this.#open.values()].filter((offer) => !take(offer)))
      Atomics.wait(state, 0, TAKEN);
    this.#open.clear();
    this.#results.clear();
    if (!this.#isClosed) leaveSecondThread(this.#port);
    this.#isClosed = true;
  }

  /** Does later tasks meanwhile, as long as there are any. */
  #waitFor({ ticket, state }: Offer<Task>): void {
    for (const other of this.#open.values()) {
      if (Atomics.load(state, 0) !== TAKEN) break;
      if (take(other)) this.#do(other);
    }
    Atomics.wait(state, 0, TAKEN);
    while (!this.#results.has(ticket)) {
      const answer: [number, Result] | undefined = receiveMessageOnPort(this.#port)?.message;
      if (!answer) return;
      this.#results.set(...answer);
    }
  }

  #do({ ticket, task }: Offer<Task>): void {
    this.#open.delete(ticket);
    this.#results.set(ticket, this.#work(task));
  }
}

/** The second thread's side of a `SharedWork`. */
export function takeShare<Task, Result>(port: MessagePort, work: (task: Task) => Result): void {
  port.on('message', (offer: Offer<Task>) => {
    if (!take(offer)) return;
    try {
      port.postMessage([offer.ticket, work(offer.task)]);
    } catch {
      // Without a result, the first thread does the task itself, and gets the error with its class and stack.
    }
    Atomics.store(offer.state, 0, ANSWERED);
    Atomics.notify(offer.state, 0);
  });
}

function take({ state }: Offer<unknown>): boolean {
  return Atomics.compareExchange(state, 0, FREE, TAKEN) === FREE;
}
