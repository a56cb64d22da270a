import { CorbelError } from '../../problems/error.ts';

/** The text that bytes stand for in the named encoding. */
export function decodeText(bytes: Buffer, encoding: string): string {
  // The web's table of names takes Latin-1 for Windows-1252.
  if (/^(iso-?8859[-_]1|latin-?1)$/i.test(encoding)) return bytes.toString('latin1');
  const decoder = decoderFor(encoding);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** Text as bytes in UTF-8, UTF-16 or an encoding with one byte a character. */
export function encodeText(text: string, encoding: string): Buffer {
  const name = decoderFor(encoding).encoding;
  if (name === 'utf-8') return Buffer.from(text);
  if (name === 'utf-16le') return Buffer.from(text, 'utf16le');
  if (name === 'utf-16be') return Buffer.from(text, 'utf16le').swap16();
  const byteOf = new Map(
    Array.from({ length: 256 }, (_, byte) => [decodeText(Buffer.of(byte), encoding), byte]),
  );
  return Buffer.from(
    Array.from(text, (character) => {
      const byte = byteOf.get(character);
      if (byte !== undefined) return byte;
      throw new CorbelError('bad-encoding', `"${character}" cannot be written in ${encoding}`, {
        hint: 'Use UTF-8.',
      });
    }),
  );
}

function decoderFor(encoding: string): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(encoding);
  } catch {
    throw new CorbelError('bad-encoding', `no encoding "${encoding}"`, {
      hint: 'Use a name such as UTF-8, ISO-8859-1 or windows-1252.',
    });
  }
}
