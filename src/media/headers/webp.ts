import type { HeaderReader } from './header.ts';
import { exifOrientation } from './tiff.ts';

const FOURTEEN_BITS = 0x3fff;
const ANIMATION_FLAG = 2;

export const webpReader: HeaderReader = {
  format: 'webp',
  signature: /^RIFF.{4}WEBP/s,
  read(bytes) {
    const kind = bytes.toString('latin1', 12, 16);
    if (kind === 'VP8 ') {
      return {
        width: bytes.readUInt16LE(26) & FOURTEEN_BITS,
        height: bytes.readUInt16LE(28) & FOURTEEN_BITS,
      };
    }
    if (kind === 'VP8L') {
      const bits = bytes.readUInt32LE(21);
      return { width: (bits & FOURTEEN_BITS) + 1, height: ((bits >> 14) & FOURTEEN_BITS) + 1 };
    }
    if (kind !== 'VP8X') return undefined;
    const exif = findChunk(bytes, 'EXIF');
    return {
      width: bytes.readUIntLE(24, 3) + 1,
      height: bytes.readUIntLE(27, 3) + 1,
      orientation: exif && exifOrientation(exif),
      isAnimated: (bytes.readUInt8(20) & ANIMATION_FLAG) !== 0,
    };
  },
};

function findChunk(bytes: Buffer, type: string): Buffer | undefined {
  for (let at = 12; at + 8 <= bytes.length; ) {
    const length = bytes.readUInt32LE(at + 4);
    if (bytes.toString('latin1', at, at + 4) === type) return bytes.subarray(at + 8, at + 8 + length);
    at += 8 + length + (length % 2);
  }
  return undefined;
}
