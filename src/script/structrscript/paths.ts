import { CorbelError } from '../../problems/error.ts';
import { quote } from '../../schema/property-types/property-type.ts';
import { toNumber, type Value, type ValueMap } from '../../values/value.ts';
import { readMember } from '../members.ts';
import { findMethod, invokeMethod, unknownMethod } from '../method-calls.ts';
import type { Scope } from '../scope.ts';

/** `owner.key`: a member, or the result of a method without arguments. */
export function step(scope: Scope, owner: Value, key: string): Value {
  const value = readMember(scope, owner, key);
  const method = value === null ? findMethod(owner, key) : undefined;
  return method ? invokeMethod(scope, owner, method, new Map()) : value;
}

/** `owner.key(args)` */
export function callOn(scope: Scope, owner: Value, key: string, args: Value[]): Value {
  const method = findMethod(owner, key);
  if (!method) throw unknownMethod(owner, key);
  return invokeMethod(scope, owner, method, namedArguments(key, args));
}

/** The arguments of a method, from pairs of name and value or from one map. */
export function namedArguments(method: string, args: Value[]): ValueMap {
  if (args.length === 1 && args[0] instanceof Map) return new Map(args[0]);
  const named: ValueMap = new Map();
  for (let at = 0; at < args.length; at += 2) {
    const [name, value] = [args[at], args[at + 1]];
    if (typeof name !== 'string' || value === undefined) {
      throw new CorbelError('bad-arguments', `the method "${method}" takes its arguments by name`, {
        hint: `Write ${method}('name', value), or pass one map.`,
      });
    }
    named.set(name, value);
  }
  return named;
}

/** `list[index]` */
export function itemAt(list: Value, index: Value): Value {
  if (list === null || index === null) return null;
  if (!Array.isArray(list)) {
    throw new CorbelError('not-a-list', `cannot take an index of ${quote(list)}, which is not a list`, {
      hint: 'To read a key, write value.key or get(value, key).',
    });
  }
  const position = toNumber(index);
  if (position !== null) return list[Math.trunc(position)] ?? null;
  throw new CorbelError('bad-index', `the index ${quote(index)} is not a number`, {
    hint: 'Lists count from 0.',
  });
}
