import { faultAsSeen } from '../access/faults.ts';
import { carryOverToDrafts } from '../access/workflow/copy.ts';
import type { Change } from '../graph/change.ts';
import type { Entity } from '../graph/entity.ts';
import { attempt, type TransactionHooks, transact } from '../graph/transaction.ts';
import { validate } from '../graph/validate.ts';
import { versionIn } from '../graph/versions.ts';
import { CorbelError, type Fault, locateError } from '../problems/error.ts';
import type { Location } from '../problems/problem.ts';
import { rootKey } from '../schema/paths.ts';
import type { ValueMap } from '../values/value.ts';
import { writeChangelog } from './changelog.ts';
import { isRunningIn } from './javascript/activation.ts';
import { locateCaller } from './javascript/unit.ts';
import { afterCallsFor, Chain, type LifecycleCall, runBeforeCommit, runLifecycleCall } from './lifecycle.ts';
import { LimitError } from './limits.ts';
import { isRehearsing } from './rehearsal.ts';
import type { Run } from './run.ts';
import { failOnFaults, takeFaults } from './run-method.ts';
import type { Scope } from './scope.ts';

/** What a run knows of its innermost open transaction. */
interface Open {
  writes: { entity: Entity; input: ValueMap; place: Run['place'] }[];
  isDoomed: boolean;
}

interface State {
  open: Open | undefined;
  /** The `after…` methods that are due, while they are being run. */
  queue: { calls: (LifecycleCall & { depth: number })[]; depth: number } | undefined;
}

const stateOf = (): State => ({ open: undefined, queue: undefined });
const ROLLED_BACK = Symbol('rolled back');

/** Runs `work` in a transaction of its own, with lifecycle methods, validation, the changelog and saving. */
export function inTransaction<Result>(scope: Scope, work: () => Result): Result {
  if (isRehearsing(scope.engine)) return attempt(scope.engine.graph, work);
  return transactAndFollow(scope, work, undefined);
}

/** Runs `work` all or nothing: as a part of the open transaction, or else in a new one. */
export function atomically<Result>(scope: Scope, work: () => Result): Result {
  const { graph } = scope.engine;
  const pinned = isRunningIn(scope) ? () => pinInvalidWrites(scope, work) : work;
  return graph.journal ? attempt(graph, pinned) : inTransaction(scope, pinned);
}

/** Puts off something that cannot be undone until the open transaction has committed. A rollback drops it. */
export function afterCommit(scope: Scope, effect: () => void): void {
  const { graph } = scope.engine;
  if (graph.journal) graph.effects.push(effect);
  else effect();
}

/** Lets the open transaction run to its end, and then takes it back without an error. */
export function doomTransaction({ run }: Scope): void {
  const { open } = run.local(stateOf);
  if (open) open.isDoomed = true;
}

/** Remembers which script wrote some input, in case it turns out to be invalid at commit. */
export function noteWrite(run: Run, entity: Entity, input: ValueMap): void {
  run.local(stateOf).open?.writes.push({ entity, input, place: run.place });
}

/** JavaScript's line takes a stack trace to find, so it is only looked up for a write that leaves a fault. */
function pinInvalidWrites<Result>({ run, engine }: Scope, work: () => Result): Result {
  const { place } = run;
  const writes = run.local(stateOf).open?.writes ?? [];
  const start = writes.length;
  const result = work();
  for (const write of writes.slice(start)) {
    const location =
      write.place === place && validate(engine.graph, write.entity).length > 0 && locateCaller();
    if (location) write.place = () => location;
  }
  return result;
}

function transactAndFollow<Result>(
  scope: Scope,
  work: () => Result,
  cause: LifecycleCall | undefined,
): Result {
  const { result, changes, effects } = scope.engine.isolate(scope.run, () => commit(scope, work));
  for (const effect of effects) reportFailure(scope, effect);
  if (changes.length > 0) runAfterCalls(scope, afterCallsFor(changes, cause));
  return result;
}

function commit<Result>(scope: Scope, work: () => Result): ReturnType<typeof transact<Result>> {
  const { run } = scope;
  const state = run.local(stateOf);
  const outer = state.open;
  const open: Open = { writes: [], isDoomed: false };
  const earlierFaults = [...run.faults];
  let result: Result | undefined;
  state.open = open;
  try {
    const runWork = (): Result => {
      result = work();
      if (open.isDoomed) throw ROLLED_BACK;
      return result;
    };
    return transact(scope.engine.graph, runWork, hooksFor(scope, open, earlierFaults));
  } catch (error) {
    takeFaults(run, earlierFaults);
    if (error === ROLLED_BACK) return { result: result as Result, changes: [], effects: [] };
    if (error instanceof CorbelError) redact(run, error);
    throw error;
  } finally {
    state.open = outer;
  }
}

function redact(run: Run, error: CorbelError): void {
  error.message = run.redact(error.message);
  for (const fault of error.faults) {
    for (const key of ['message', 'value', 'detail'] as const) {
      const text = fault[key];
      if (typeof text === 'string') fault[key] = run.redact(text);
    }
  }
}

function hooksFor(scope: Scope, open: Open, earlierFaults: Fault[]): TransactionHooks {
  return {
    beforeValidation(changes: readonly Change[]) {
      failOnFaults(scope.run, earlierFaults);
      runBeforeCommit(scope, changes);
      carryOverToDrafts(scope.engine.graph, changes);
      if (open.isDoomed) throw ROLLED_BACK;
    },
    locate: (entity, fault) =>
      locateWrite(open, entity, fault.property ? rootKey(fault.property) : fault.keys?.[0]),
    present(entity, fault) {
      const isWritten = open.writes.some((write) => write.entity === entity);
      return faultAsSeen(scope.data, entity, fault, isWritten);
    },
    commit(changes) {
      writeChangelog(
        scope,
        changes.filter(({ entity }) => !versionIn(entity)),
      );
      const session = scope.run.request?.session;
      const save = (): void => scope.engine.persist(changes, scope.run, scope.data.user);
      if (session?.commit) session.commit(changes, save);
      else save();
    },
  };
}

function locateWrite({ writes }: Open, entity: Entity, key = ''): Location | undefined {
  const own = writes.filter((write) => write.entity === entity);
  const write = own.findLast(({ input }) => input.has(key)) ?? own[0];
  return write?.place?.() ?? entity.home?.locate(key) ?? entity.type.location;
}

/** Each runs in a transaction of its own. Those that it sets off join the queue, so that a chain has one budget. */
function runAfterCalls(scope: Scope, calls: LifecycleCall[]): void {
  const state = scope.run.local(stateOf);
  const isRunning = state.queue !== undefined;
  const queue = state.queue ?? { calls: [], depth: 0 };
  for (const call of calls) queue.calls.push({ ...call, depth: queue.depth + 1 });
  if (isRunning) return;
  state.queue = queue;
  const chain = new Chain(scope);
  try {
    for (const call of queue.calls) {
      queue.depth = call.depth;
      const failure = reportFailure(scope, () => {
        chain.admit(call, call.depth);
        transactAndFollow(scope, () => runLifecycleCall(scope, call), call);
      });
      if (failure instanceof LimitError) break;
    }
  } finally {
    state.queue = undefined;
  }
}

/** The transaction stands by now, so its caller must not be told that it failed. */
function reportFailure({ run }: Scope, work: () => void): unknown {
  try {
    work();
    return undefined;
  } catch (thrown) {
    run.report(locateError(thrown, run.place?.()).toProblem());
    return thrown;
  }
}
