import { CorbelError } from '../problems/error.ts';
import { memoize } from './memo.ts';

/** `TextDecoder` takes these names for windows-1252, which differs from 0x80 to 0x9F. */
const LATIN_1 = /^(?:iso[-_]?8859[-_]1|latin-?1)$/i;
const ASCII = /^(?:us-)?ascii$/i;
const UTF_16 = /^utf-?16$/i;

/** Reads bytes in a named character set. */
export function decodeText(bytes: Uint8Array, charset: string): string {
  if (LATIN_1.test(charset)) return Buffer.from(bytes).toString('latin1');
  if (ASCII.test(charset)) return decodeText(bytes, 'latin1').replace(/\P{ASCII}/gu, '\uFFFD');
  if (UTF_16.test(charset))
    return decoderOf(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-16be').decode(bytes);
  return decoderOf(charset).decode(bytes);
}

/** Writes text in UTF-8, UTF-16 or a set with one byte a character. A character that it lacks is an error. */
export function encodeText(text: string, charset: string): Buffer {
  if (UTF_16.test(charset)) return encodeText(`\uFEFF${text}`, 'utf-16be');
  const name = LATIN_1.test(charset) || ASCII.test(charset) ? charset : decoderOf(charset).encoding;
  if (name === 'utf-8') return Buffer.from(text);
  if (name === 'utf-16le') return Buffer.from(text, 'utf16le');
  if (name === 'utf-16be') return Buffer.from(text, 'utf16le').swap16();
  if (/^(?:gb|big5|euc|shift|iso-2022)/.test(name))
    throw unknownCharset(`text cannot be written as "${charset}"`);
  const bytes = bytesOf(name);
  const toByte = (char: string): number => {
    const byte = bytes.get(char);
    if (byte !== undefined) return byte;
    throw new CorbelError('bad-encoding', `"${char}" cannot be written in ${charset}`, {
      hint: 'Use UTF-8.',
    });
  };
  return Buffer.from(Array.from(text, toByte));
}

const bytesOf = memoize((charset: string) => {
  const all = Uint8Array.from({ length: 256 }, (_item, byte) => byte);
  const bytes = new Map(Array.from(decodeText(all, charset), (char, byte) => [char, byte]));
  bytes.delete('\uFFFD');
  return bytes;
});

const decoderOf = memoize((charset: string) => {
  let decoder: InstanceType<typeof TextDecoder>;
  try {
    decoder = new TextDecoder(charset);
  } catch {
    throw unknownCharset(`no encoding "${charset}"`);
  }
  // Streaming avoids a shortcut of some Node versions that reads windows-1252 as Latin-1.
  const decode = (bytes: Uint8Array): string => decoder.decode(bytes, { stream: true }) + decoder.decode();
  return { encoding: decoder.encoding, decode };
});

function unknownCharset(message: string): CorbelError {
  return new CorbelError('bad-encoding', message, { hint: 'Use a name such as UTF-8 or ISO-8859-1.' });
}
