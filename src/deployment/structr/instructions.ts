import { type Snippet, sliceSnippet } from '../../problems/snippet.ts';

/** One `@structr:name(argument)` of a comment. The argument is as written, with its entities. */
export interface Instruction {
  name: string;
  argument: Snippet | undefined;
}

/** What makes a comment a list of instructions. */
export const INSTRUCTION_MARK = '@structr:';

/** The names of all instructions. */
export const INSTRUCTIONS: readonly string[] = [
  ...['public', 'public-only', 'protected', 'private', 'hidden', 'owner', 'grant', 'content', 'name'],
  ...['show', 'hide', 'show-for-locales', 'hide-for-locales', 'link', 'pagelink'],
];

/** The instructions in a comment's text. An unknown one ends the reading, and is the last in the list. */
export function parseInstructions(comment: Snippet): Instruction[] {
  const found: Instruction[] = [];
  const head = /@structr:([\w-]*)(\s*\()?/g;
  for (let match = head.exec(comment.text); match; match = head.exec(comment.text)) {
    const [, name = '', opening] = match;
    const end = opening ? closingParenthesis(comment.text, head.lastIndex) : head.lastIndex;
    found.push({ name, argument: opening ? sliceSnippet(comment, head.lastIndex, end) : undefined });
    if (!INSTRUCTIONS.includes(name)) break;
    head.lastIndex = end;
  }
  return found;
}

/** Nested pairs count and quotes do not. An argument that is never closed runs to the end. */
function closingParenthesis(text: string, start: number): number {
  let depth = 1;
  for (let at = start; at < text.length; at++) {
    if (text[at] === '(') depth++;
    else if (text[at] === ')' && --depth === 0) return at;
  }
  return text.length;
}
