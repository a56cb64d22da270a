import { createRequire } from 'node:module';
import { TextFile } from '../deployment/edit/text-file.ts';
import type { FileEdit } from '../deployment/write/plan.ts';
import type { FileChange } from './preview.ts';
import type { Workspace } from './workspace.ts';

/** Finding the shortest diff takes the square of its length. Beyond this many lines, the whole file is shown. */
const LONGEST_SEARCH = 2000;

/** Edits as a preview lists them, where a deletion and a creation may be one renaming. */
export function describeEdits(workspace: Workspace, edits: FileEdit[]): FileChange[] {
  const deleted = new Map(edits.filter(({ content }) => !content).map((edit) => [edit.path, edit]));
  const changes = edits
    .filter(({ content }) => content)
    .map(({ path, expected, content }): FileChange => {
      const origin = expected ? undefined : deleted.get(workspace.overlay.origins.get(path) ?? '');
      const [from, to] = [workspace.shown(origin?.path ?? path), workspace.shown(path)];
      const diff = diffOf([from, origin?.expected ?? expected], [to, content]);
      if (!origin) return { path: to, action: expected ? 'edit' : 'create', diff };
      deleted.delete(origin.path);
      return { path: to, action: 'rename', from, diff };
    });
  for (const { path, expected } of deleted.values()) {
    const shown = workspace.shown(path);
    changes.push({ path: shown, action: 'delete', diff: diffOf([shown, expected], [shown, null]) });
  }
  return changes.sort((a, b) => (a.path < b.path ? -1 : 1));
}

type Side = [path: string, bytes: Buffer | null];

function diffOf([from, before]: Side, [to, after]: Side): string {
  if (before && after?.equals(before)) return '';
  const { structuredPatch }: typeof import('diff') = createRequire(import.meta.url)('diff');
  const [old = '', text = ''] = [before, after].map((bytes) => (bytes ? new TextFile(bytes, to).text : ''));
  const patch = structuredPatch(from, to, old, text, '', '', { context: 3, maxEditLength: LONGEST_SEARCH });
  const hunks = patch?.hunks ?? [wholeHunk(old, text)];
  const range = (start: number, count: number): string => `${count === 0 ? start - 1 : start},${count}`;
  const lines = hunks.flatMap((hunk) => [
    `@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`,
    ...hunk.lines,
  ]);
  return [
    `--- ${before ? `a/${from}` : '/dev/null'}`,
    `+++ ${after ? `b/${to}` : '/dev/null'}`,
    ...lines,
    '',
  ].join('\n');
}

function wholeHunk(old: string, text: string): import('diff').StructuredPatchHunk {
  const [before = [], after = []] = [old, text].map((each) =>
    each ? each.replace(/\n$/, '').split('\n') : [],
  );
  const lines = [...before.map((line) => `-${line}`), ...after.map((line) => `+${line}`)];
  return { oldStart: 1, oldLines: before.length, newStart: 1, newLines: after.length, lines };
}
