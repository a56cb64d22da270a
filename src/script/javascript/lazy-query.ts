import type { Entity } from '../../graph/entity.ts';
import type { Value } from '../../values/value.ts';
import { BadArguments, SoftFailure } from '../function.ts';
import { prepareQuery, QUERY_FUNCTIONS } from '../functions/queries.ts';
import type { Scope } from '../scope.ts';
import type { Converter } from './realm.ts';

/** Fetches a range of a query's results. */
export type Fetch = (offset: number, limit: number | undefined) => Entity[];

/** The scopes of `slice` callbacks, in which queries wait until their result is looked at. */
export const slicingScopes = new WeakSet<Scope>();

/** The lists that nothing has looked at yet. */
export const untouchedLists = new WeakMap<object, Fetch>();

/** A call as a query that has not run yet; undefined if it is none, or has to be made in the usual way. */
export function deferQuery(scope: Scope, name: string, args: Value[]): Fetch | undefined {
  if (!QUERY_FUNCTIONS.has(name) || args.length === 0) return undefined;
  try {
    return prepareQuery(scope, name, args);
  } catch (error) {
    if (error instanceof SoftFailure || error instanceof BadArguments) return undefined;
    throw error;
  }
}

/** An array that runs its query when it is first looked at. */
export function lazyList(converter: Converter, fetch: Fetch): unknown[] {
  const items: unknown[] = new converter.realm.Array();
  const fill = (): void => {
    if (!untouchedLists.delete(list)) return;
    for (const entity of converter.enter(() => fetch(0, undefined))) items.push(converter.toJs(entity));
  };
  // A handler without traps of its own, which is asked for one at every operation.
  const handler = new Proxy({}, { get: fill });
  const list = new Proxy(items, handler) as unknown[];
  untouchedLists.set(list, fetch);
  return list;
}
