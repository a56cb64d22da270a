import { isSameData } from '../../deployment/edit/data.ts';
import type { PrintedMap } from '../../deployment/schema/print.ts';
import { CORBEL_TYPES } from '../../deployment/structr/schema/stock.ts';
import type { Problems } from '../../problems/problems.ts';
import { type Declarations, ensureMap, FUNCTIONS, mapAt, SHARED, typesIn } from './declarations.ts';
import type { Incoming } from './incoming.ts';
import { copyKey, originOf } from './origins.ts';

/** What the schema files are to say after an import. A type, definition or function replaces its namesake. */
export function mergeIncoming(existing: Declarations, incoming: Incoming, problems: Problems): Declarations {
  const merged = structuredClone(existing);
  const { declarations, deletes = new Map(), keeps, overwritesScripts } = incoming;
  for (const [name, location] of deletes) {
    if (CORBEL_TYPES.has(name) || name.startsWith('_'))
      problems.error(
        'bad-import',
        `${name} is built in, and cannot be deleted`,
        location,
        'Remove this call.',
      );
    else merged.delete(name);
  }
  for (const [name, type] of typesIn(declarations)) {
    const old = mapAt(merged, name);
    for (const key of keeps) if (old.has(key) && !type.has(key)) copyKey(old, type, key);
    if (overwritesScripts !== undefined && old.has('methods')) {
      addScripts(mapAt(type, 'methods'), mapAt(old, 'methods'), overwritesScripts, problems);
      copyKey(old, type, 'methods');
    }
    copyKey(declarations, merged, name);
  }
  addShared(mapAt(declarations, SHARED), merged);
  addScripts(
    mapAt(declarations, FUNCTIONS),
    ensureMap(merged, FUNCTIONS),
    overwritesScripts ?? true,
    problems,
  );
  return merged;
}

function addShared(given: PrintedMap, merged: Declarations): void {
  for (const [key, other] of Object.entries({ properties: 'groups', groups: 'properties' })) {
    for (const name of mapAt(given, key).keys()) {
      if (!mapAt(given, other).has(name)) mapAt(merged, SHARED, other).delete(name);
      copyKey(mapAt(given, key), ensureMap(ensureMap(merged, SHARED), key), name);
    }
  }
}

function addScripts(given: PrintedMap, target: PrintedMap, overwrites: boolean, problems: Problems): void {
  for (const [name, script] of given) {
    const spelledOut = script instanceof Map ? script : new Map([['source', script]]);
    if (overwrites || !target.has(name)) copyKey(given, target, name);
    else if (!isSameData(target.get(name), spelledOut)) {
      const hint = 'Remove "overwriteScripts: false" to replace it.';
      problems.warn('script-kept', `the script "${name}" exists, and is kept`, originOf(given, name), hint);
    }
  }
}
