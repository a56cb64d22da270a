import type { Entity } from '../graph/entity.ts';
import type { MethodDefinition } from '../schema/definitions.ts';
import { convertTo, hintedType } from '../schema/type-hint.ts';
import type { Value, ValueMap } from '../values/value.ts';
import { runMethod } from './run-method.ts';
import type { Scope } from './scope.ts';
import { atomically } from './transaction.ts';

/** Calls an instance, static or global method with the caller's rights. If it fails, it has changed nothing. */
export function callMethod(
  scope: Scope,
  method: MethodDefinition,
  self: Entity | null,
  args: ValueMap,
): Value {
  const parameters = declaredArguments(method, args, scope.timeZone);
  return atomically(scope, () => runMethod(scope, method, method.isStatic ? null : self, parameters));
}

/** Once a method declares parameters, other arguments are dropped, and dates and numbers are converted. */
function declaredArguments(method: MethodDefinition, args: ValueMap, timeZone: string): ValueMap {
  if (!method.parameters?.length) return new Map(args);
  const declared: ValueMap = new Map();
  for (const { name, type } of method.parameters) {
    const value = args.get(name);
    if (value === undefined) continue;
    const subject = `the argument "${name}" of ${method.name}()`;
    declared.set(
      name,
      hintedType(type)?.name === 'String' ? value : convertTo(type, value, subject, timeZone),
    );
  }
  return declared;
}
