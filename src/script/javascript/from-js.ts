import { types } from 'node:util';
import { CorbelError } from '../../problems/error.ts';
import { DataRecord, Double, integer, Opaque, type Value, type ValueMap } from '../../values/value.ts';

/** A function of a script, as an argument of a built-in function. */
export class Callback extends Opaque {
  readonly fn: (...args: unknown[]) => unknown;

  constructor(fn: (...args: unknown[]) => unknown) {
    super();
    this.fn = fn;
  }

  toText(): string {
    return '[function]';
  }
}

/** The value that a JavaScript object was made from, where a copy of the object would lose something. */
export const origins = new WeakMap<object, Value>();

/** The error for work that would end after its script. */
export function asynchronous(what: string): CorbelError {
  return new CorbelError('asynchronous-script', `scripts are synchronous and cannot use ${what}`, {
    hint: 'Every built-in function, GET() too, returns its result directly.',
  });
}

/** A JavaScript value, of any realm, as a value of Corbel's. */
export function fromJs(value: unknown): Value {
  return convert(value, []);
}

function convert(value: unknown, ancestors: object[]): Value {
  switch (typeof value) {
    case 'string':
    case 'boolean':
      return value;
    case 'number':
      return Number.isNaN(value) ? null : value + 0;
    case 'bigint':
      return integer(value);
    case 'function':
      return new Callback(value as Callback['fn']);
    case 'object':
      return value && convertObject(value, ancestors);
    default:
      return null;
  }
}

function convertObject(object: object, ancestors: object[]): Value {
  const origin = origins.get(object);
  if (origin instanceof Opaque) return origin;
  if (object instanceof Opaque || object instanceof Double) return object;
  if (types.isDate(object)) {
    const time = object.getTime();
    if (origin instanceof Date && origin.getTime() === time) return origin;
    return Number.isNaN(time) ? null : new Date(time);
  }
  if (types.isUint8Array(object)) return Buffer.from(object);
  if (types.isPromise(object)) throw asynchronous('a promise');
  if (types.isBoxedPrimitive(object)) return fromJs(object.valueOf());
  if (types.isNativeError(object) || types.isRegExp(object) || object instanceof URL) return String(object);
  if (ancestors.includes(object)) {
    throw new CorbelError('circular-value', 'a list or object contains itself', {
      hint: 'Pass on a copy without the circle.',
    });
  }
  const path = [...ancestors, object];
  if (Array.isArray(object) || types.isSet(object)) return Array.from(object, (item) => convert(item, path));
  const map: ValueMap = origin instanceof DataRecord ? new DataRecord() : new Map();
  for (const [key, item] of types.isMap(object) ? object : Object.entries(object)) {
    map.set(String(key), convert(item, path));
  }
  return map;
}
