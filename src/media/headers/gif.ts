import type { HeaderReader } from './header.ts';

const [EXTENSION, FRAME] = [0x21, 0x2c];

export const gifReader: HeaderReader = {
  format: 'gif',
  signature: /^GIF8[79]a/,
  read(bytes) {
    let frames = 0;
    let at = 13 + paletteBytes(bytes.readUInt8(10));
    while (frames < 2 && (bytes[at] === EXTENSION || bytes[at] === FRAME)) {
      if (bytes[at] === FRAME) frames++;
      at += bytes[at] === FRAME ? 11 + paletteBytes(bytes.readUInt8(at + 9)) : 2;
      while (bytes[at]) at += bytes.readUInt8(at) + 1;
      at++;
    }
    return { width: bytes.readUInt16LE(6), height: bytes.readUInt16LE(8), isAnimated: frames > 1 };
  },
};

function paletteBytes(flags: number): number {
  return flags & 0x80 ? 3 * 2 ** ((flags & 7) + 1) : 0;
}
