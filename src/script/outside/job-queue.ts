import { setImmediate } from 'node:timers/promises';
import type { Node } from '../../graph/entity.ts';
import type { Engine } from '../engine.ts';

/** A script that runs in the background. */
export interface Job {
  id: number;
  title: string;
  user: Node | null;
  status: 'QUEUED' | 'RUNNING' | 'FINISHED' | 'FAILED';
}

const KEPT_ENDED = 100;

/** The jobs of a site. They run one after another, with a turn of the event loop between them. */
export class JobQueue {
  /** Those that wait or run, and the last that have ended. */
  readonly jobs = new Map<number, Job>();
  readonly #engine: Engine;
  readonly #ended: number[] = [];
  #last: Promise<void> = Promise.resolve();
  #lastId = 0;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  nextId(): number {
    return ++this.#lastId;
  }

  /** `work` says whether it succeeded, and never throws. */
  add(job: Job, work: () => boolean): void {
    this.jobs.set(job.id, job);
    this.#last = this.#last.then(async () => {
      await setImmediate();
      job.status = 'RUNNING';
      job.status = work() ? 'FINISHED' : 'FAILED';
      if (this.#ended.push(job.id) > KEPT_ENDED) this.jobs.delete(this.#ended.shift() ?? 0);
    });
    this.#engine.track(this.#last);
  }
}

/** The one queue of a site, for `engine.shared`. */
export function jobQueueOf(engine: Engine): JobQueue {
  return new JobQueue(engine);
}
