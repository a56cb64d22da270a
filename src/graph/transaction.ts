import { invalidData } from '../problems/error.ts';
import type { Change } from './change.ts';
import { type Entity, Link } from './entity.ts';
import type { Graph } from './graph.ts';
import { validate } from './validate.ts';

export interface TransactionHooks {
  /** Runs inside the transaction once its work is done, and may add to `changes` by writing. */
  beforeValidation?(changes: readonly Change[]): void;
  /** The last step that can still fail the transaction, such as making it durable. */
  commit?(changes: readonly Change[]): void;
}

/**
 * Runs `work` all or nothing, and gives its result with what it changed. Inside another transaction this
 * one is independent: it stays committed if the outer one fails.
 */
export function transact<Result>(
  graph: Graph,
  work: () => Result,
  hooks: TransactionHooks = {},
): { result: Result; changes: readonly Change[] } {
  const outer = graph.journal;
  const changes: Change[] = [];
  graph.journal = changes;
  try {
    const result = work();
    if (changes.length > 0) {
      hooks.beforeValidation?.(changes);
      validateTouched(graph, changes);
      hooks.commit?.(changes);
    }
    return { result, changes };
  } catch (error) {
    graph.undo(changes);
    throw error;
  } finally {
    graph.journal = outer;
  }
}

/** Runs a part of the open transaction. If it throws, just that part's changes are taken back. */
export function attempt<Result>(graph: Graph, work: () => Result): Result {
  const { journal } = graph;
  const start = journal?.length ?? 0;
  try {
    return work();
  } catch (error) {
    if (journal && journal.length > start) graph.undo(journal.splice(start));
    throw error;
  }
}

function validateTouched(graph: Graph, changes: Change[]): void {
  const touched = new Set<Entity>();
  for (const { entity } of changes) {
    touched.add(entity);
    if (entity instanceof Link) touched.add(entity.source).add(entity.target);
  }
  for (const entity of touched) {
    const faults = entity.exists ? validate(graph, entity) : [];
    if (faults.length > 0) throw invalidData(faults);
  }
}
