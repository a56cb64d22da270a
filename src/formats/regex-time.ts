import { type Context, createContext, Script } from 'node:vm';
import { CorbelError, messageOf } from '../problems/error.ts';
import { memoize } from './memo.ts';
import { quickLength } from './regex-time/cost.ts';

/** How long a match may take where no script's time limit applies, in milliseconds. */
export const MATCH_TIME = 1000;

const LONGEST_TIMEOUT = 2 ** 31 - 1;

/** A match was given up. */
export class SlowMatch extends CorbelError {
  constructor(length: number) {
    super('regex-too-slow', `a regular expression takes too long on a text of ${length} characters`, {
      hint: 'Write it so that it can match a text in one way only. Nested repetition, as in (a+)+, is the usual cause.',
    });
  }
}

const quickLengthsFor = memoize((flags: string) => memoize((source: string) => quickLength(source, flags)));

let watched: { context: Context; call: Script } | undefined;

/** A regular expression of any realm, or just its two texts. */
export type Written = Pick<RegExp, 'source' | 'flags'>;

/** Whether a text is long enough that it could make an expression slow. */
export function mayBeSlow({ source, flags }: Written, text: string): boolean {
  return text.length > quickLengthsFor(flags)(source);
}

/**
 * Runs `match`, which applies an expression to a text, and throws a `SlowMatch` if it takes too long. It is
 * stopped wherever it stands, so it must change nothing but its result. Only a watchdog thread can do that,
 * which costs a thousand ordinary matches, so there is none for a text that cannot make the expression slow.
 */
export function matchInTime<Result>(
  regex: Written,
  text: string,
  milliseconds: number,
  match: () => Result,
): Result {
  if (!mayBeSlow(regex, text)) return match();
  watched ??= { context: createContext({}), call: new Script('match()') };
  const { context, call } = watched;
  const timeout = Math.min(Math.max(Math.ceil(milliseconds), 1), LONGEST_TIMEOUT);
  context.match = match;
  try {
    return call.runInContext(context, { timeout, displayErrors: false });
  } catch (error) {
    const isLate = (error as NodeJS.ErrnoException | null)?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT';
    throw isLate || messageOf(error).includes('call stack size') ? new SlowMatch(text.length) : error;
  } finally {
    context.match = undefined;
  }
}
