import { checkTime, LimitError } from '../limits.ts';
import type { Run } from '../run.ts';
import type { Scope } from '../scope.ts';
import { inTransaction } from '../transaction.ts';

/** All batches of a run together may take this many times the time limit. */
const TIME_FACTOR = 30;
/** They may add this many nodes and links, so that an endless one stops before the memory is full. */
const MAX_GROWTH = 1_000_000;
/** They may have this many rounds in a row that change nothing. */
const MAX_IDLE_ROUNDS = 100_000;

function budgetOf({ engine }: Run): { end: number; maxSize: number; idleRounds: number } {
  return {
    end: performance.now() + TIME_FACTOR * engine.timeLimit,
    maxSize: engine.graph.size + MAX_GROWTH,
    idleRounds: 0,
  };
}

/** One round of a batch, in a transaction of its own. If it commits changes, the time limit starts anew. */
export function inRound<Result>(scope: Scope, work: () => Result): Result {
  const { run } = scope;
  const { graph, timeLimit } = run.engine;
  const budget = run.local(budgetOf);
  if (++budget.idleRounds > MAX_IDLE_ROUNDS) throw endless(`changed nothing in ${MAX_IDLE_ROUNDS} rounds`);
  if (graph.size > budget.maxSize) throw endless(`added more than ${MAX_GROWTH} nodes and links`);
  if (performance.now() > budget.end) throw endless(`run for longer than ${TIME_FACTOR * timeLimit} ms`);
  checkTime(scope);
  const [result, hasChanged] = inTransaction(scope, () => [work(), !!graph.journal?.length] as const);
  if (hasChanged) {
    budget.idleRounds = 0;
    run.deadline = Math.max(run.deadline, performance.now() + timeLimit);
  }
  return result;
}

function endless(what: string): LimitError {
  return new LimitError(
    'batch-limit',
    `the batch has ${what} and is stopped`,
    'Its function must return false once the work is done. Rounds that were committed stay.',
  );
}
