import type { FileEdit } from '../../deployment/write/plan.ts';
import type { Problem } from '../../problems/problem.ts';
import type { LoadedSite } from '../../site/loaded-site.ts';
import { Workspace } from '../../structure/workspace.ts';

const checked = new WeakMap<LoadedSite, Problem[]>();

/** Does some work on a copy of the site that has these edits, and that can save nothing. */
export function withEdits<Result>(
  site: LoadedSite,
  edits: FileEdit[],
  work: (trial: LoadedSite) => Result,
): Result {
  const workspace = new Workspace(site);
  for (const { path, content } of edits) workspace.overlay.write(path, content);
  try {
    return work(workspace.load());
  } finally {
    workspace.release();
  }
}

/** What `check` finds. It is looked for once in each site. */
export function problemsOf(site: LoadedSite): Problem[] {
  const problems = checked.get(site) ?? site.check();
  checked.set(site, problems);
  return problems;
}

/** The new problems for which a server would not take a trial in the place of its site, and lost components. */
export function objectionsTo(site: LoadedSite, trial: LoadedSite): Problem[] {
  const isError = ({ level }: Problem): boolean => level === 'error';
  const [before, after] = [problemsOf(site), problemsOf(trial)];
  const isWorse =
    trial.problems.some(isError) || after.filter(isError).length > before.filter(isError).length;
  // Lines move with every edit, so a problem is known by its file and words.
  const keyOf = ({ location, message }: Problem): string => `${location?.file} ${message}`;
  const known = new Set(before.map(keyOf));
  const fresh = after.filter((problem) => !known.has(keyOf(problem)));
  if (!isWorse) return fresh.filter(({ code }) => code === 'unknown-component');
  return (fresh.some(isError) ? fresh : after).filter(isError);
}
