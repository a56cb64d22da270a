import { checkSite } from '../build/build.ts';
import { loadSite } from '../core.ts';
import { errorsIn } from '../problems/problem.ts';
import { type GlobalFlags, readOptions } from './config.ts';
import { countProblems, formatDuration, printProblem } from './report.ts';

/** `corbel check`: reports what loading, the checker and a trial build find. */
export async function check(dir: string, flags: GlobalFlags & { json?: boolean }): Promise<void> {
  const started = performance.now();
  const site = await loadSite(dir, { ...(await readOptions(dir, flags)), store: 'read' });
  const problems = await checkSite(site).finally(() => site.close());
  const errors = errorsIn(problems).length;
  if (errors > 0) process.exitCode = 1;

  if (flags.json) {
    const report = { ok: errors === 0, errors, warnings: problems.length - errors, problems };
    console.log(JSON.stringify(report, null, 2));
    return;
  }
  for (const problem of problems) printProblem(problem);
  console.log(`Found ${countProblems(problems)} in ${formatDuration(performance.now() - started)}.`);
}
