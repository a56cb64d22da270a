import type { YAMLError } from 'yaml';
import { CorbelError } from '../../problems/error.ts';
import type { Snippet } from '../../problems/snippet.ts';

/** How much of a line is searched for the cause. */
const LONGEST_LINE = 2000;
const QUOTE_IT = 'Put the whole value in quotes.';

/** What is pasted in from elsewhere, and makes the parser complain of something else. */
const FOREIGN_LINES: [pattern: RegExp, message: string, hint: string][] = [
  [/^ *\t\s*[^\s"[\]{}]/, 'this line is indented with a tab', 'Indent YAML with spaces.'],
  [/^[ -]*(\w+:)?\u00A0/, 'this line has a no-break space where YAML needs a space', 'Type it again.'],
  [/^(={7}$|\|{7}( |$))/, 'this line is left from a merge conflict', 'Keep one side, and remove the line.'],
  [/^```/, 'this line is a Markdown code fence', 'Remove it, and the one that closes it.'],
  [/^\s*\/[/*]/, 'JSON and YAML have no comments of this kind', 'Remove it, or start it with "#".'],
];

/** The parser's complaint in plain words, with the likely fix. */
export function explainSyntaxError(error: YAMLError, source: Snippet, offset: number): CorbelError {
  const start = source.text.lastIndexOf('\n', offset - 1) + 1;
  const line = source.text.slice(start, start + LONGEST_LINE).split('\n', 1)[0] ?? '';
  const [message, hint] = explain(error, line);
  return new CorbelError('yaml-syntax', message, { hint, location: source.locate(offset) });
}

function explain({ code, message }: YAMLError, line: string): [message: string, hint?: string] {
  if (code === 'RESOURCE_EXHAUSTION') return [message, 'Flatten them, or look for a missing bracket.'];
  const value = /^[\s-]*[^\s:]+: +(.*\S)/.exec(line)?.[1] ?? '';
  const foreign = FOREIGN_LINES.find(([pattern]) => pattern.test(line));
  if (foreign) return [foreign[1], foreign[2]];
  if (code === 'MISSING_CHAR' && /^Missing closing .quote/.test(message)) {
    return ['this quote is never closed', 'Close it, or put the whole value in quotes of the other kind.'];
  }
  if (code === 'MULTIPLE_DOCS') return ['a second YAML document starts here', 'Remove the "---" line.'];
  if (code === 'TAG_RESOLVE_FAILED') return ['YAML reads a value that starts with "!" as a tag', QUOTE_IT];
  if (code === 'BLOCK_AS_IMPLICIT_KEY' && /^[^"'[{].*:( |$)/.test(value)) {
    return ['a value with ": " in it needs quotes', `Write ${JSON.stringify(value)}.`];
  }
  const said = `invalid YAML: ${message.charAt(0).toLowerCase()}${message.slice(1)}`;
  const listType = /[{,].*?\b([A-Z]\w*\[\])(?!["'])/.exec(line)?.[1];
  if (listType) return [said, `Between { } a list type needs quotes: "${listType}".`];
  if (code === 'BAD_DQ_ESCAPE') return [said, 'Use single quotes, or write each backslash twice.'];
  if (/^\{.*(\$\.|;|\breturn\b|=>)/.test(value)) return [said, 'Put JavaScript in quotes or in a "|" block.'];
  if (/^([@`%*&!|>]|["'[{].*["'\]}] *[^\s,#\]}])/.test(value)) return [said, QUOTE_IT];
  if (/^\s*[\w-]+:\S/.test(line)) return [said, 'Put a space after the colon.'];
  if (/INDENT|IMPLICIT_KEY/.test(code)) return [said, 'Check the indentation of this line and the next.'];
  return [said];
}
