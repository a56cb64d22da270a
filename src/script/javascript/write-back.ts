import { types } from 'node:util';
import { origins } from './from-js.ts';

const CHANGING_METHODS = new Set<unknown>([
  'push',
  'pop',
  'shift',
  'unshift',
  'splice',
  'fill',
  'copyWithin',
]);
/** Pages sort the lists that they read, and must not need the right to write for it. */
const ORDERING_METHODS = new Set<unknown>(['sort', 'reverse']);

/** An array or plain object that calls `save` after each change, at any depth. Other values stay as they are. */
export function writingBack(value: unknown, save: () => void): unknown {
  if (typeof value !== 'object' || value === null || !isContainer(value)) return value;
  const saved = <Result>(result: Result): Result => {
    save();
    return result;
  };
  const proxy: object = new Proxy(value, {
    get(target, key) {
      const member: unknown = Reflect.get(target, key);
      if (typeof member !== 'function' || !Array.isArray(target)) return writingBack(member, save);
      // One write for the whole call: its single steps would unlink and relink nodes.
      if (CHANGING_METHODS.has(key)) return (...args: unknown[]) => saved(member.apply(target, args));
      if (!ORDERING_METHODS.has(key)) return member;
      return (...args: unknown[]) => member.apply(target, args) && proxy;
    },
    set: (target, key, item) => saved(Reflect.set(target, key, item)),
    deleteProperty: (target, key) => saved(Reflect.deleteProperty(target, key)),
  });
  const origin = origins.get(value);
  if (origin) origins.set(proxy, origin);
  return proxy;
}

function isContainer(value: object): boolean {
  if (types.isProxy(value)) return false;
  return Array.isArray(value) || Object.prototype.toString.call(value) === '[object Object]';
}
