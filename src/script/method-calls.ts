import { Entity } from '../graph/entity.ts';
import { CorbelError } from '../problems/error.ts';
import { didYouMean } from '../problems/suggest.ts';
import type { MethodDefinition } from '../schema/definitions.ts';
import type { Value, ValueMap } from '../values/value.ts';
import { TypeHolder } from './members.ts';
import { callMethod } from './methods.ts';
import type { Scope } from './scope.ts';

/** The method of that name on an entity or a type. A property of the same name comes first. */
export function findMethod(owner: Value, name: string): MethodDefinition | undefined {
  if (owner instanceof TypeHolder) return owner.type.methods.get(name);
  if (!(owner instanceof Entity)) return undefined;
  const method = owner.type.methods.get(name);
  return method && !owner.type.properties.has(name) ? method : undefined;
}

/** Calls a method of an entity or a type, or with a null owner a global one. */
export function invokeMethod(scope: Scope, owner: Value, method: MethodDefinition, args: ValueMap): Value {
  if (owner instanceof TypeHolder && !method.isStatic) {
    throw new CorbelError('not-static', `the method ${owner.type.name}.${method.name} is not static`, {
      hint: `Call it on one ${owner.type.name}, or give it "isStatic: true".`,
    });
  }
  return callMethod(scope, method, owner instanceof Entity ? owner : null, args);
}

/** The error for calling a method that a value does not have. */
export function unknownMethod(owner: Value, name: string): CorbelError {
  if (!(owner instanceof Entity || owner instanceof TypeHolder)) {
    return new CorbelError('unknown-method', `cannot call "${name}": only nodes and types have methods`, {
      hint: 'A function takes its subject as an argument, as in upper(post.title).',
    });
  }
  const { type } = owner;
  return new CorbelError('unknown-method', `${type.name} has no method "${name}"`, {
    hint: type.properties.has(name)
      ? `"${name}" is a property: leave out the parentheses.`
      : (didYouMean(name, type.methods.keys()) ?? `Declare it under "methods" in schema/${type.name}.yaml.`),
  });
}
