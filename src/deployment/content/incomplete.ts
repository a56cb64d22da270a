import type { Entity } from '../../graph/entity.ts';
import type { Fault } from '../../problems/error.ts';
import { rootKey } from '../../schema/paths.ts';
import { Fields } from '../yaml/fields.ts';
import { readYamlFile } from '../yaml/file.ts';
import type { Reading } from './reading.ts';

/** Lists, by id, the keys that a change of the schema has left invalid. Their faults are only warnings. */
export const INCOMPLETE = 'incomplete.yaml';

/** The key under which `incomplete.yaml` lists a fault. */
export function keyOfFault({ property, keys }: Fault): string {
  return rootKey(property ?? keys?.[0] ?? '');
}

/** Reads `incomplete.yaml`, and gives the test for the faults that it lists. */
export function readIncomplete({ folder, problems }: Reading): (entity: Entity, fault: Fault) => boolean {
  const yaml = readYamlFile(folder, folder.has(INCOMPLETE) ? INCOMPLETE : undefined, problems);
  const byId = new Map(
    new Fields(yaml, INCOMPLETE, problems).entries.map((entry) => [
      entry.key,
      entry.value.kind === 'list' ? entry.value.items.map((item) => item.kind === 'scalar' && item.text) : [],
    ]),
  );
  return ({ id }, fault) => !!byId.get(id)?.includes(keyOfFault(fault));
}
