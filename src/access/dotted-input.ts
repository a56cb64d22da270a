import type { Entity } from '../graph/entity.ts';
import { aliasesIn, type DottedKey, parseDottedKey } from '../schema/dotted-keys.ts';
import { requirePath } from '../schema/lookup.ts';
import { toList, type Value, type ValueMap } from '../values/value.ts';
import type { Handle } from './handle.ts';

/** Input with keys such as `venue.1.town` worked into their groups, whose other values stay as they are. */
export function foldDottedKeys(handle: Handle, entity: Entity, input: ValueMap): ValueMap {
  const keys = [...input.keys()].filter((key) => /[.[]/.test(key));
  if (keys.length === 0) return input;
  const folded = new Map(input);
  for (const key of keys) {
    const dotted = parseDottedKey(entity.type, key);
    if (!dotted) {
      requirePath(entity.type, aliasesIn(key).join('.'));
      continue;
    }
    const { group, steps } = dotted;
    const base = folded.has(group.name) ? folded.get(group.name) : handle.comparable(entity, group);
    folded.set(group.name, withValue(base ?? null, steps, input.get(key) ?? null));
    folded.delete(key);
  }
  return folded;
}

/** Gaps in a list are left as null, which a group passes over. */
function withValue(holder: Value, [step, ...rest]: DottedKey['steps'], value: Value): Value {
  if (step === undefined) return value;
  if (holder === null && (value === null || value === '')) return null;
  if (typeof step === 'string') {
    const entry: ValueMap = new Map(holder instanceof Map ? holder : []);
    return entry.set(step, withValue(entry.get(step) ?? null, rest, value));
  }
  const list = toList(holder);
  const item = withValue(list[step] ?? null, rest, value);
  return Array.from({ length: Math.max(list.length, step + 1) }, (_, at) =>
    at === step ? item : (list[at] ?? null),
  );
}
