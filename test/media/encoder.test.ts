import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { Encoder } from '../../src/media/encoder.ts';
import { inspect } from '../../src/media/inspect.ts';
import { describeVariant } from '../../src/media/variant.ts';
import { folderWith } from '../sites.ts';
import { animation, canvas, GPS_EXIF, GPS_XMP, imageNode } from './photos.ts';

function variantOf(bytes, format, width = 20, height = 10, crop = false) {
  const image = imageNode(bytes);
  return describeVariant(image, inspect(image), { width, height, crop }, format);
}

const encoded = async (...recipe) =>
  readFileSync(await new Encoder(folderWith()).encode(variantOf(...recipe)));
const firstPixel = async (bytes) => [...(await sharp(bytes).raw().toBuffer()).subarray(0, 4)];

test('a photo comes out upright and without metadata', async () => {
  const leftHalf = { input: await canvas(20, 20, 'blue').png().toBuffer(), left: 0, top: 0 };
  const photo = canvas(40, 20, 'red').composite([leftHalf]).withMetadata({ orientation: 8 });
  const bytes = await encoded(
    await photo.withExifMerge(GPS_EXIF).withXmp(GPS_XMP).jpeg().toBuffer(),
    'png',
    10,
    20,
  );
  const { width, height, exif, xmp, icc } = await sharp(bytes).metadata();
  expect([width, height, exif, xmp, icc]).toEqual([10, 20, undefined, undefined, undefined]);
  expect((await firstPixel(bytes))[0]).toBeGreaterThan(240);
});

test.each([
  ['wide-gamut', () => canvas(40, 20).withIccProfile('p3').png()],
  ['16-bit', () => canvas(40, 20).toColourspace('rgb16').png()],
  [
    '16-bit wide-gamut',
    async () =>
      sharp(await canvas(40, 20).withIccProfile('p3').png().toBuffer())
        .keepIccProfile()
        .toColourspace('rgb16')
        .png(),
  ],
  ['CMYK', () => canvas(40, 20).withIccProfile('cmyk').toColourspace('cmyk').jpeg()],
])('a %s photo comes out in 8-bit sRGB', async (name, make) => {
  const bytes = await encoded(await (await make()).toBuffer(), 'png');
  expect(await sharp(bytes).metadata()).toMatchObject({ space: 'srgb', depth: 'uchar', hasProfile: false });
  const [red, green, blue] = await firstPixel(bytes);
  // Ink cannot show this red exactly.
  const tolerance = name === 'CMYK' ? 20 : 4;
  expect(Math.max(Math.abs(red - 200), Math.abs(green - 50), Math.abs(blue - 20))).toBeLessThan(tolerance);
});

test.each(['png', 'webp', 'avif'])('transparency survives in %s', async (format) => {
  const bytes = await encoded(await canvas(40, 20, '#ff000000', 4).png().toBuffer(), format);
  expect((await firstPixel(bytes))[3]).toBe(0);
});

test.each([
  ['gif', 'gif', false],
  ['gif', 'webp', true],
  ['webp', 'webp', false],
])('an animated %s stays animated as %s', async (from, to, crop) => {
  const bytes = await encoded(await animation(from, 60, 30), to, 20, crop ? 20 : 10, crop);
  expect(await sharp(bytes).metadata()).toMatchObject({ pages: 3, width: 20, height: crop ? 20 : 10 });
});

test('a variant is made once, and a later process finds it', async () => {
  const dir = folderWith();
  const variant = variantOf(await canvas(40, 20).jpeg().toBuffer(), 'webp');
  const encoder = new Encoder(dir);
  expect(encoder.encode(variant)).toBe(encoder.encode(variant));
  writeFileSync(await encoder.encode(variant), 'cached');
  expect(readFileSync(await new Encoder(dir).encode(variant), 'utf8')).toBe('cached');
  expect(readdirSync(dir)).toHaveLength(1);
});

test('a cache folder that cannot be made gives way to a temporary one', async () => {
  const encoder = new Encoder(join(folderWith({ state: 'a file' }), 'state', 'images'));
  const path = await encoder.encode(variantOf(await canvas(40, 20).jpeg().toBuffer(), 'jpeg'));
  expect(readFileSync(path).length).toBeGreaterThan(0);
  await encoder.close();
  expect(() => readFileSync(path)).toThrow('ENOENT');
});

test('a file that is cut short gives an error that names it', async () => {
  const bytes = (await canvas(400, 200).png().toBuffer()).subarray(0, 120);
  await expect(encoded(bytes, 'webp')).rejects.toThrow('the image "/a.jpg" cannot be read');
});

test('an oversized image is refused before it is decoded', async () => {
  const bytes = await canvas(4, 4).png().toBuffer();
  bytes.writeUInt32BE(60_000, 16);
  bytes.writeUInt32BE(60_000, 20);
  expect(() => variantOf(bytes, 'webp')).toThrow('the image "/a.jpg" is too large: 60000 × 60000 pixels');
});
