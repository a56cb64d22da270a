import type { Problems } from '../problems/problems.ts';
import { type Snippet, sliceSnippet } from '../problems/snippet.ts';

const OPENING = /^\s*?(?<=^|\n)---(?:ya?ml)?[ \t]*\r?\n/;
const CLOSING = /^(?:---|\.\.\.)[ \t]*(?:\r?\n|$)/m;
const OTHER_FORMAT = /^\+\+\+[ \t]*\r?\n/;
/** Dashes that are indented, miscounted or joined by a word processor, above a key. */
const MISTYPED_OPENING = /^\s*([-–—]{2,5}|[–—])[ \t]*\r?\n[ \t]*\w+:\s/;
const ANY_CLOSING = /^[ \t]*(?:[-–—]{2,5}|[–—])[ \t]*$/m;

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
    if (OTHER_FORMAT.test(file.text))
      return refuse('front matter in TOML is not supported', 'Write it as YAML between two "---" lines.');
    const dashes = mistypedOpening(file.text);
    if (dashes === undefined) return { matter: undefined, body: file };
    return refuse(
      `this looks like front matter, but starts with ${dashes === '---' ? 'an indented ' : ''}"${dashes}"`,
      'Put it between two lines that hold only "---". If it is text, put two such lines above it.',
    );
  }
  const closing = CLOSING.exec(file.text.slice(start));
  if (!closing)
    return refuse('the front matter is never closed', 'End it with a line that holds only "---".');
  const end = start + closing.index;
  return { matter: sliceSnippet(file, start, end), body: sliceSnippet(file, end + closing[0].length) };
}

/** Read as text, such front matter would be published, even if it says `draft: true`. */
function mistypedOpening(text: string): string | undefined {
  const opening = MISTYPED_OPENING.exec(text);
  return opening && ANY_CLOSING.test(text.slice(opening[0].length)) ? opening[1] : undefined;
}
