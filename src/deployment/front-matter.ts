import type { Problems } from '../problems/problems.ts';
import { type Snippet, sliceSnippet } from '../problems/snippet.ts';

const OPENING = /^\s*?(?<=^|\n)---(?:ya?ml)?[ \t]*\r?\n/;
const CLOSING = /^(?:---|\.\.\.)[ \t]*(?:\r?\n|$)/m;
const OTHER_FORMAT = /^\+\+\+[ \t]*\r?\n/;

/** Parts a file into the YAML between its leading `---` lines, if it has them, and the rest. */
export function splitFrontMatter(
  file: Snippet,
  problems: Problems,
): { matter: Snippet | undefined; body: Snippet } {
  const start = OPENING.exec(file.text)?.[0].length;
  if (start === undefined) {
    if (OTHER_FORMAT.test(file.text)) {
      const hint = 'Write it as YAML between two "---" lines.';
      problems.error('front-matter', 'front matter in TOML is not supported', file.locate(0), hint);
    }
    return { matter: undefined, body: file };
  }
  const closing = CLOSING.exec(file.text.slice(start));
  if (!closing) {
    const hint = 'End it with a line that holds only "---".';
    problems.error('front-matter', 'the front matter is never closed', file.locate(0), hint);
    return { matter: undefined, body: sliceSnippet(file, file.text.length) };
  }
  const end = start + closing.index;
  return { matter: sliceSnippet(file, start, end), body: sliceSnippet(file, end + closing[0].length) };
}
