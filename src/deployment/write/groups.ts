import { type Entity, Node } from '../../graph/entity.ts';
import { referrersOf } from '../../graph/nested.ts';
import { mapLeaves } from '../../schema/paths.ts';
import type { ValueProperty } from '../../schema/schema.ts';
import { isSame } from '../../values/order.ts';
import { toList, type Value } from '../../values/value.ts';
import { columnsOf } from './csv-rows.ts';
import type { Draft } from './draft.ts';
import { GroupData } from './group-data.ts';
import { GroupKeys } from './group-keys.ts';
import type { Sheets } from './sheet.ts';

/** Writes as much of a group's present value as files can hold, changing only the keys whose values differ. */
export function writeGroup(draft: Draft, entity: Entity, group: ValueProperty, { all }: Sheets): void {
  const value = partForFiles(draft, entity, group);
  const stated = new Set<string>();
  for (const sheet of all.toReversed()) {
    const keys = new GroupKeys(group, sheet.keys, sheet.isFlat ? columnsOf(sheet.keys) : undefined);
    keys.write(new GroupData(draft, sheet, sheet === all[0], stated).patch(group, value, keys.read()));
  }
}

/** Whether files can hold all of a group's present value. If not, the store keeps it as a whole besides. */
export function fitsFiles(draft: Draft, entity: Entity, group: ValueProperty): boolean {
  return isSame(partForFiles(draft, entity, group), entity.values.get(group.name) ?? null);
}

/** Without passwords, and without links to nodes that are missing when the files are read without the store. */
function partForFiles(draft: Draft, entity: Entity, group: ValueProperty): Value {
  const isInFiles = (id: Value): boolean => {
    const node = draft.context.graph.get(String(id));
    return node instanceof Node && (!!draft.placeOf(node) || node.home?.kind === 'site');
  };
  return mapLeaves(group, entity.values.get(group.name) ?? null, ({ type, related, isList }, value) => {
    if (!related) return type.isSecret && type.name !== 'Encrypted' ? null : value;
    const ids = toList(value).filter(isInFiles);
    return isList && ids.length > 0 ? ids : (ids[0] ?? null);
  });
}

/** Sees to it that the links in groups that name a node still lead to it. */
export function mendGroups(draft: Draft, node: Node): void {
  for (const [holder, key] of referrersOf(draft.context.graph, node)) {
    const group = holder.type.properties.get(key);
    if (holder instanceof Node && draft.placeOf(holder) && group?.kind === 'value')
      writeGroup(draft, holder, group, draft.sheetsOf(holder));
  }
}
