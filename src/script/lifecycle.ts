import { type Change, type Modification, summarize } from '../graph/change.ts';
import { type Entity, Link } from '../graph/entity.ts';
import { versionIn } from '../graph/versions.ts';
import { locateError } from '../problems/error.ts';
import type { MethodDefinition } from '../schema/definitions.ts';
import type { EntityType, LifecycleEvent } from '../schema/schema.ts';
import type { ValueMap } from '../values/value.ts';
import { checkTime, LimitError } from './limits.ts';
import { describeModification, formerValues, isChanged } from './modifications.ts';
import { runMethod } from './run-method.ts';
import type { Scope } from './scope.ts';

/** One lifecycle method that is due for one entity. */
export interface LifecycleCall {
  event: LifecycleEvent;
  method: MethodDefinition;
  entity: Entity;
  modification: Modification;
}

type Events = Record<'created' | 'changed' | 'deleted', LifecycleEvent>;
const BEFORE: Events = { created: 'onCreate', changed: 'onSave', deleted: 'onDelete' };
const AFTER: Events = { created: 'afterCreate', changed: 'afterSave', deleted: 'afterDelete' };

/**
 * Runs `onCreate`, `onSave` and `onDelete` until they touch nothing more. `changes` grows meanwhile.
 * Only `onSave` can fire twice for one entity: when a method of another changes it again.
 */
export function runBeforeCommit(scope: Scope, changes: readonly Change[]): void {
  const modifications = new Map<Entity, Modification>();
  const fired = new Map<Entity, LifecycleEvent>();
  const due = new Map<Entity, number>();
  const chain = new Chain(scope);
  let seen = 0;
  const collect = (depth: number, cause?: Entity): void => {
    const fresh = withMethods(changes.slice(seen), BEFORE);
    seen = changes.length;
    summarize(fresh, modifications);
    for (const [entity, modification] of summarize(fresh)) {
      const counts =
        modification.created || modification.deleted || (entity !== cause && isChanged(entity, modification));
      if (counts && !due.has(entity)) due.set(entity, depth);
    }
  };
  collect(1);
  for (const [entity, depth] of due) {
    due.delete(entity);
    const calls = callsFor(entity, modifications.get(entity) as Modification, BEFORE);
    if (!calls[0] || (calls[0].event !== 'onSave' && fired.get(entity) === calls[0].event)) continue;
    fired.set(entity, calls[0].event);
    for (const call of calls) {
      chain.admit(call, depth);
      runLifecycleCall(scope, call);
    }
    collect(depth + 1, entity);
  }
}

/** The `after…` methods for a committed transaction. One that changes its own entity does not fire again. */
export function afterCallsFor(changes: readonly Change[], cause: LifecycleCall | undefined): LifecycleCall[] {
  return [...summarize(withMethods(changes, AFTER))]
    .flatMap(([entity, modification]) => callsFor(entity, modification, AFTER))
    .filter(({ entity, event }) => entity !== cause?.entity || event !== cause.event);
}

/** Runs a lifecycle method with what its event gives it. */
export function runLifecycleCall(scope: Scope, { event, method, entity, modification }: LifecycleCall): void {
  const parameters: ValueMap = new Map();
  if (event === 'onSave') parameters.set('modifications', describeModification(scope, entity, modification));
  if (event === 'afterDelete')
    runMethod(scope, method, null, parameters, formerValues(scope, entity, modification));
  else if (entity.exists || event === 'onDelete') runMethod(scope, method, entity, parameters);
}

const MAX_DEPTH = 1000;
/** A chain that branches fills the memory long before it gets deep, so calls past a small depth are counted. */
const SHALLOW = 8;
const MAX_DEEP_CALLS = 10_000;

/** Stops lifecycle methods that set each other off without end. */
export class Chain {
  readonly #scope: Scope;
  #deepCalls = 0;

  constructor(scope: Scope) {
    this.#scope = scope;
  }

  /** Throws unless a call may run that is `depth` steps away from the script's own writes. */
  admit({ entity, method }: LifecycleCall, depth: number): void {
    try {
      checkTime(this.#scope);
      if (depth <= SHALLOW || (depth <= MAX_DEPTH && ++this.#deepCalls <= MAX_DEEP_CALLS)) return;
      const message = `lifecycle methods set each other off without end, last ${entity.type.name}.${method.name}`;
      throw new LimitError('endless-lifecycle', message, 'Add a condition under which it writes nothing.');
    } catch (thrown) {
      throw locateError(thrown, method.script.source.locate(0));
    }
  }
}

function callsFor(entity: Entity, modification: Modification, events: Events): LifecycleCall[] {
  const { created, deleted } = modification;
  if (created ? deleted : !deleted && !isChanged(entity, modification)) return [];
  const event = created ? events.created : deleted ? events.deleted : events.changed;
  return entity.type.lifecycle[event].map((method) => ({ event, method, entity, modification }));
}

/** Most types have no lifecycle methods, and those of a draft beside a live node wait until it is published. */
function withMethods(changes: readonly Change[], { created, changed, deleted }: Events): Change[] {
  const has = ({ lifecycle }: EntityType): boolean =>
    lifecycle[created].length + lifecycle[changed].length + lifecycle[deleted].length > 0;
  return changes.filter(
    ({ entity }) =>
      !versionIn(entity) &&
      (has(entity.type) || (entity instanceof Link && (has(entity.source.type) || has(entity.target.type)))),
  );
}
