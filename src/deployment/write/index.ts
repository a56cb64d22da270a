import type { Change } from '../../graph/change.ts';
import type { FilePlan, WriteContext } from './plan.ts';

export type { FileEdit, FilePlan, WriteContext } from './plan.ts';

/** Works out the edits of content files that keep a transaction's changes. Writes nothing itself. */
export function planFileWrites(_context: WriteContext, changes: readonly Change[]): FilePlan {
  return { edits: [], unwritten: [...changes], applied() {} };
}
