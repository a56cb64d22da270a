import { updateEntity } from '../../access/write.ts';
import { Entity } from '../../graph/entity.ts';
import { CorbelError } from '../../problems/error.ts';
import type { MethodDefinition } from '../../schema/definitions.ts';
import { childrenOf } from '../../schema/paths.ts';
import { LIFECYCLE_EVENTS } from '../../schema/schema.ts';
import type { Opaque, Value } from '../../values/value.ts';
import { readMember, TypeHolder } from '../members.ts';
import { findMethod, invokeMethod, unknownMethod } from '../method-calls.ts';
import { serialize } from '../serialize.ts';
import { Session } from '../session.ts';
import { atomically } from '../transaction.ts';
import { missedMembers } from './errors.ts';
import { fromJs } from './from-js.ts';
import { type Converter, liveObject } from './realm.ts';
import { writingBack } from './write-back.ts';

/** A node or link as an object that reads and writes the graph at once. */
export function liveEntity(converter: Converter, entity: Entity): object {
  const { properties, methods } = entity.type;
  const set = (key: string, value: unknown): void =>
    converter.enter((scope) => {
      const input = new Map([[key, fromJs(value)]]);
      atomically(scope, () => updateEntity(scope.data, entity, input));
    });
  const isShown = (key: string): boolean => !converter.enter((scope) => scope.data.hides(entity, key));
  const shownKeys = (): string[] =>
    converter.enter(({ data }) => [...properties.keys()].filter((key) => !data.hides(entity, key)));
  const toJSON = (): unknown =>
    converter.toJs(
      converter.enter((scope) => serialize(scope, entity, { view: 'public', depth: 3, withNulls: true })),
    );
  return liveObject(converter.realm, {
    get(key) {
      const property = properties.get(key);
      if (!property) return key === 'toJSON' ? toJSON : otherMember(converter, entity, key);
      const value = converter.toJs(converter.enter((scope) => scope.data.read(entity, key)));
      const isStoredList = Array.isArray(value) && (property.kind === 'link' || !property.type.isComputed);
      return isStoredList || childrenOf(property) ? writingBack(value, () => set(key, value)) : value;
    },
    set,
    has: (key) => (properties.has(key) && isShown(key)) || methods.has(key),
    keys: () => [...new Set([...shownKeys(), ...[...methods.values()].filter(isListed).map(nameOf)])],
    text: () => entity.id,
  });
}

/** A type with its static methods, the session, or a value that only built-in functions understand. */
export function liveOpaque(converter: Converter, value: Opaque): object {
  const keys = (): string[] => {
    if (value instanceof Session) return value.keys();
    if (!(value instanceof TypeHolder)) return [];
    return [...value.type.methods.values()].filter((method) => method.isStatic).map(nameOf);
  };
  return liveObject(converter.realm, {
    get: (key) => otherMember(converter, value, key),
    set: (key, item) =>
      converter.enter(() => {
        if (!(value instanceof Session)) {
          throw new CorbelError('read-only', `cannot set "${key}" of ${value.toText()}`);
        }
        value.set(key, fromJs(item));
      }),
    has: (key) => keys().includes(key),
    keys,
    text: () => value.toText(),
  });
}

/** A method as a JavaScript function. A global one has no owner. */
export function methodAsFunction(converter: Converter, owner: Value, method: MethodDefinition): unknown {
  return (...args: unknown[]) =>
    converter.enter((scope) => {
      const named = fromJs(args[0]) ?? new Map();
      if (args.length > 1 || !(named instanceof Map)) {
        throw new CorbelError('bad-arguments', `the method "${method.name}" takes nothing or one object`, {
          hint: `Name the arguments: ${method.name}({ name: value }).`,
        });
      }
      return converter.toJs(invokeMethod(scope, owner, method, named));
    });
}

function otherMember(converter: Converter, owner: Opaque, key: string): unknown {
  const method = findMethod(owner, key);
  if (method) return methodAsFunction(converter, owner, method);
  if (owner instanceof Entity || owner instanceof TypeHolder)
    missedMembers.set(key, () => unknownMethod(owner, key));
  return converter.toJs(converter.enter((scope) => readMember(scope, owner, key))) ?? undefined;
}

function isListed({ name, isPrivate }: MethodDefinition): boolean {
  return !isPrivate && !LIFECYCLE_EVENTS.some((event) => name.startsWith(event));
}

function nameOf(method: MethodDefinition): string {
  return method.name;
}
