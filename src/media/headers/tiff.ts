import type { HeaderReader } from './header.ts';

/** One entry of a TIFF directory. */
export interface Field {
  /** Where the entry stands. */
  at: number;
  tag: number;
  type: number;
  count: number;
  /** The value if it is a single number, or else the offset of the values. */
  value: number;
}

export const FIELD_BYTES = 12;
const SHORT = 3;
const [WIDTH, HEIGHT, ORIENTATION] = [0x100, 0x101, 0x112];

/** A TIFF structure, which is also what an EXIF block holds. Reading past its end throws a `RangeError`. */
export class Tiff {
  readonly bytes: Buffer;
  readonly #view: DataView;
  readonly #isLittleEndian: boolean;

  constructor(bytes: Buffer) {
    this.bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#isLittleEndian = bytes.toString('latin1', 0, 2) === 'II';
  }

  get firstDirectory(): number {
    return this.long(4);
  }

  short(at: number): number {
    return this.#view.getUint16(at, this.#isLittleEndian);
  }

  long(at: number): number {
    return this.#view.getUint32(at, this.#isLittleEndian);
  }

  setShort(at: number, value: number): void {
    this.#view.setUint16(at, value, this.#isLittleEndian);
  }

  fields(directory: number): Field[] {
    return Array.from({ length: this.short(directory) }, (_, index) => {
      const at = directory + 2 + index * FIELD_BYTES;
      const [tag, type, count] = [this.short(at), this.short(at + 2), this.long(at + 4)];
      const value = type === SHORT && count === 1 ? this.short(at + 8) : this.long(at + 8);
      return { at, tag, type, count, value };
    });
  }

  /** The number under a tag of the first directory. */
  number(tag: number): number | undefined {
    return this.fields(this.firstDirectory).find((field) => field.tag === tag)?.value;
  }
}

/** The orientation in an EXIF block. Decoders ignore a damaged block, so this does too. */
export function exifOrientation(block: Buffer): number | undefined {
  const hasPrefix = block.toString('latin1', 0, 4) === 'Exif';
  try {
    return new Tiff(block.subarray(hasPrefix ? 6 : 0)).number(ORIENTATION);
  } catch {
    return undefined;
  }
}

export const tiffReader: HeaderReader = {
  format: 'tiff',
  signature: /^(II\*\0|MM\0\*)/,
  read(bytes) {
    const tiff = new Tiff(bytes);
    const [width = 0, height = 0] = [tiff.number(WIDTH), tiff.number(HEIGHT)];
    return { width, height, orientation: tiff.number(ORIENTATION) };
  },
};
