import { hash } from 'node:crypto';
import { rmdirSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { principalsOf } from '../access/viewer.ts';
import { commitEdits } from '../git/index.ts';
import { CorbelError } from '../problems/error.ts';
import type { Problem } from '../problems/problem.ts';
import type { LoadedSite } from '../site/loaded-site.ts';
import { viewerNamed } from '../site/viewers.ts';
import type { Batch } from '../store/backend.ts';
import { unavailable } from '../store/errors.ts';
import { GRAPH_TABLES } from '../store/rows.ts';
import { describeOperations } from './commit-message.ts';
import { describeEdits } from './diffs.ts';
import { checkOperations } from './input.ts';
import { signatureOf } from './migrate/incomplete.ts';
import { holderOf } from './migrate/report.ts';
import type { ApplyOptions, Operation, PreviewOptions } from './operation.ts';
import type { InvalidData, Preview } from './preview.ts';
import { Trial } from './trial.ts';
import { Unconfirmed } from './unconfirmed.ts';
import { findUses } from './uses.ts';
import { Workspace } from './workspace.ts';

/** What some operations would do. Nothing is changed. Throws a `CorbelError` for a bad one. */
export function previewOperations(
  site: LoadedSite,
  operations: Operation | Operation[],
  { as }: PreviewOptions = {},
): Preview {
  return plan(site, operations, as).preview;
}

/**
 * Carries operations out, all or nothing, and gives their preview. Throws `Unconfirmed` if they would lose values or
 * make data invalid, unless `confirm` accepts that. Afterwards the site takes no writes, and must be loaded again.
 */
export function applyOperations(
  site: LoadedSite,
  operations: Operation | Operation[],
  options: ApplyOptions = {},
): Preview {
  // A row that another server wrote between the plan and the commit would not be migrated.
  return site.store.exclusively(() => apply(site, operations, options));
}

function apply(
  site: LoadedSite,
  operations: Operation | Operation[],
  { as, confirm }: ApplyOptions,
): Preview {
  const { preview, batch } = plan(site, operations, as);
  if (preview.needsConfirmation && confirm !== true && confirm !== preview.token)
    throw new Unconfirmed(preview, { isStale: typeof confirm === 'string' });
  if (batch.rows.length + batch.edits.length === 0) return preview;
  const { user } = viewerNamed(site.engine.graph, as ?? 'superadmin');
  reportingChanges(site, () => site.store.migrate(batch));
  commitEdits(site.engine, batch.edits, describeOperations(checkOperations(operations)), user);
  for (const { path, content } of batch.edits)
    if (!content) removeEmptyFolders(dirname(path), join(site.layout.contentDir, 'data'));
  return preview;
}

function plan(
  site: LoadedSite,
  input: unknown,
  as: string | undefined,
): { preview: Preview; batch: Batch & Required<Pick<Batch, 'edits'>> } {
  const operations = checkOperations(input);
  if (site.store.isMigrated)
    throw unavailable(
      'schema-changed',
      'the schema has changed since this site was opened',
      'Load the site again.',
    );
  const { user, isPrivileged } = viewerNamed(site.engine.graph, as ?? 'superadmin');
  const isAdmin = !!user && [...principalsOf(user)].some((each) => each.stored('isAdmin') === true);
  const workspace = new Workspace(site);
  try {
    const trial = reportingChanges(site, () => new Trial(workspace, isPrivileged || isAdmin));
    const known = trial.site.check();
    for (const operation of operations) trial.run(operation);
    const batch = { rows: workspace.backend.changes(GRAPH_TABLES), edits: workspace.overlay.edits() };
    const { changed, lost } = trial.report;
    const invalid = invalidData(trial);
    const problems = newProblems(known, trial.site.check());
    const preview: Preview = {
      files: describeEdits(workspace, batch.edits),
      storedRows: batch.rows.length,
      ...{ changed, lost, invalid },
      uses: findUses(workspace, trial.site, trial.retired, problems),
      removedDefinitions: trial.removedDefinitions,
      problems,
      needsConfirmation: lost.length + invalid.length > 0,
      token: hash('sha256', JSON.stringify([lost, invalid])).slice(0, 24),
    };
    return { preview, batch };
  } finally {
    workspace.release();
  }
}

function invalidData({ report, breaches, oldBreaches }: Trial): InvalidData[] {
  const known = new Set(oldBreaches.map(signatureOf));
  const kept = breaches
    .filter((breach) => !known.has(signatureOf(breach)))
    .map(
      ({ entity, key, fault }): InvalidData => ({
        ...holderOf(entity),
        path: fault.property ?? key,
        message: fault.message,
        remedy: 'kept',
      }),
    );
  return [...report.invalid, ...kept];
}

/** Lines shift with an edit, so problems are told apart by file and words. */
function newProblems(before: Problem[], after: Problem[]): Problem[] {
  const keyOf = ({ location, message }: Problem): string => `${location?.file} ${message}`;
  const known = new Set(before.map(keyOf));
  return after.filter((problem) => !known.has(keyOf(problem)));
}

/** A host loads the site again when it hears that a file has changed. */
function reportingChanges<Result>(site: LoadedSite, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof CorbelError && error.code === 'file-changed')
      site.options.onProblem?.(error.toProblem());
    throw error;
  }
}

function removeEmptyFolders(folder: string, root: string): void {
  try {
    for (let dir = folder; dir.startsWith(root + sep); dir = dirname(dir)) rmdirSync(dir);
  } catch {
    // It still holds something, or went with an earlier file.
  }
}
