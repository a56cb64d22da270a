import { CorbelError } from '../problems/error.ts';
import type { Location } from '../problems/problem.ts';
import { acorn } from './javascript/acorn.ts';

/** A stretch of a template. A script spans `${` to `}`; an unclosed one takes the rest of the text. */
export interface Piece {
  kind: 'text' | 'script' | 'unclosed';
  start: number;
  end: number;
}

/** Cuts a template into text and scripts. With `escapes`, `\${` is the text `${`. */
export function scanTemplate(text: string, { escapes }: { escapes: boolean }): Piece[] {
  const pieces: Piece[] = [];
  let textStart = 0;
  const endText = (end: number): void => {
    if (end > textStart) pieces.push({ kind: 'text', start: textStart, end });
  };
  for (
    let start = text.indexOf('${');
    start >= 0;
    start = text.indexOf('${', Math.max(textStart, start + 2))
  ) {
    if (escapes && text[start - 1] === '\\') {
      endText(start - 1);
      textStart = start;
      continue;
    }
    endText(start);
    const end = scriptEnd(text, start);
    textStart = end < 0 ? text.length : end;
    pieces.push({ kind: end < 0 ? 'unclosed' : 'script', start, end: textStart });
  }
  endText(text.length);
  return pieces;
}

/** The index after the closing brace of the script whose `${` stands at `start`, or -1. */
export function scriptEnd(text: string, start: number): number {
  if (text[start + 2] === '{') {
    try {
      return endOfJavaScript(text, start + 1);
    } catch {
      // Braces still tell where broken JavaScript ends, and compiling it will name the mistake.
    }
  }
  return endOfBraces(text, start + 1);
}

/** The error for a `${` without its `}`. */
export function unclosedScript(location: Location): CorbelError {
  return new CorbelError('unclosed-script', 'this "${" is never closed', {
    location,
    hint: 'Add the missing "}" or quote, or write \\${ for the text itself.',
  });
}

function endOfJavaScript(text: string, open: number): number {
  const { tokenizer, tokTypes } = acorn();
  let depth = 0;
  for (const { type, end } of tokenizer(text.slice(open), { ecmaVersion: 'latest' })) {
    if (type === tokTypes.braceL || type === tokTypes.dollarBraceL) depth++;
    else if (type === tokTypes.braceR && --depth === 0) return open + end;
  }
  return -1;
}

function endOfBraces(text: string, open: number): number {
  let depth = 0;
  let quote: string | undefined;
  for (let at = open; at < text.length; at++) {
    const char = text[at];
    if (char === '\\' && (quote || text[at + 1] === "'" || text[at + 1] === '"')) at++;
    else if (quote) quote = char === quote ? undefined : quote;
    else if (char === "'" || char === '"') quote = char;
    else if (char === '{') depth++;
    else if (char === '}' && --depth === 0) return at + 1;
    else if (char === '/' && text[at + 1] === '/') {
      at = text.indexOf('\n', at);
      if (at < 0) break;
    }
  }
  return -1;
}
