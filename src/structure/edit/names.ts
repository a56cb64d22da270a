import { checkName } from '../../deployment/schema/keys.ts';
import { CorbelError } from '../../problems/error.ts';
import { Problems } from '../../problems/problems.ts';

/** Refuses what is no name for `what`, such as `a property`. */
export function demandName(name: string, what: string): void {
  const problems = new Problems();
  checkName(name, what, undefined, problems);
  const [problem] = problems.list();
  if (problem) throw new CorbelError(problem.code, problem.message, problem);
}

/** Refuses a name that a sibling has, in whatever case. `own` is the name that is given up for it. */
export function demandFree(name: string, taken: Iterable<string>, holder: string, own?: string): void {
  const rival = [...taken].find((other) => other !== own && other.toLowerCase() === name.toLowerCase());
  if (rival === undefined) return;
  throw new CorbelError('alias-clash', `${holder} has "${rival}" already`, {
    hint: rival === name ? 'Choose another name.' : 'Choose a name that differs by more than case.',
    status: 409,
  });
}
