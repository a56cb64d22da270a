import { crc32, inflateSync } from 'node:zlib';
import { PNG_SIGNATURE_BYTES, type PngChunk, pngChunks, pngReader } from './headers/png.ts';
import { svgReader } from './headers/svg.ts';
import { FIELD_BYTES, type Field, Tiff } from './headers/tiff.ts';
import { SIGNATURE_BYTES } from './inspect.ts';

const GPS_DIRECTORY = 0x8825;
const LAST_GPS_TAG = 0x1f;
const POINTER_TYPES = new Set([4, 13]);
/** The size of one value, by TIFF field type. */
const TYPE_BYTES = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8];
const LARGEST_TEXT_CHUNK = 16 * 1024 * 1024;

const XMP_NAME = String.raw`(?!xmlns)[\w-]{1,40}:\w{0,40}(?:gps|latitude|longitude)\w{0,40}`;
/** A match never spans a NUL, as the head of the next JPEG segment has one. */
const XMP_LOCATION = new RegExp(
  String.raw`<(${XMP_NAME})(?:\s[^<>\0]*)?(?<!/)>[^\0]{0,4096}?</\1\s*>|\s${XMP_NAME}\s*=\s*(?:"[^"\0]*"|'[^'\0]*')`,
  'gi',
);

/**
 * An image without its GPS data, or the same buffer if it has none. The data is overwritten where it stands,
 * so pixels, orientation, colour profile and every offset in the file stay as they are. EXIF and XMP blocks
 * are found by their own marks, which covers all containers and the further pictures that phones embed.
 */
export function withoutLocation(original: Buffer): Buffer {
  const start = original.toString('latin1', 0, SIGNATURE_BYTES);
  let bytes: Buffer = Buffer.from(original);
  if (pngReader.signature.test(start)) bytes = cleanPng(bytes);
  else erase(bytes);
  if (svgReader.signature.test(start)) bytes = cleanEmbeddedImages(bytes);
  return bytes.equals(original) ? original : bytes;
}

/** Says whether there was anything to erase. */
function erase(bytes: Buffer): boolean {
  const blocks = [...occurrences(bytes, 'II*\0'), ...occurrences(bytes, 'MM\0*')];
  const erased = blocks.map((at) => eraseFromExif(new Tiff(bytes.subarray(at))));
  return eraseFromXmp(bytes) || erased.includes(true);
}

function* occurrences(bytes: Buffer, mark: string): Generator<number> {
  for (let at = bytes.indexOf(mark); at >= 0; at = bytes.indexOf(mark, at + 1)) yield at;
}

function eraseFromExif(tiff: Tiff): boolean {
  let isErased = false;
  const seen = new Set<number>();
  try {
    for (let directory = tiff.firstDirectory; directory && !seen.has(directory); ) {
      seen.add(directory);
      const fields = tiff.fields(directory);
      const end = directory + 2 + fields.length * FIELD_BYTES + 4;
      const next = tiff.long(end - 4);
      const pointer = fields.find(isGpsPointer);
      if (pointer) {
        isErased = true;
        tiff.bytes.copyWithin(pointer.at, pointer.at + FIELD_BYTES, end).fill(0, end - FIELD_BYTES, end);
        tiff.setShort(directory, fields.length - 1);
        eraseGpsDirectory(tiff, pointer.value);
      }
      directory = next;
    }
  } catch (error) {
    // The mark also turns up by chance in compressed pixels, where its offsets lead nowhere.
    if (!(error instanceof RangeError)) throw error;
  }
  return isErased;
}

function isGpsPointer({ tag, type, count }: Field): boolean {
  return tag === GPS_DIRECTORY && POINTER_TYPES.has(type) && count === 1;
}

function eraseGpsDirectory(tiff: Tiff, directory: number): void {
  const { bytes } = tiff;
  for (const { at, tag, type, count, value } of tiff.fields(directory)) {
    const length = (TYPE_BYTES[type] ?? 0) * count;
    if (tag > LAST_GPS_TAG || length === 0) continue;
    if (length > 4 && value + length <= bytes.length) bytes.fill(0, value, value + length);
    bytes.fill(0, at, at + FIELD_BYTES);
  }
}

function eraseFromXmp(bytes: Buffer): boolean {
  const start = bytes.indexOf('<rdf:');
  if (start < 0) return false;
  const matches = [...bytes.toString('latin1', start, bytes.lastIndexOf('</rdf:RDF')).matchAll(XMP_LOCATION)];
  for (const match of matches) bytes.fill(' ', start + match.index, start + match.index + match[0].length);
  return matches.length > 0;
}

function cleanPng(bytes: Buffer): Buffer {
  const kept = [bytes.subarray(0, PNG_SIGNATURE_BYTES)];
  let end = PNG_SIGNATURE_BYTES;
  for (const chunk of pngChunks(bytes)) {
    const { type, data, whole } = chunk;
    end += whole.length;
    if (/^(tEXt|zTXt|iTXt)$/.test(type) && hidesLocation(chunk)) continue;
    if (type !== 'IDAT' && erase(data)) whole.writeUInt32BE(crc32(whole.subarray(4, -4)), whole.length - 4);
    kept.push(whole);
  }
  return Buffer.concat([...kept, bytes.subarray(end)]);
}

/** A text chunk may hold metadata compressed, or as ImageMagick's hex dump. Such a chunk can only go whole. */
function hidesLocation({ type, data }: PngChunk): boolean {
  const keywordEnd = data.indexOf(0);
  const keyword = data.toString('latin1', 0, keywordEnd);
  if (/^exif:GPS/i.test(keyword)) return true;
  const isDump = keyword.startsWith('Raw profile type');
  const isCompressed = type === 'zTXt' || (type === 'iTXt' && data[keywordEnd + 1] === 1);
  if (!isDump && !isCompressed) return false;
  let textStart = keywordEnd + (type === 'zTXt' ? 2 : 1);
  if (type === 'iTXt') textStart = data.indexOf(0, data.indexOf(0, keywordEnd + 3) + 1) + 1;
  let text = data.subarray(textStart);
  try {
    if (isCompressed) text = inflateSync(text, { maxOutputLength: LARGEST_TEXT_CHUNK });
  } catch {
    return true;
  }
  return erase(isDump ? Buffer.from(text.toString().replace(/^\s*\S+\s+\d+|\s/g, ''), 'hex') : text);
}

function cleanEmbeddedImages(svg: Buffer): Buffer {
  const dataUrl = /(data:image\/(?!svg)\w+;base64,)([^"')]+)/g;
  const text = svg.toString('latin1').replace(dataUrl, (url, head: string, encoded: string) => {
    const embedded = Buffer.from(encoded.replace(/&#\w+;/g, ''), 'base64');
    const clean = withoutLocation(embedded);
    return clean === embedded ? url : head + clean.toString('base64');
  });
  return Buffer.from(text, 'latin1');
}
