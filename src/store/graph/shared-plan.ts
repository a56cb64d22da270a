import type { FilePlan, WriteContext } from '../../deployment/write/index.ts';
import { goesToFiles } from '../../deployment/write/nodes.ts';
import { Slugs } from '../../deployment/write/slugs.ts';
import type { Change } from '../../graph/change.ts';
import { Node } from '../../graph/entity.ts';

/**
 * The plan for a store that servers share. Each has files of its own, so all changes go to the store. A node that
 * would have got a file still gets its slug, and so the same URL.
 */
export function planWithoutFiles(context: WriteContext, journal: readonly Change[]): FilePlan {
  const unwritten = [...journal];
  let slugs: Slugs | undefined;
  for (const { kind, entity } of unwritten) {
    if (
      kind !== 'add' ||
      !(entity instanceof Node) ||
      !entity.exists ||
      entity.live ||
      !goesToFiles(entity.type)
    )
      continue;
    slugs ??= new Slugs(context);
    slugs.assign(entity, `data/${entity.type.name}`);
  }
  return { edits: [], unwritten, applied: () => slugs?.applied() };
}
