import { styleText } from 'node:util';
import { CorbelError, messageOf } from '../problems/error.ts';
import { errorsIn, formatProblem, type Problem } from '../problems/problem.ts';
import { grouped } from './progress.ts';

/** Prints a problem on stderr, with its level in colour on a terminal. */
export function printProblem(problem: Problem): void {
  const label = `${problem.level}:`;
  const colour = problem.level === 'error' ? 'red' : 'yellow';
  const hasColours = process.stderr.isTTY && process.stderr.hasColors();
  const shown = hasColours ? styleText(colour, label, { validateStream: false }) : label;
  console.error(formatProblem(problem).replace(label, shown));
}

/** Prints what stopped a command. Only a fault in Corbel itself gets a stack trace. */
export function printFailure(thrown: unknown): void {
  if (thrown instanceof CorbelError) printProblem(thrown.toProblem());
  else if (thrown instanceof Error && 'syscall' in thrown)
    printProblem({ level: 'error', code: 'system', message: messageOf(thrown) });
  else console.error(thrown);
}

/** Keeps a full disk under stdout or stderr from ending the process, which still exits with 1 for it. */
export function surviveLostOutput(): void {
  let isTold = false;
  const onError = (error: NodeJS.ErrnoException): void => {
    // A reader such as `head` may close the pipe before all is written.
    if (error.code === 'EPIPE' || isTold) return;
    isTold = true;
    process.exitCode = 1;
    printProblem({ level: 'error', code: 'lost-output', message: `output is being lost: ${error.message}` });
  };
  for (const out of [process.stdout, process.stderr]) out.on('error', onError);
}

/** Such as `1 error and 2 warnings`, or `no problems`. */
export function countProblems(problems: Problem[]): string {
  const errors = errorsIn(problems).length;
  const warnings = problems.length - errors;
  const parts = [errors && count(errors, 'error'), warnings && count(warnings, 'warning')];
  return parts.filter(Boolean).join(' and ') || 'no problems';
}

/** What came of reading a served site again. */
export function describeReload({ problems, isBehind }: { problems: Problem[]; isBehind: boolean }): string {
  const found = countProblems(problems);
  return isBehind
    ? `Not reloaded, because of ${found}. The last good site goes on.`
    : `Reloaded, with ${found}.`;
}

/** Such as `12 pages, 3 files and 1 image`. */
export function countOutput({ pages, files, images }: Record<'pages' | 'files' | 'images', number>): string {
  return `${count(pages, 'page')}, ${count(files, 'file')} and ${count(images, 'image')}`;
}

/** Names the first of the files that a build has kept private. */
export function describeWithheld(paths: string[]): string {
  const names = paths.slice(0, 5).join(', ') + (paths.length > 5 ? ', …' : '');
  return `Left out ${count(paths.length, 'file')} that only drafts or private nodes use: ${names}`;
}

/** Says when a public date puts a build out of date. */
export function describeNextChange(date: Date): string {
  return `The next publicFrom or publicUntil falls at ${date.toISOString()}. Build again then.`;
}

/** Such as `80 ms` or `2.4 s`. */
export function formatDuration(milliseconds: number): string {
  return milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}

/** Such as `1 page` or `1,200 pages`. */
export function count(amount: number, noun: string): string {
  return `${grouped(amount)} ${noun}${amount === 1 ? '' : 's'}`;
}
