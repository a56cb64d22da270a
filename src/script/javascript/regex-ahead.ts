import { matchInTime, mayBeSlow, SlowMatch } from '../../formats/regex-time.ts';

const MOST_ROUNDS = 4096;
const MILLISECONDS = 20;

/** The places in a text from which a search has been seen to end soon, and the place after the last of them. */
interface Tried {
  text: string;
  starts: Set<number>;
  next: number;
}

const tried = new WeakMap<RegExp, Tried>();

/**
 * Whether the next `exec` of a global expression is known to be quick. A loop over a long text would otherwise
 * pay for a watchdog at each match, so ever more matches are tried ahead under one.
 */
export function isTriedAhead(regex: RegExp, text: string): boolean {
  const start = regex.lastIndex;
  if (!regex.global || !(start > 0) || !mayBeSlow(regex, text)) return false;
  const last = tried.get(regex);
  if (last?.text === text && last.starts.has(start)) return true;
  const rounds = last?.next === start ? Math.min(2 * last.starts.size + 1, MOST_ROUNDS) : 1;
  const ahead: Tried = { text, starts: new Set(), next: start };
  tried.set(regex, ahead);
  try {
    matchInTime(regex, text, MILLISECONDS, () =>
      tryAhead(new RegExp(regex.source, regex.flags), ahead, rounds),
    );
  } catch (error) {
    if (!(error instanceof SlowMatch)) throw error;
  }
  return ahead.starts.has(start);
}

function tryAhead(copy: RegExp, ahead: Tried, rounds: number): void {
  copy.lastIndex = ahead.next;
  for (let round = 0; round < rounds && ahead.next > 0; round++) {
    copy.test(ahead.text);
    ahead.starts.add(ahead.next);
    ahead.next = copy.lastIndex;
  }
}
