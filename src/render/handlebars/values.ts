import { keysInView } from '../../access/fields.ts';
import { Entity } from '../../graph/entity.ts';
import { callFunction } from '../../script/call.ts';
import { readMember, readName } from '../../script/members.ts';
import type { Scope } from '../../script/scope.ts';
import { Double, Markup, Opaque, type Value } from '../../values/value.ts';

/** The name under which a partial gets the context of the place that uses it. */
export const CONTEXT = '#context';

const WRAPPED = new WeakMap<object, Value>();

/** A value as Handlebars can walk it. Entities and maps are read only when a template asks. */
export function toTemplateValue(scope: Scope, value: Value): unknown {
  if (value instanceof Double) return value.value;
  if (Array.isArray(value)) return value.map((item) => toTemplateValue(scope, item));
  if (value instanceof Markup && value.html === '') return '';
  if (!(value instanceof Map || value instanceof Opaque)) return value;
  const keys =
    value instanceof Entity
      ? keysInView(scope.data, value, 'public')
      : value instanceof Map
        ? [...value.keys()]
        : [];
  return wrap(scope, value, keys, (key) => readMember(scope, value, key));
}

/** What a template hands to a function or writes out. */
export function fromTemplateValue(value: unknown): Value {
  if (Array.isArray(value)) return value.map(fromTemplateValue);
  const isWrapped = typeof value === 'object' && value !== null && WRAPPED.has(value);
  return ((isWrapped ? WRAPPED.get(value) : value) ?? null) as Value;
}

/** The context of a template: bound names, then what a partial was given, then keywords. */
export function rootContext(scope: Scope): unknown {
  const given = scope.bound(CONTEXT) ?? null;
  if (given !== null && !(given instanceof Map || given instanceof Opaque))
    return toTemplateValue(scope, given);
  return wrap(scope, given, [], (name) => {
    const value = scope.bound(name) ?? readMember(scope, given, name) ?? readName(scope, name);
    const called = value === null ? scope.engine.library.findFunction(name) : undefined;
    return called?.params === '' ? callFunction(scope, called, []) : value;
  });
}

/** Handlebars reads own properties only, so every key claims to be one. */
function wrap(scope: Scope, value: Value, keys: string[], read: (key: string) => Value): object {
  const proxy = new Proxy(
    {},
    {
      get(_target, key) {
        if (key === Symbol.toPrimitive) return () => scope.text(value);
        return typeof key === 'string' ? toTemplateValue(scope, read(key)) : undefined;
      },
      ownKeys: () => keys,
      getOwnPropertyDescriptor: () => ({ configurable: true, enumerable: true }),
    },
  );
  WRAPPED.set(proxy, value);
  return proxy;
}
