import { distance } from 'fastest-levenshtein';

/** The candidate that `word` is most likely a misspelling of, if any is near enough. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const wanted = word.toLowerCase();
  let limit = Math.max(1, Math.floor(word.length / 3)) + 1;
  let best: string | undefined;
  for (const candidate of candidates) {
    const lower = candidate.toLowerCase();
    const steps = isSwap(wanted, lower) ? 0.5 : distance(wanted, lower);
    if (steps < limit && candidate !== word) [best, limit] = [candidate, steps];
  }
  return best;
}

/** A hint that names the nearest candidate, or undefined if none is near. */
export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const best = nearest(word, candidates);
  return best === undefined ? undefined : `Did you mean "${best}"?`;
}

/** A hint for a closed set of choices: the nearest one, or else all of them. */
export function chooseFrom(word: string, choices: readonly string[]): string {
  return didYouMean(word, choices) ?? `Use one of: ${choices.join(', ')}.`;
}

/** Two neighbouring letters changed places, which edit distance would count as two slips. */
function isSwap(a: string, b: string): boolean {
  if (a.length !== b.length || a === b) return false;
  let at = 0;
  while (a[at] === b[at]) at++;
  return a[at] === b[at + 1] && a[at + 1] === b[at] && a.slice(at + 2) === b.slice(at + 2);
}
