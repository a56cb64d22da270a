import { type Fault, invalidData, locateError } from '../problems/error.ts';
import type { Location } from '../problems/problem.ts';
import type { Change } from './change.ts';
import { type Entity, Link } from './entity.ts';
import type { Graph } from './graph.ts';
import { validate } from './validate.ts';

export interface TransactionHooks {
  /** Runs inside the transaction once its work is done, and may add to `changes` by writing. */
  beforeValidation?(changes: readonly Change[]): void;
  /** Where the value that broke a rule was written. */
  locate?(entity: Entity, fault: Fault): Location | undefined;
  /** A fault as the writer may learn of it. */
  present?(entity: Entity, fault: Fault): Fault;
  /** The last step that can still fail the transaction, such as making it durable. */
  commit?(changes: readonly Change[]): void;
}

/**
 * Runs `work` all or nothing, and gives its result with what it changed and the effects that the caller is
 * to run now. Inside another transaction this one is independent: it stays committed if the outer one fails.
 */
export function transact<Result>(
  graph: Graph,
  work: () => Result,
  hooks: TransactionHooks = {},
): { result: Result; changes: readonly Change[]; effects: (() => void)[] } {
  const outer = { journal: graph.journal, effects: graph.effects };
  const changes: Change[] = [];
  if (outer.journal) graph.suspended.push(outer.journal);
  graph.journal = changes;
  graph.effects = [];
  try {
    const result = work();
    if (changes.length > 0) {
      hooks.beforeValidation?.(changes);
      validateTouched(graph, changes, hooks);
      hooks.commit?.(changes);
    }
    return { result, changes, effects: graph.effects };
  } catch (error) {
    graph.undo(changes.splice(0));
    throw error;
  } finally {
    if (outer.journal) graph.suspended.pop();
    graph.journal = outer.journal;
    graph.effects = outer.effects;
    graph.settle(changes);
  }
}

/** Runs a part of the open transaction. If it throws, just that part's changes and effects are taken back. */
export function attempt<Result>(graph: Graph, work: () => Result): Result {
  const { journal, effects } = graph;
  const start = journal?.length ?? 0;
  const effectCount = effects.length;
  try {
    return work();
  } catch (error) {
    if (journal && journal.length > start) graph.undo(journal.splice(start));
    effects.length = effectCount;
    throw error;
  }
}

function validateTouched(graph: Graph, changes: Change[], hooks: TransactionHooks): void {
  const touched = new Set<Entity>();
  for (const { entity } of changes) {
    touched.add(entity);
    if (entity instanceof Link) touched.add(entity.source).add(entity.target);
  }
  for (const entity of touched) {
    const faults = entity.exists ? validate(graph, entity) : [];
    if (!faults[0]) continue;
    const shown = faults.map((fault) => hooks.present?.(entity, fault) ?? fault);
    throw locateError(invalidData(shown), hooks.locate?.(entity, faults[0]));
  }
}
