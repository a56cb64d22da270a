import type { Printed, PrintedMap } from '../../deployment/schema/print.ts';
import type { Location } from '../../problems/problem.ts';

const ORIGINS = new WeakMap<PrintedMap, Map<string, Location>>();

/** Sets a key, and remembers where in the imported file its value comes from. */
export function setFrom(map: PrintedMap, key: string, value: Printed, origin: Location | undefined): void {
  map.set(key, value);
  if (origin) ORIGINS.set(map, (ORIGINS.get(map) ?? new Map()).set(key, origin));
}

/** Where in the imported file the value of a key comes from, if that is known. */
export function originOf(map: PrintedMap, key: string): Location | undefined {
  return ORIGINS.get(map)?.get(key);
}

/** Takes a key over from another map, with its origin. */
export function copyKey(from: PrintedMap, to: PrintedMap, key: string): void {
  setFrom(to, key, from.get(key) ?? null, originOf(from, key));
}

/** Puts the keys of a map into an order. Those that it does not name come last. */
export function reorder(map: PrintedMap, order: string[]): void {
  for (const key of new Set([...order.filter((name) => map.has(name)), ...map.keys()])) {
    const value = map.get(key) ?? null;
    map.delete(key);
    map.set(key, value);
  }
}
