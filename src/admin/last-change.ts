import { statSync } from 'node:fs';
import { join } from 'node:path';
import { draftOf } from '../access/workflow/drafts.ts';
import { ledgerOf } from '../deployment/content/ledger.ts';
import type { Node } from '../graph/entity.ts';
import type { Engine } from '../script/engine.ts';
import type { Scope } from '../script/scope.ts';

/** By the ledger's record of a file. A save stamps its node, so each file is looked at once. */
const FILE_TIMES = new WeakMap<object, number>();

/** When a node or the draft beside it was last changed, in milliseconds; 0 if that is not known. */
export function lastChange({ data, engine }: Scope, node: Node): number {
  const draft = node.nextVersion && draftOf(data, node);
  return Math.max(timeOf(engine, node), draft ? timeOf(engine, draft) : 0);
}

/** Content files hold no date of change, so theirs is the one on disk. That of a many-node file says nothing of one node. */
function timeOf({ graph, contentDir }: Engine, node: Node): number {
  const date = node.values.get('lastModifiedDate');
  if (date instanceof Date) return date.getTime();
  const place = ledgerOf(graph).places.get(node);
  if (!place || place.kind === 'shelf') return 0;
  let time = FILE_TIMES.get(place);
  if (time === undefined) {
    const files = place.kind === 'files' ? place.files : [place];
    const stats = files.map(({ path }) => statSync(join(contentDir, path), { throwIfNoEntry: false }));
    time = Math.max(0, ...stats.map((each) => each?.mtimeMs ?? 0));
    FILE_TIMES.set(place, time);
  }
  return time;
}
