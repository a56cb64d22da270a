import { transact } from '../graph/transaction.ts';
import type { Engine } from './engine.ts';

/** What stands in for the site's shared state, by the function that makes it. */
type Copies = Map<unknown, unknown>;

const stage = (): { copies: Copies | undefined } => ({ copies: undefined });
const OVER = Symbol('the rehearsal is over');

/**
 * Runs `work` and takes all of it back, the transactions within it too. Nothing is validated, saved, mailed,
 * scheduled or cached, and no other server is called.
 */
export function rehearse<Result>(engine: Engine, work: () => Result): Result {
  const state = engine.shared(stage);
  const outer = state.copies;
  let result: Result | undefined;
  state.copies = new Map();
  try {
    transact(engine.graph, () => {
      result = work();
      throw OVER;
    });
  } catch (thrown) {
    if (thrown !== OVER) throw thrown;
  } finally {
    state.copies = outer;
  }
  return result as Result;
}

/** Whether the running script is a part of a rehearsal. */
export function isRehearsing(engine: Engine): boolean {
  return engine.shared(stage).copies !== undefined;
}

/** The site's shared state, or during a rehearsal a stand-in that goes with it. */
export function sharedUnlessRehearsing<State>(
  engine: Engine,
  make: (engine: Engine) => State,
  standIn: (real: State) => State,
): State {
  const real = engine.shared(make);
  const { copies } = engine.shared(stage);
  if (!copies) return real;
  if (!copies.has(make)) copies.set(make, standIn(real));
  return copies.get(make) as State;
}
