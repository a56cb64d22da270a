import type { Location } from './problem.ts';

/** A piece of text that knows where each of its characters stands in a file. */
export interface Snippet {
  readonly text: string;
  locate(offset: number): Location;
}

/** The whole text of a file. Lines are only counted once a location is asked for. */
export function fileSnippet(file: string, text: string): Snippet {
  let lineStarts: number[] | undefined;
  return {
    text,
    locate(offset) {
      lineStarts ??= [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
      const line = lineAt(lineStarts, offset);
      return { file, line: line + 1, column: offset - (lineStarts[line] ?? 0) + 1 };
    },
  };
}

function lineAt(lineStarts: number[], offset: number): number {
  let [low, high] = [0, lineStarts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if ((lineStarts[middle] as number) <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** A value's text, of which only the place where it starts in its file is known. */
export function embeddedSnippet(start: Location, text: string): Snippet {
  const own = fileSnippet(start.file, text);
  return {
    text,
    locate(offset) {
      const { file, line, column } = own.locate(offset);
      return { file, line: start.line + line - 1, column: line === 1 ? start.column + column - 1 : column };
    },
  };
}

/** A part of a snippet. */
export function sliceSnippet(whole: Snippet, start: number, end?: number): Snippet {
  return { text: whole.text.slice(start, end), locate: (offset) => whole.locate(start + offset) };
}

/** A snippet without its leading and trailing white space. */
export function trimSnippet(snippet: Snippet): Snippet {
  const start = snippet.text.length - snippet.text.trimStart().length;
  return sliceSnippet(snippet, start, start + snippet.text.trim().length);
}

/**
 * Text that was decoded from `raw`: unquoted, unindented or freed of entities.
 * Decoding mostly drops characters, so a position is found by walking both texts side by side.
 */
export function decodedSnippet(raw: Snippet, text: string): Snippet {
  return {
    text,
    locate(offset) {
      let at = -1;
      for (let index = 0; index <= offset; index++) {
        const next = raw.text.indexOf(text.charAt(index), at + 1);
        const skipped = next < 0 ? '' : raw.text.slice(at + 1, next);
        if (next >= 0 && skipped.replace(/\s/g, '').length <= LONGEST_ESCAPE) at = next;
      }
      return raw.locate(Math.max(at, 0));
    },
  };
}

const LONGEST_ESCAPE = 10;
