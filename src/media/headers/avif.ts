import type { HeaderReader, Size } from './header.ts';

interface Box {
  type: string;
  data: Buffer;
}

/** A "full" box starts with its version and flags. */
const FULL_BOX_BYTES = 4;

/** The decoder applies the container's own crop and rotation, and ignores the one in EXIF. */
export const avifReader: HeaderReader = {
  format: 'avif',
  signature: /^.{4}ftyp(.{4}){0,8}avi[fs]/s,
  read(bytes) {
    let size: Size | undefined;
    for (const { type, data } of primaryProperties(bytes)) {
      if (type === 'ispe') size = { width: data.readUInt32BE(4), height: data.readUInt32BE(8) };
      if (type === 'clap') size = { width: fraction(data, 0), height: fraction(data, 8) };
      if (type === 'irot' && size && data.readUInt8(0) % 2) size = { width: size.height, height: size.width };
    }
    return size && { ...size, isAnimated: bytes.toString('latin1', 8, 12) === 'avis' };
  },
};

/** The properties of the main picture, as opposed to those of its tiles, alpha plane and preview. */
function primaryProperties(bytes: Buffer): Box[] {
  const meta = inside(bytes, 'meta').subarray(FULL_BOX_BYTES);
  const primary = inside(meta, 'pitm');
  const primaryId = primary.readUIntBE(FULL_BOX_BYTES, primary[0] ? 4 : 2);
  const properties = boxesOf(inside(inside(meta, 'iprp'), 'ipco'));
  const table = inside(inside(meta, 'iprp'), 'ipma');
  const [idBytes, indexBytes] = [table[0] ? 4 : 2, table.readUInt8(3) % 2 ? 2 : 1];
  for (let at = FULL_BOX_BYTES + 4; at < table.length; ) {
    const [id, count] = [table.readUIntBE(at, idBytes), table.readUInt8(at + idBytes)];
    const first = at + idBytes + 1;
    at = first + count * indexBytes;
    if (id !== primaryId) continue;
    const entries = Array.from({ length: count }, (_, n) =>
      table.readUIntBE(first + n * indexBytes, indexBytes),
    );
    // The top bit of an entry marks the property as essential.
    return entries.flatMap((entry) => properties[(entry % 2 ** (indexBytes * 8 - 1)) - 1] ?? []);
  }
  return [];
}

function boxesOf(bytes: Buffer): Box[] {
  const boxes: Box[] = [];
  for (let at = 0; at + 8 <= bytes.length && bytes.readUInt32BE(at) >= 8; at += bytes.readUInt32BE(at)) {
    const data = bytes.subarray(at + 8, at + bytes.readUInt32BE(at));
    boxes.push({ type: bytes.toString('latin1', at + 4, at + 8), data });
  }
  return boxes;
}

function inside(bytes: Buffer, type: string): Buffer {
  return boxesOf(bytes).find((box) => box.type === type)?.data ?? Buffer.alloc(0);
}

function fraction(data: Buffer, at: number): number {
  return Math.round(data.readUInt32BE(at) / data.readUInt32BE(at + 4));
}
