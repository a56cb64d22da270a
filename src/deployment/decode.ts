import { isUtf8 } from 'node:buffer';
import { hash } from 'node:crypto';
import { CorbelError } from '../problems/error.ts';
import { type Location, startOf } from '../problems/problem.ts';
import type { Problems } from '../problems/problems.ts';
import { fileSnippet } from '../problems/snippet.ts';

const SAVE_AS_UTF8 = 'Save the file as UTF-8.';

/** Tells whether a file's bytes are still the same. */
export function digestOf(bytes: Buffer): string {
  return hash('sha1', bytes, 'base64');
}

/** The text of a file's bytes. Throws a `CorbelError` if they are no usable text. */
export function decodeText(bytes: Buffer, file: string, problems: Problems): string {
  const text = (decodeUtf16(bytes, file) ?? decodeBytes(bytes, file, problems)).replace(/^\uFEFF+/, '');
  const conflict = findConflict(text);
  if (conflict === undefined) return text;
  throw new CorbelError('merge-conflict', 'the file holds an unresolved merge conflict', {
    hint: 'Keep one side, and remove the lines with <<<<<<<, ======= and >>>>>>>.',
    location: fileSnippet(file, text).locate(conflict),
  });
}

/** The name of the encoding that `decodeText` reads some bytes in. */
export function encodingOf(bytes: Buffer): string {
  return utf16Of(bytes) ?? (isUtf8(bytes) ? 'utf-8' : 'windows-1252');
}

/** Known by its byte-order mark, or else by the zero bytes of two leading ASCII characters. */
function utf16Of([a, b, c, d]: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  if ((a === 0xff && b === 0xfe) || (!!a && b === 0 && !!c && d === 0)) return 'utf-16le';
  return (a === 0xfe && b === 0xff) || (a === 0 && !!b && c === 0 && !!d) ? 'utf-16be' : undefined;
}

function decodeUtf16(bytes: Buffer, file: string): string | undefined {
  const encoding = utf16Of(bytes);
  if (!encoding) return undefined;
  if (bytes.length % 2 === 1) throw notText(startOf(file));
  const text = (encoding === 'utf-16be' ? Buffer.from(bytes).swap16() : bytes).toString('utf16le');
  if (text.includes('\0')) throw notText(startOf(file));
  return text;
}

function decodeBytes(bytes: Buffer, file: string, problems: Problems): string {
  if (bytes.includes(0)) throw notText(startOf(file));
  const text = bytes.toString();
  if (isUtf8(bytes)) return text;
  const location = fileSnippet(file, text).locate(text.indexOf('\uFFFD'));
  // Accented letters in valid UTF-8 are no accident, and another encoding would garble them.
  if (/[\u00A0-\u017F\u2010-\u20AC\uFEFF]/.test(text)) {
    const hint = `Type the character here again. ${SAVE_AS_UTF8}`;
    throw new CorbelError('bad-encoding', 'the file mixes UTF-8 with another encoding', { hint, location });
  }
  problems.warn(
    'legacy-encoding',
    'the file is not UTF-8, and is read as Windows-1252',
    location,
    SAVE_AS_UTF8,
  );
  // Without `stream`, some versions of Node decode Latin-1 instead and lose € and curly quotes.
  return new TextDecoder('windows-1252').decode(bytes, { stream: true });
}

function notText(location: Location): CorbelError {
  const hint = `${SAVE_AS_UTF8} From a spreadsheet, export it as CSV.`;
  return new CorbelError('not-text', 'the file is not text in UTF-8 or UTF-16', { hint, location });
}

/** Where a whole set of conflict markers starts, outside of fenced code. */
export function findConflict(text: string): number | undefined {
  if (!text.includes('<<<<<<<')) return undefined;
  let fence: string | undefined;
  for (const { 0: line, 1: mark, index } of text.matchAll(/^(?:[ \t]*(`{3,}|~{3,})|<{7}(?= |$)).*/gm)) {
    if (fence) {
      if (mark?.startsWith(fence) && line.trim() === mark) fence = undefined;
    } else if (mark) {
      if (!line.trim().slice(mark.length).includes('`')) fence = mark;
    } else if (/^={7}$[\s\S]*?^>{7}( |$)/m.test(text.slice(index))) {
      return index;
    }
  }
  return undefined;
}
