import { isLasting } from '../graph/changes.ts';
import { noteReads, type Reads, Recorder } from '../graph/reads.ts';
import type { Handle } from './handle.ts';

const MOST_ENTRIES = 2000;
const LONGEST_KEY = 500;
/** The record of work that reads more nodes would take too much memory. */
const MOST_IDS = 100;

/** Keeps small results that are the same for all anonymous visitors, until anything in the graph changes. */
export class VisitorMemo<Result> {
  readonly #known = new Map<string, { result: Result; reads: Reads }>();
  #version = -1;

  /** `work` may depend on the key, the handle's locale and the graph, and on nothing else. Undefined is not kept. */
  recall(data: Handle, key: string, work: () => Result): Result {
    const { graph, behaviour } = data;
    const { user, isPrivileged } = data.rights.viewer;
    if (user || isPrivileged || behaviour.ownCreations.size > 0 || key.length > LONGEST_KEY) return work();
    if (this.#version !== graph.version || this.#known.size >= MOST_ENTRIES) this.#known.clear();
    this.#version = graph.version;
    const fullKey = `${behaviour.locale} ${behaviour.skipsHidden} ${key}`;
    const known = this.#known.get(fullKey);
    if (known && isLasting(known.reads)) {
      noteReads(known.reads);
      return known.result;
    }
    const recorder = new Recorder();
    try {
      const result = recorder.during(work);
      if (result !== undefined && recorder.ids.size <= MOST_IDS)
        this.#known.set(fullKey, { result, reads: recorder.reads });
      return result;
    } finally {
      noteReads(recorder.reads);
    }
  }
}
