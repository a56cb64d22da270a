import { noteEffect } from '../../graph/reads.ts';
import { DataRecord, type Value, type ValueMap } from '../../values/value.ts';
import type { Engine } from '../engine.ts';
import { BadArguments, type ScriptFunction, type Topic } from '../function.ts';
import { sharedUnlessRehearsing } from '../rehearsal.ts';
import type { Scope } from '../scope.ts';

/** Beyond this many entries, the cache drops the one that was used longest ago. */
export const CACHE_SIZE = 10_000;

interface CacheEntry {
  value: Value;
  expires: number;
}

const newApplicationStore = (): ValueMap => new Map();
const newCache = (): Map<string, CacheEntry> => new Map();

/** The map that all scripts of a site share for as long as it is open. */
export function applicationStoreOf(engine: Engine): ValueMap {
  noteEffect();
  return sharedUnlessRehearsing(engine, newApplicationStore, copyOf);
}

/** Scripts can change the maps and lists in a store in place. */
function copyOf(store: ValueMap): ValueMap {
  const copy = (value: Value): Value =>
    value instanceof Map ? copyOf(value) : Array.isArray(value) ? value.map(copy) : value;
  const entries = Array.from(store, ([key, value]) => [key, copy(value)] as const);
  return store instanceof DataRecord ? new DataRecord(entries) : new Map(entries);
}

function cacheOf(engine: Engine): Map<string, CacheEntry> {
  noteEffect();
  return sharedUnlessRehearsing(engine, newCache, newCache);
}

/** The value that the site's cache holds under a key; if there is none, it is computed and kept for `seconds`. */
export function cached(scope: Scope, key: string, seconds: number, compute: () => Value): Value {
  const known = cacheEntry(scope, key);
  if (known) return known.value;
  const value = compute();
  const cache = cacheOf(scope.engine);
  if (seconds > 0) cache.set(key, { value, expires: Date.now() + seconds * 1000 });
  if (cache.size > CACHE_SIZE) cache.delete(cache.keys().next().value ?? key);
  return value;
}

/** A live entry moves to the end of the map, which is thus in the order of use. */
function cacheEntry({ engine }: Scope, key: string): CacheEntry | undefined {
  const cache = cacheOf(engine);
  const entry = cache.get(key);
  cache.delete(key);
  if (!entry || entry.expires <= Date.now()) return undefined;
  cache.set(key, entry);
  return entry;
}

/** Values that outlive an expression. */
export const storesTopic: Topic = {
  title: 'Stores and cache',
  functions: [
    {
      name: 'store',
      params: 'key, value',
      summary:
        'Keeps a value in the request store, which lasts for one request or page. Null removes the key.',
      run(scope, key, value) {
        put(scope.run.store, toKey(scope, key), value);
        return '';
      },
    },
    {
      name: 'retrieve',
      params: 'key',
      summary:
        "The running method's argument of that name, or else the value in the request store, or else null.",
      onNull: 'null',
      run: (scope, key) =>
        scope.parameters?.get(scope.text(key)) ?? scope.run.store.get(scope.text(key)) ?? null,
    },
    ...storeFunctions('request', (scope) => scope.run.store, {
      summary: 'Like `store`, but gives the value that the key had before.',
    }),
    ...storeFunctions('application', (scope) => applicationStoreOf(scope.engine), {
      summary:
        'Keeps a value in the application store, which all users share until the site is closed, and gives the value that the key had before. With a null argument, nothing happens.',
      onNull: 'null',
    }),
    {
      name: 'hasCacheValue',
      params: 'key',
      returns: 'Boolean',
      summary: 'Whether `cache` holds a value under the key that has not expired.',
      run: (scope, key) => cacheEntry(scope, toKey(scope, key)) !== undefined,
    },
    {
      name: 'getCacheValue',
      params: 'key',
      summary: 'The value that `cache` holds under the key, or null.',
      run: (scope, key) => cacheEntry(scope, toKey(scope, key))?.value ?? null,
    },
    {
      name: 'invalidateCacheValue',
      aliases: ['deleteCacheValue'],
      params: 'key',
      summary: 'Makes `cache` forget the key.',
      run(scope, key) {
        cacheOf(scope.engine).delete(toKey(scope, key));
        return null;
      },
    },
  ],
};

/** The five functions that both stores have. */
function storeFunctions(
  kind: 'request' | 'application',
  storeOf: (scope: Scope) => ValueMap,
  putting: Pick<ScriptFunction, 'summary' | 'onNull'>,
): ScriptFunction[] {
  return [
    {
      name: `${kind}StorePut`,
      params: 'key, value',
      ...putting,
      run: (scope, key, value) => put(storeOf(scope), toKey(scope, key), value),
    },
    {
      name: `${kind}StoreGet`,
      params: 'key',
      summary: `The value under a key of the ${kind} store, or null.`,
      onNull: 'null',
      run: (scope, key) => storeOf(scope).get(scope.text(key)) ?? null,
    },
    {
      name: `${kind}StoreHas`,
      params: 'key',
      returns: 'Boolean',
      summary: `Whether the ${kind} store has the key.`,
      onNull: 'null',
      run: (scope, key) => storeOf(scope).has(scope.text(key)),
    },
    {
      name: `${kind}StoreDelete`,
      params: 'key',
      summary: `Removes a key from the ${kind} store.`,
      onNull: 'null',
      run(scope, key) {
        storeOf(scope).delete(scope.text(key));
        return null;
      },
    },
    {
      name: `${kind}StoreGetKeys`,
      params: '',
      returns: 'String[]',
      summary: `The keys of the ${kind} store.`,
      run: (scope) => [...storeOf(scope).keys()],
    },
  ];
}

function put(store: ValueMap, key: string, value: Value): Value {
  const previous = store.get(key) ?? null;
  if (value === null) store.delete(key);
  else store.set(key, value);
  return previous;
}

function toKey(scope: Scope, key: Value): string {
  if (key === null) throw new BadArguments('the key is null');
  return scope.text(key);
}
