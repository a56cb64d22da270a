import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { programBeside } from '../../threads/second-thread.ts';
import { ANSWERED, type Answer, type Operations, type Order, PULSE, type Wiring } from './protocol.ts';

/** A thread that shows no sign of life for this long, in milliseconds, counts as dead. */
const SILENCE = 20_000;

const DEAD = {
  failure: { kind: 'lost', reason: 'the thread that talks to the database has stopped' },
} as const;

interface Thread {
  worker: Worker;
  port: MessagePort;
  signal: Int32Array;
}

/** Transactions are synchronous, so a second thread talks to the database while this one sleeps. */
export class Line {
  readonly #url: string;
  #thread: Thread | undefined;
  #resolve: ((answer: Answer) => void) | undefined;

  constructor(url: string) {
    this.#url = url;
  }

  /** Blocks until the answer is there. The thread has a deadline for each query. */
  call<Name extends keyof Operations>(name: Name, ...args: Parameters<Operations[Name]>): Answer {
    const { port, signal } = this.#start();
    Atomics.store(signal, ANSWERED, 0);
    this.#post({ name, args, answer: 'blocking' });
    while (Atomics.load(signal, ANSWERED) === 0) {
      const pulse = Atomics.load(signal, PULSE);
      const isSilent = Atomics.wait(signal, ANSWERED, 0, SILENCE) === 'timed-out';
      if (isSilent && Atomics.load(signal, PULSE) === pulse) break;
    }
    const answer: Answer | undefined = receiveMessageOnPort(port)?.message;
    if (answer) return answer;
    void this.#thread?.worker.terminate();
    this.#forget();
    return name === 'commit' ? { failure: { ...DEAD.failure, kind: 'unsure' } } : DEAD;
  }

  /** One at a time. It keeps the process alive only once `hold` is called. */
  ask<Name extends keyof Operations>(name: Name, ...args: Parameters<Operations[Name]>): Promise<Answer> {
    return new Promise((resolve) => {
      this.#post({ name, args, answer: 'awaited' });
      this.#resolve = resolve;
    });
  }

  /** Keeps the process alive until the next answer to `ask`. */
  hold(): void {
    this.#start().worker.ref();
  }

  /** Gives an order without waiting. It is carried out before any later blocking one. */
  tell(name: 'unlock' | 'close'): void {
    if (this.#thread) this.#post({ name, args: [], answer: 'none' });
    if (name === 'close') this.#forget();
  }

  #post(order: Order): void {
    this.#start().worker.postMessage(order);
  }

  #start(): Thread {
    if (this.#thread) return this.#thread;
    const { port1, port2 } = new MessageChannel();
    const workerData: Wiring = {
      url: this.#url,
      port: port2,
      signal: new Int32Array(new SharedArrayBuffer(8)),
    };
    const program = programBeside(import.meta.url, 'postgres-thread');
    const worker = new Worker(program, { execArgv: [], workerData, transferList: [port2] });
    const isCurrent = (): boolean => this.#thread?.worker === worker;
    worker.on('message', (answer: Answer) => isCurrent() && this.#settle(answer));
    worker.on('error', () => {}).on('exit', () => isCurrent() && this.#forget());
    worker.unref();
    this.#thread = { worker, port: port1, signal: workerData.signal };
    return this.#thread;
  }

  #settle(answer: Answer): void {
    this.#thread?.worker.unref();
    this.#resolve?.(answer);
    this.#resolve = undefined;
  }

  #forget(): void {
    this.#settle(DEAD);
    this.#thread = undefined;
  }
}
