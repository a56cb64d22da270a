import sharp from 'sharp';
import { expect, test } from 'vitest';
import { withoutLocation } from '../../src/media/location-data.ts';
import { canvas, GPS_EXIF, GPS_XMP } from './photos.ts';

const pixels = (bytes) => sharp(bytes).raw().toBuffer();

test.each(['jpeg', 'png', 'webp', 'avif'])(
  'a %s loses its EXIF position and nothing else',
  async (format) => {
    const photo = canvas(60, 40)
      .withMetadata({ orientation: 6 })
      .withIccProfile('p3')
      .withExifMerge(GPS_EXIF);
    const original = await photo.toFormat(format).toBuffer();
    const clean = withoutLocation(original);
    const [before, after] = await Promise.all([sharp(original).metadata(), sharp(clean).metadata()]);
    expect(before.exif.includes('SECRET-PLACE')).toBe(true);
    expect(clean.includes('SECRET-PLACE')).toBe(false);
    expect(after.exif.includes('Ada')).toBe(true);
    expect(after.exif.includes(Buffer.from([0x25, 0x88]))).toBe(false);
    expect([after.orientation, after.icc]).toEqual([before.orientation, before.icc]);
    expect(await pixels(clean)).toEqual(await pixels(original));
  },
);

test.each(['jpeg', 'png', 'webp', 'avif', 'tiff'])('a %s loses its XMP position', async (format) => {
  const original = await canvas(60, 40).withXmp(GPS_XMP).toFormat(format).toBuffer();
  const clean = withoutLocation(original);
  expect(String((await sharp(original).metadata()).xmp)).toContain('48,12.5N');
  expect(String((await sharp(clean).metadata()).xmp)).not.toMatch(/GPS|48,12|16,22/);
  expect(await pixels(clean)).toEqual(await pixels(original));
});

test('a photo inside a drawing loses its position', async () => {
  const photo = await canvas(8, 8).withExif(GPS_EXIF).jpeg().toBuffer();
  const svg = (bytes) => `<svg><image href="data:image/jpeg;base64,${bytes.toString('base64')}"/></svg>`;
  expect(String(withoutLocation(Buffer.from(svg(photo))))).toBe(svg(withoutLocation(photo)));
});

test.each(['jpeg', 'png'])('a %s without a position is the very same bytes', async (format) => {
  const original = await canvas(8, 8).withExif({ IFD0: GPS_EXIF.IFD0 }).toFormat(format).toBuffer();
  expect(withoutLocation(original)).toBe(original);
});
