import { loadSite } from '../core.ts';
import { CorbelError } from '../problems/error.ts';
import type { Problem } from '../problems/problem.ts';
import { errorsIn } from '../problems/problem.ts';
import { type GlobalFlags, readOptions } from './config.ts';
import { printProblem } from './report.ts';

interface EvalFlags extends GlobalFlags {
  dir: string;
  as?: string;
  locale?: string;
}

/** A template goes on after these, as Structr's does, but the script did not run. */
const FAILURES = new Set(['script-syntax', 'unclosed-script', 'unknown-function', 'unsupported-function']);

/** `corbel eval`: prints the result on stdout and everything else on stderr. */
export async function evaluate(template: string, flags: EvalFlags): Promise<void> {
  const onProblem = (problem: Problem) => {
    const hasFailed = problem.level === 'error' || FAILURES.has(problem.code);
    printProblem(hasFailed ? { ...problem, level: 'error' } : problem);
    if (hasFailed) process.exitCode = 1;
  };
  const options = await readOptions(flags.dir, flags);
  const site = await loadSite(flags.dir, { ...options, store: 'on-write', onProblem });
  try {
    const errors = errorsIn(site.problems);
    for (const error of errors) printProblem(error);
    if (errors.length > 0) throw new CorbelError('bad-site', 'nothing was run, because the site has errors');
    console.log(await site.evaluate(template, { as: flags.as, locale: flags.locale }));
  } finally {
    await site.close();
  }
}
