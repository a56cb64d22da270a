import { isUtf8 } from 'node:buffer';
import { CorbelError } from '../problems/error.ts';
import { type Location, startOf } from '../problems/problem.ts';
import type { Problems } from '../problems/problems.ts';
import { fileSnippet } from '../problems/snippet.ts';
import { decodeText as decodeAs } from './charsets.ts';
import { findGarbling, quoteWordAt } from './code-pages.ts';
import { conflictIn } from './conflict-markers.ts';

const SAVE_AS_UTF8 = 'Save the file as UTF-8.';

/**
 * The text of a file's bytes. Throws a `CorbelError` if they are no usable text. `declared` is the encoding that
 * the file or its sender names, and counts only for bytes that are neither UTF-8 nor UTF-16.
 */
export function decodeText(bytes: Buffer, file: string, problems: Problems, declared?: string): string {
  const decoded = decodeUtf16(bytes, file) ?? decodeBytes(bytes, file, problems, declared);
  const text = decoded.replace(/^\uFEFF+/, '');
  const fault = conflictIn(text, file) ?? foreignFormatIn(text, file);
  if (fault) throw fault;
  return text;
}

/** What would otherwise be published as a body, or read as one more row. */
function foreignFormatIn(text: string, file: string): CorbelError | undefined {
  if (text.startsWith('{\\rtf1')) {
    return new CorbelError('not-text', 'the file is in Rich Text Format', {
      hint: 'Save it as plain text. In TextEdit, choose Format → Make Plain Text.',
      location: startOf(file),
    });
  }
  if (!text.endsWith('\n\x1A')) return undefined;
  return new CorbelError('not-text', 'the file ends with Ctrl-Z, the end-of-file mark of DOS', {
    hint: 'Remove its last line. To join files on Windows, use "copy /b".',
    location: fileSnippet(file, text).locate(text.length - 1),
  });
}

/** The name of the encoding that `decodeText` reads some bytes in, if none is declared. */
export function encodingOf(bytes: Buffer): string {
  return utf16Of(bytes) ?? (isUtf8(bytes) ? 'utf-8' : 'windows-1252');
}

/** The encoding that the XML declaration at the start of some bytes names. */
export function xmlEncodingOf(bytes: Buffer): string | undefined {
  return /^<\?xml\s[^>]*\bencoding\s*=\s*["']([\w-]+)/.exec(bytes.toString('latin1', 0, 200))?.[1];
}

/** Known by its byte-order mark, or else by the zero bytes of two leading ASCII characters. */
function utf16Of(bytes: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  const [a, b, c, d] = [bytes[0], bytes[1], bytes[2], bytes[3]];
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

function decodeBytes(bytes: Buffer, file: string, problems: Problems, declared: string | undefined): string {
  const text = bytes.toString();
  if (bytes.includes(0)) throw zeroByteIn(text, file);
  if (isUtf8(bytes)) return text;
  if (declared && !/^(utf-?(8|16)|(us-)?ascii|iso-?8859-1$|latin-?1$)/i.test(declared))
    return decodeAs(bytes, declared);
  if (mixesUtf8(text)) {
    throw new CorbelError('bad-encoding', 'the file mixes UTF-8 with another encoding', {
      hint: `Type the character here again. ${SAVE_AS_UTF8}`,
      location: fileSnippet(file, text).locate(text.indexOf('\uFFFD')),
    });
  }
  return decodeLegacy(bytes, file, problems);
}

/** Letters in valid UTF-8 are no accident, unless they are few among many bytes that are none. */
function mixesUtf8(text: string): boolean {
  const count = (pattern: RegExp): number => text.length - text.replace(pattern, '').length;
  if (/[\u00C0-\u00FF\u2010-\u20AC\uFEFF]/.test(text)) return true;
  return count(/[^\p{ASCII}\uFFFD]/gu) >= count(/\uFFFD/g);
}

function decodeLegacy(bytes: Buffer, file: string, problems: Problems): string {
  const text = decodeAs(bytes, 'windows-1252');
  const garbled = findGarbling(text);
  const at = garbled ?? text.search(/\P{ASCII}/u);
  const [word, location] = [quoteWordAt(text, at), fileSnippet(file, text).locate(at)];
  if (garbled !== undefined) {
    const message = `the file is in a legacy code page other than Windows-1252, in which it would say ${word}`;
    throw new CorbelError('bad-encoding', message, { hint: SAVE_AS_UTF8, location });
  }
  const message = `the file is not UTF-8, and is read as Windows-1252, in which it says ${word}`;
  problems.warn('legacy-encoding', message, location, SAVE_AS_UTF8);
  return text;
}

function zeroByteIn(text: string, file: string): CorbelError {
  if (/[^\P{Cc}\0\t\r\n]|\uFFFD/u.test(text)) return notText(startOf(file));
  return new CorbelError('not-text', 'the file holds a zero byte, which is no text', {
    hint: `Remove it. ${SAVE_AS_UTF8}`,
    location: fileSnippet(file, text).locate(text.indexOf('\0')),
  });
}

function notText(location: Location): CorbelError {
  const hint = `${SAVE_AS_UTF8} From a spreadsheet, export it as CSV.`;
  return new CorbelError('not-text', 'the file is not text in UTF-8 or UTF-16', { hint, location });
}
