import { readFileSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { decodeText, xmlEncodingOf } from '../formats/decode.ts';
import { CorbelError } from '../problems/error.ts';
import { errorsIn } from '../problems/problem.ts';
import { Problems } from '../problems/problems.ts';
import { LoadedSite } from '../site/loaded-site.ts';
import { SiteError } from '../site/site-error.ts';
import { type ImportPlan, planImport } from '../structure/exchange/import.ts';
import { checkFileSize } from '../structure/exchange/limits.ts';
import { type GlobalFlags, readOptions } from './config.ts';
import { printProblem } from './report.ts';
import { runOperations } from './schema-change.ts';

/** The flags of `corbel schema import`, which an exported script takes too. */
export interface ImportFlags extends GlobalFlags {
  dir: string;
  dryRun?: boolean;
  yes?: boolean;
  confirm?: string;
  json?: boolean;
}

/** `corbel schema import` */
export async function importTypes(file: string, flags: ImportFlags): Promise<void> {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats?.isFile()) {
    const hint = stats?.isDirectory()
      ? 'Name its schema.json, or use "corbel import" for a whole application.'
      : undefined;
    throw new CorbelError('missing-file', `"${file}" is not a file`, { hint });
  }
  checkFileSize(stats.size, file);
  const problems = new Problems();
  const bytes = readFileSync(file);
  const text = decodeText(bytes, file, problems, xmlEncodingOf(bytes));
  for (const problem of problems.list()) printProblem(problem);
  await runImport(flags, (site) => planImport(site, text, { file, scriptsDir: dirname(file) }));
}

/** Plans an import into the site that the flags name, prints what it comes to, and carries it out. */
export async function runImport(flags: ImportFlags, plan: (site: LoadedSite) => ImportPlan): Promise<void> {
  const options = await readOptions(flags.dir, flags);
  const site = new LoadedSite(flags.dir, { ...options, store: flags.dryRun ? 'read' : 'on-write' });
  try {
    const { operations, warnings } = plan(site);
    for (const warning of warnings) printProblem(warning);
    if (operations.length > 0 || flags.json) await runOperations(site, operations, flags);
    else console.log('The schema is as the file has it. Nothing was changed.');
  } catch (thrown) {
    if (!(thrown instanceof SiteError)) throw thrown;
    for (const error of errorsIn(thrown.problems)) printProblem(error);
    throw new CorbelError('bad-import', 'nothing was imported');
  } finally {
    await site.close();
  }
}
