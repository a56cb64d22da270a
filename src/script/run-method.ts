import type { Entity } from '../graph/entity.ts';
import { type Fault, invalidData, locateError } from '../problems/error.ts';
import type { Location } from '../problems/problem.ts';
import type { MethodDefinition } from '../schema/definitions.ts';
import type { Value, ValueMap } from '../values/value.ts';
import { nestedInSchema } from './limits.ts';
import type { Run } from './run.ts';
import { Scope } from './scope.ts';

/** Runs a method's script with the caller's rights and nothing else of its scope. `data` is bound if given. */
export function runMethod(
  caller: Scope,
  { name, script }: MethodDefinition,
  self: Entity | null,
  parameters: ValueMap,
  data?: Value,
): Value {
  const { run } = caller;
  const own = new Scope(run, caller.data, undefined, { self, parameters, strict: script.strict });
  const scope = data === undefined ? own : own.bind('data', data);
  const earlier = [...run.faults];
  try {
    const result = nestedInSchema(scope, `the method ${self ? `${self.type.name}.` : ''}${name}`, () =>
      run.execute(script, scope),
    );
    failOnFaults(run, earlier);
    return result;
  } catch (thrown) {
    takeFaults(run, earlier);
    throw locateError(thrown, script.source.locate(0));
  }
}

/** Where `error()` was called for a fault. */
export const FAULT_PLACES = new WeakMap<Fault, Location | undefined>();

/** Throws what `error()` has recorded besides the earlier faults. */
export function failOnFaults(run: Run, earlier: readonly Fault[]): void {
  const faults = takeFaults(run, earlier);
  if (faults[0]) throw locateError(invalidData(faults), FAULT_PLACES.get(faults[0]));
}

/** Removes and gives what `error()` has recorded besides the earlier faults. */
export function takeFaults({ faults }: Run, earlier: readonly Fault[]): Fault[] {
  const first = faults.findIndex((fault) => !earlier.includes(fault));
  return first < 0 ? [] : faults.splice(first);
}
