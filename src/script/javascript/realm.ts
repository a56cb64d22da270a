import { inspect } from 'node:util';
import type { Value } from '../../values/value.ts';
import type { Scope } from '../scope.ts';

/** The constructors of one JavaScript realm: Node's own, or a site's sandbox. */
export type Realm = Pick<typeof globalThis, 'Array' | 'Object' | 'Date' | 'String' | 'Uint8Array' | 'Error'>;

/** What the live objects of one realm need. */
export interface Converter {
  readonly realm: Realm;
  toJs(value: Value): unknown;
  /** Does Corbel's side of a script's request, in the scope that is active at that moment. */
  enter<Result>(work: (scope: Scope) => Result): Result;
}

/** How a live object answers. */
export interface Members {
  /** Undefined for a key that it does not have. */
  get(key: string): unknown;
  keys(): string[];
  has(key: string): boolean;
  /** Deleting is setting to null. */
  set(key: string, value: unknown): void;
  /** How the object prints. */
  text(): string;
}

/** An object that asks `members` at every access. A key that it lacks is null. */
export function liveObject(realm: Realm, members: Members): object {
  const target = new realm.Object() as Record<PropertyKey, unknown>;
  const set = (_target: object, key: string | symbol, value?: unknown): boolean => {
    members.set(String(key), value ?? null);
    return true;
  };
  const get = (_target: object, key: string | symbol): unknown => {
    if (typeof key === 'symbol') return key === Symbol.toPrimitive ? members.text : undefined;
    const value = members.get(key);
    if (value !== undefined) return value;
    return key === 'toString' ? members.text : (target[key] ?? null);
  };
  const has = (_target: object, key: string | symbol): boolean => typeof key === 'string' && members.has(key);
  Object.defineProperty(target, inspect.custom, { value: members.text, configurable: true });
  return new Proxy(target, {
    get,
    set,
    has,
    deleteProperty: set,
    ownKeys: () => members.keys(),
    // A getter, so that listing the keys works out no computed property.
    getOwnPropertyDescriptor: (_target, key) =>
      has(target, key) ? { enumerable: true, configurable: true, get: () => get(target, key) } : undefined,
  });
}
