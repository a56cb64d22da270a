import { errorsIn, formatProblem, type Problem } from '../problems/problem.ts';

/** A site has mistakes that keep it from opening. The message lists the errors, one a line. */
export class SiteError extends Error {
  override readonly name = 'SiteError';
  /** All that was found, warnings too. */
  readonly problems: Problem[];

  constructor(problems: Problem[]) {
    super(errorsIn(problems).map(formatProblem).join('\n'));
    this.problems = problems;
  }
}
