import { CorbelError } from '../../problems/error.ts';
import type { Phrase } from './phrase.ts';

/** Each value of a filter may be compared with every node, and no clock is read meanwhile. */
const MOST_VALUES = 1000;
/** An inexact one is searched for in all of each text. */
const MOST_INEXACT_VALUES = 50;
const MOST_SORT_STEPS = 32;

/** Refuses a query with more parameters and listed values than any client needs. */
export function checkQuerySize(parameters: { phrase: Phrase }[], isInexact = false): void {
  const most = isInexact ? MOST_INEXACT_VALUES : MOST_VALUES;
  const message = `${isInexact ? 'an inexact' : 'a'} query can have at most ${most} values`;
  let count = 0;
  for (const { phrase } of parameters) {
    count += phrase.syntax.split(/[,;]/, most + 1).length;
    if (count > most) throw tooLarge(message, phrase, 'Split it into several.');
  }
}

/** Refuses too many sort keys. Each step of a dotted one counts. */
export function checkSortSize(keys: Phrase[]): void {
  let count = 0;
  for (const key of keys) {
    count += String(key.value).split('.', MOST_SORT_STEPS + 1).length;
    if (count > MOST_SORT_STEPS)
      throw tooLarge(`a query can sort by at most ${MOST_SORT_STEPS} properties`, key, 'Leave some out.');
  }
}

function tooLarge(message: string, { location }: Phrase, hint: string): CorbelError {
  return new CorbelError('query-too-large', message, { status: 400, hint, location });
}
