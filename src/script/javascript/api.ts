import { noteVolatile } from '../../graph/reads.ts';
import { CorbelError } from '../../problems/error.ts';
import type { Value, ValueMap } from '../../values/value.ts';
import { callFunction } from '../call.ts';
import type { Engine } from '../engine.ts';
import type { ScriptFunction } from '../function.ts';
import { PREDICATES } from '../functions/predicates.ts';
import { applicationStoreOf } from '../functions/stores.ts';
import { camelCase } from '../library.ts';
import { checkTime } from '../limits.ts';
import { readName } from '../members.ts';
import type { Scope } from '../scope.ts';
import { isLazyForm } from '../structrscript/lazy-form.ts';
import { fromJs } from './from-js.ts';
import { deferQuery, lazyList, slicingScopes } from './lazy-query.ts';
import { methodAsFunction } from './live-entity.ts';
import { type Converter, liveObject } from './realm.ts';
import { locateCaller } from './unit.ts';
import { writingBack } from './write-back.ts';

/** The object that scripts know as `$` and `Structr`. It always answers for the active scope. */
export function createApi(engine: Engine, converter: Converter): object {
  const members = ownMembers(engine, converter);
  const functions = new Map<string, unknown>();
  const findFunction = (name: string): unknown => {
    const method = engine.graph.schema.functions.get(name);
    if (method) return methodAsFunction(converter, null, method);
    const fn = engine.library.findFunction(name);
    return fn && !(isLazyForm(fn) && fn.isStructrScriptOnly) ? asFunction(converter, fn) : undefined;
  };
  const get = (name: string): unknown => {
    const member = members.get(camelCase(name));
    if (member) return converter.enter(member);
    if (!functions.has(name)) functions.set(name, findFunction(name));
    return functions.get(name) ?? converter.enter((scope) => readValue(converter, scope, name));
  };
  return liveObject(converter.realm, {
    get,
    has: (name) => get(name) !== undefined,
    keys: () => [],
    text: () => '$',
    set: (name) =>
      converter.enter(() => {
        throw new CorbelError('read-only', `cannot assign to $.${name}`, {
          hint: `To keep a value for this request, write $.requestStore.${name} = value.`,
        });
      }),
  });
}

function readValue(converter: Converter, scope: Scope, name: string): unknown {
  const bound = scope.bound(name);
  if (bound !== undefined) return converter.toJs(bound);
  if (scope.run.store.has(name)) return readEntry(converter, scope.run.store, name);
  return converter.toJs(readName(scope, name)) ?? undefined;
}

function ownMembers(engine: Engine, converter: Converter): Map<string, (scope: Scope) => unknown> {
  const keyword = (name: string) => (scope: Scope) => converter.toJs(readName(scope, name));
  const parameters = (scope: Scope): unknown => converter.toJs(scope.parameters ?? new Map());
  const getter = engine.library.findFunction('get');
  const getProperty = getter && asFunction(converter, getter);
  const get = (...args: unknown[]): unknown => {
    if (args.length !== 1) return getProperty?.(...args);
    const name = String(args[0]);
    return converter.enter((scope) =>
      ((scope.bound(name) === undefined && members.get(name)) || keyword(name))(scope),
    );
  };
  const predicate = converter.realm.Object.fromEntries(
    PREDICATES.flatMap((fn) =>
      [fn.name, fn.name.replace(/[A-Z]/g, '_$&').toLowerCase()].map((name) => [
        name,
        asFunction(converter, fn),
      ]),
    ),
  );
  const members: Map<string, (scope: Scope) => unknown> = new Map([
    ...['this', 'me', 'request', 'session'].map((name) => [name, keyword(name)] as const),
    ...['methodParameters', 'arguments', 'args'].map((name) => [name, parameters] as const),
    ['now', () => now(converter)],
    ['get', () => get],
    ['predicate', () => predicate],
    ['requestStore', (scope) => liveMap(converter, scope.run.store)],
    ['vars', (scope) => liveMap(converter, scope.run.store, scope.parameters)],
    ['applicationStore', (scope) => liveMap(converter, applicationStoreOf(scope.engine))],
  ]);
  return members;
}

function now({ realm }: Converter): Date {
  noteVolatile();
  return new realm.Date();
}

function asFunction(converter: Converter, fn: ScriptFunction): (...args: unknown[]) => unknown {
  return (...args) =>
    converter.enter((scope) => {
      checkTime(scope);
      const values = args.map(fromJs);
      const fetch = slicingScopes.has(scope) ? deferQuery(scope, fn.name, values) : undefined;
      return fetch
        ? lazyList(converter, fetch)
        : converter.toJs(callFunction(scope, fn, values, locateCaller));
    });
}

/** A store as an object. `parameters` are seen before the store's own entries. */
function liveMap(converter: Converter, store: ValueMap, parameters?: ValueMap): object {
  const holder = (key: string): ValueMap => (parameters?.has(key) ? parameters : store);
  const keys = (): string[] => [...new Set([...(parameters?.keys() ?? []), ...store.keys()])];
  return liveObject(converter.realm, {
    get: (key) => (holder(key).has(key) ? readEntry(converter, holder(key), key) : undefined),
    set: (key, value) => converter.enter(() => writeEntry(holder(key), key, fromJs(value))),
    has: (key) => holder(key).has(key),
    keys,
    text: () => `{${keys().join(', ')}}`,
  });
}

function readEntry(converter: Converter, map: ValueMap, key: string): unknown {
  const value = converter.toJs(map.get(key) ?? null);
  return writingBack(value, () => converter.enter(() => writeEntry(map, key, fromJs(value))));
}

function writeEntry(map: ValueMap, key: string, value: Value): void {
  if (value === null) map.delete(key);
  else map.set(key, value);
}
