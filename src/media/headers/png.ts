import type { HeaderReader } from './header.ts';
import { exifOrientation } from './tiff.ts';

/** One chunk of a PNG file. Both buffers are views of the file's bytes. */
export interface PngChunk {
  type: string;
  data: Buffer;
  /** With its length, type and checksum. */
  whole: Buffer;
}

export const PNG_SIGNATURE_BYTES = 8;

/** The complete chunks of a PNG file. */
export function* pngChunks(bytes: Buffer): Generator<PngChunk> {
  for (let at = PNG_SIGNATURE_BYTES; at + 12 <= bytes.length; ) {
    const end = at + 12 + bytes.readUInt32BE(at);
    if (end > bytes.length) return;
    const whole = bytes.subarray(at, end);
    yield { type: whole.toString('latin1', 4, 8), data: whole.subarray(8, -4), whole };
    at = end;
  }
}

export const pngReader: HeaderReader = {
  format: 'png',
  signature: /^\x89PNG\r\n/,
  read(bytes) {
    if (bytes.toString('latin1', 12, 16) !== 'IHDR') return undefined;
    let orientation: number | undefined;
    let isAnimated = false;
    for (const { type, data } of pngChunks(bytes)) {
      if (type === 'IDAT') break;
      if (type === 'eXIf') orientation = exifOrientation(data);
      if (type === 'acTL') isAnimated = data.readUInt32BE(0) > 1;
    }
    return { width: bytes.readUInt32BE(16), height: bytes.readUInt32BE(20), orientation, isAnimated };
  },
};
