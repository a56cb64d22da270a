import { SlowMatch } from '../formats/regex-time.ts';
import { CorbelError } from '../problems/error.ts';
import type { Run } from './run.ts';
import type { Scope } from './scope.ts';

/** How deep methods, computed properties and templates may call one another. */
export const MAX_DEPTH = 100;

/** A script ran too long or too deep. Neither lenient markup nor a script's `catch` swallows this. */
export class LimitError extends CorbelError {
  override readonly name: string = 'LimitError';

  constructor(code: string, message: string, hint: string) {
    super(code, message, { hint, status: 500 });
  }
}

/** Throws once the run's time is up. */
export function checkTime({ run }: Scope): void {
  if (performance.now() <= run.deadline) return;
  throw new LimitError(
    'time-limit',
    `the script ran for longer than the time limit of ${run.engine.timeLimit} ms`,
    'Look for a loop that never ends, or raise the option "timeLimit".',
  );
}

/** Runs a match of a regular expression, which is told how many milliseconds the run has left. */
export function withinTime<Result>(scope: Scope, match: (left: number) => Result): Result {
  const left = scope.run.deadline - performance.now();
  if (left <= 0) checkTime(scope);
  try {
    return match(left);
  } catch (error) {
    if (!(error instanceof SlowMatch)) throw error;
    const message = `${error.message} for the time limit of ${scope.run.engine.timeLimit} ms`;
    throw new LimitError('time-limit', message, error.hint ?? '');
  }
}

const newDepth = (): { depth: number } => ({ depth: 0 });

/** Runs `work` one level deeper. `what` names it in the error, as in `the method Post.teaser`. */
export function nested<Result>(scope: Scope, what: string, work: () => Result): Result {
  const state = scope.run.local(newDepth);
  if (state.depth >= MAX_DEPTH) throw recursionError(`${what} is nested more than ${MAX_DEPTH} levels deep`);
  checkTime(scope);
  state.depth++;
  try {
    return work();
  } finally {
    state.depth--;
  }
}

const newSchemaDepth = (): { depth: number } => ({ depth: 0 });

/** Like `nested`, for a method or a Function property. */
export function nestedInSchema<Result>(scope: Scope, what: string, work: () => Result): Result {
  const state = scope.run.local(newSchemaDepth);
  state.depth++;
  try {
    return nested(scope, what, work);
  } finally {
    state.depth--;
  }
}

/** Whether a method or a Function property is running. */
export function isInSchemaScript(run: Run): boolean {
  return run.local(newSchemaDepth).depth > 0;
}

/** The error for a recursion that does not end. */
export function recursionError(message = 'the recursion is too deep'): LimitError {
  return new LimitError('recursion-limit', message, 'Look for something that calls itself without an end.');
}

/** Whether this is the engine's own error for an exhausted stack, from any realm. */
export function isStackOverflow(thrown: unknown): boolean {
  return (thrown as Error | undefined)?.message === 'Maximum call stack size exceeded';
}
