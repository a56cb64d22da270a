import { statedStep } from '../../access/workflow/workflow.ts';
import type { Entity } from '../../graph/entity.ts';
import { parseFlag } from '../../schema/property-types/boolean.ts';
import type { EntityType } from '../../schema/schema.ts';
import { INVISIBLE, keysOfFlag } from '../content/visibility.ts';
import type { Keys } from '../edit/data.ts';

/** The properties that decide who sees an entity. */
export const FLAGS = [...INVISIBLE.keys()];

/** What some keys say of a flag, if anything. */
export function statedFlag(type: EntityType, keys: Keys | undefined, flag: string): boolean | undefined {
  const key = keysOfFlag(type, flag).findLast((name) => (keys?.get(name) ?? null) !== null);
  return key === undefined ? undefined : (parseFlag(String(keys?.get(key))) ?? false);
}

/** Makes keys give an entity's visibility, in short forms. `inherited` is what a flag is if no key sets it. */
export function writeFlags(
  entity: Entity,
  keys: Keys,
  inherited?: (flag: string) => boolean | undefined,
): void {
  const { type } = entity;
  for (const flag of FLAGS) {
    const property = type.properties.get(flag);
    if (property?.kind !== 'value') continue;
    // A named step says it all, and `draft: false` beside it would mislead.
    if (flag === 'draft' && statedStep(entity) && !entity.values.has(flag)) {
      keys.delete(flag);
      continue;
    }
    const wanted = entity.stored(flag) === true;
    if ((statedFlag(type, keys, flag) ?? inherited?.(flag) ?? property.default === true) === wanted) continue;
    // `public` sets both flags. It comes first, and only the second flag needs a key of its own after it.
    const own = keysOfFlag(type, flag).filter((name) => name !== 'public' || flag === FLAGS[0]);
    keys.set(own.findLast((name) => keys.has(name)) ?? own[0] ?? flag, wanted);
  }
}
