import { relative, sep } from 'node:path';
import { ownerOfFile, rereadNode } from '../deployment/content/reread.ts';
import type { Folder } from '../deployment/folder.ts';
import { STRUCTR_PATHS } from '../deployment/structr/claim.ts';
import type { Change } from '../graph/change.ts';
import type { Problem } from '../problems/problem.ts';
import type { SiteEngine } from './site-engine.ts';

/**
 * Reads the changed files of one node into an open site, and gives the steps that this took. Undefined, with nothing
 * changed, if the site has to be loaded anew instead.
 */
export function rereadFiles(
  engine: SiteEngine,
  folder: Folder,
  problems: Problem[],
  changed: string[],
): readonly Change[] | undefined {
  const { graph, settings, contentDir, projectDir, store } = engine;
  const paths = changed.map((path) => relative(contentDir, path).replaceAll(sep, '/'));
  const owner = paths[0] === undefined ? undefined : ownerOfFile(graph, paths[0]);
  const own = owner?.files.map(({ path }) => path) ?? [];
  if (!owner || !paths.every((path) => own.includes(path))) return undefined;
  // An export's scripts and sidecars may build on any node.
  if (STRUCTR_PATHS.some((path) => folder.has(path)) || store.isMigrated) return undefined;
  const shown = own.map((path) => folder.shown(path));
  if (problems.some((problem) => mayDependOn(problem, shown))) return undefined;
  const isStored = (name: string): boolean =>
    ['nodes', 'links', 'removed', 'order'].some((table) => {
      const rows = store.contents.table(table);
      if (table === 'nodes') return rows.has(name);
      return [...rows.keys()].some((key) => key.split('/')[table === 'order' ? 1 : 0] === name);
    });
  const changes = rereadNode({ graph, settings, contentDir, projectDir, isStored }, owner.node, owner.files);
  if (changes) engine.announce(changes);
  return changes;
}

/** Whether a problem of loading might be gone, or read otherwise, after an edit of these files. */
function mayDependOn({ level, code, location, message }: Problem, files: string[]): boolean {
  if (level === 'error' || !location || /^(invalid|duplicate)-/.test(code)) return true;
  return files.some((file) => location.file === file || message.includes(file));
}
