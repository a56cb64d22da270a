import { encodeText } from '../../formats/charsets.ts';
import { decodeText, encodingOf } from '../../formats/decode.ts';
import { CorbelError } from '../../problems/error.ts';
import { startOf } from '../../problems/problem.ts';
import { Problems } from '../../problems/problems.ts';
import { plainLines, restoreLineEnds } from './line-ends.ts';

/** The text of a file, and the way back to bytes with its encoding, byte-order mark and line ends. */
export class TextFile {
  /** With `\n` for every line end. */
  readonly text: string;
  readonly #bytes: Buffer;
  readonly #exact: string;
  readonly #file: string;

  /** `file` is for messages. */
  constructor(bytes: Buffer, file: string) {
    this.#bytes = bytes;
    this.#file = file;
    this.#exact = decodeText(bytes, file, new Problems());
    this.text = plainLines(this.#exact);
  }

  /** The bytes for another text, which have been read back. Throws if the encoding lacks a character. */
  encode(text: string): Buffer {
    if (text === this.text) return this.#bytes;
    const encoding = encodingOf(this.#bytes);
    const markLength = this.#bytes.length - encodeText(this.#exact, encoding).length;
    const mark = this.#bytes.subarray(0, markLength);
    let bytes: Buffer;
    try {
      bytes = Buffer.concat([mark, encodeText(restoreLineEnds(this.#exact, text), encoding)]);
    } catch (error) {
      if (!(error instanceof CorbelError)) throw error;
      throw unwritable(this.#file, error.message, 'Save the file as UTF-8.');
    }
    if (!this.#readsBack(bytes, text)) throw unreadable(this.#file);
    return bytes;
  }

  #readsBack(bytes: Buffer, text: string): boolean {
    try {
      return new TextFile(bytes, this.#file).text === text;
    } catch (error) {
      if (error instanceof CorbelError) return false;
      throw error;
    }
  }
}

/** The error for a change that a file has no way to hold. */
export function unwritable(file: string, why: string, hint: string): CorbelError {
  return new CorbelError('unwritable', `${file} cannot hold this change: ${why}`, {
    hint,
    location: startOf(file),
  });
}

/** The error for a new text that does not say what it should. */
export function unreadable(file: string): CorbelError {
  return unwritable(file, 'it would not read back as it was given', 'Make the change in the file itself.');
}
