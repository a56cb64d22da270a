import { CorbelError } from '../problems/error.ts';
import { fileSnippet } from '../problems/snippet.ts';

/** The kinds of file in which a line of backticks or tildes opens no example. */
const WITHOUT_FENCES = /\.(ya?ml|json|html?|xml|svg|css|[mc]?[jt]s)$/i;
const FENCE_OR_MARKER = /^(?:[ \t]*(`{3,}|~{3,})|(?:<{7}|>{7}(?= [^\s>]))(?=[ \t]|$)).*/gm;

/** Where the first marker of a merge conflict stands. A bare `=======` underlines a heading, and is none. */
export function findConflict(text: string, file = ''): number | undefined {
  if (!text.includes('<<<<<<<') && !text.includes('>>>>>>> ')) return undefined;
  const hasFences = !WITHOUT_FENCES.test(file);
  let fence: string | undefined;
  let fenced: number | undefined;
  for (const { 0: line, 1: mark, index } of text.matchAll(FENCE_OR_MARKER)) {
    if (!mark) {
      if (!fence) return index;
      fenced ??= index;
    } else if (fence) {
      if (mark.startsWith(fence) && line.trim() === mark) fence = fenced = undefined;
    } else if (hasFences && !line.trim().slice(mark.length).includes('`')) fence = mark;
  }
  // What is never closed was no fence.
  return fenced;
}

/** The error for a text that holds the markers of a merge conflict, if it does. */
export function conflictIn(text: string, file: string): CorbelError | undefined {
  const offset = findConflict(text, file);
  if (offset === undefined) return undefined;
  return new CorbelError('merge-conflict', 'the file holds an unresolved merge conflict', {
    hint: 'Keep one side, and remove the lines with <<<<<<<, ======= and >>>>>>>.',
    location: fileSnippet(file, text).locate(offset),
  });
}
