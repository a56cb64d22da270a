import type { HeaderReader } from './header.ts';
import { exifOrientation } from './tiff.ts';

const APP1 = 0xe1;
const FRAME_MARKERS = new Set([0xc0, 0xc1, 0xc2, 0xc3, 0xc5, 0xc6, 0xc7, 0xc9, 0xca, 0xcb, 0xcd, 0xce, 0xcf]);

export const jpegReader: HeaderReader = {
  format: 'jpeg',
  signature: /^\xff\xd8\xff/,
  read(bytes) {
    let orientation: number | undefined;
    for (let at = 2; at >= 0; at = bytes.indexOf(0xff, at)) {
      while (bytes[at + 1] === 0xff) at++;
      const marker = bytes.readUInt8(at + 1);
      if (FRAME_MARKERS.has(marker)) {
        return { width: bytes.readUInt16BE(at + 7), height: bytes.readUInt16BE(at + 5), orientation };
      }
      const end = at + 2 + bytes.readUInt16BE(at + 2);
      if (marker === APP1 && bytes.toString('latin1', at + 4, at + 8) === 'Exif') {
        orientation ??= exifOrientation(bytes.subarray(at + 4, end));
      }
      at = end;
    }
    return undefined;
  },
};
