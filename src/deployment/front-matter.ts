import type { Problems } from '../problems/problems.ts';
import { type Snippet, sliceSnippet } from '../problems/snippet.ts';

const OPENING = /^\s*?(?<=^|\n)---(?:ya?ml)?[ \t]*\r?\n/;
const CLOSING = /^(?:---|\.\.\.)[ \t]*(?:\r?\n|$)/m;
const OTHER_FORMAT = /^\+\+\+[ \t]*\r?\n/;

/** The two parts of a file. */
export interface FileParts {
  matter: Snippet | undefined;
  body: Snippet;
  /** There is front matter, but it was reported as unreadable. The body is then empty. */
  isBroken?: boolean;
}

/** Parts a file into the YAML between its leading `---` lines, if it has them, and the rest. */
export function splitFrontMatter(file: Snippet, problems: Problems): FileParts {
  const start = OPENING.exec(file.text)?.[0].length;
  const refuse = (message: string, hint: string): FileParts => {
    problems.error('front-matter', message, file.locate(0), hint);
    return { matter: undefined, body: sliceSnippet(file, file.text.length), isBroken: true };
  };
  if (start === undefined) {
    if (!OTHER_FORMAT.test(file.text)) return { matter: undefined, body: file };
    return refuse('front matter in TOML is not supported', 'Write it as YAML between two "---" lines.');
  }
  const closing = CLOSING.exec(file.text.slice(start));
  if (!closing)
    return refuse('the front matter is never closed', 'End it with a line that holds only "---".');
  const end = start + closing.index;
  return { matter: sliceSnippet(file, start, end), body: sliceSnippet(file, end + closing[0].length) };
}
