import sharp from 'sharp';
import { Node } from '../../src/graph/entity.ts';
import { CONTENT, FileContent } from '../../src/graph/files.ts';

/** A picture of one colour, ready to be encoded. */
export function canvas(width, height, background = '#c83214', channels = 3) {
  return sharp({ create: { width, height, channels, background } });
}

/** Three frames of different colours. */
export async function animation(format, width = 600, height = 300) {
  const frames = await Promise.all(
    ['red', 'lime', 'blue'].map((colour) => canvas(width, height, colour).png().toBuffer()),
  );
  return sharp(frames, { join: { animated: true } })
    .toFormat(format, { delay: [50, 50, 50] })
    .toBuffer();
}

export const GPS_EXIF = {
  IFD0: { Copyright: 'Ada' },
  IFD3: { GPSMapDatum: 'SECRET-PLACE', GPSLatitudeRef: 'N', GPSLatitude: '48/1 12/1 30/1' },
};

export const GPS_XMP = `<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description xmlns:exif="http://ns.adobe.com/exif/1.0/" exif:GPSLatitude="48,12.5N" exif:FNumber="4">
<exif:GPSLongitude>16,22.5E</exif:GPSLongitude></rdf:Description></rdf:RDF></x:xmpmeta>`;

/** A file node outside any site. */
export function imageNode(bytes, name = 'a.jpg') {
  const values = new Map([
    ['name', name],
    [CONTENT, new FileContent(Buffer.from(bytes))],
  ]);
  return new Node('0'.repeat(32), { properties: new Map() }, values);
}
