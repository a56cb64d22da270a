import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inspect } from '../../src/media/inspect.ts';
import { pictureCuts, thumbnailCut } from '../../src/media/sizes.ts';
import { CorbelError } from '../../src/problems/error.ts';
import { animation, canvas, imageNode } from './photos.ts';

const FORMATS = ['jpeg', 'png', 'webp', 'gif', 'avif', 'tiff'];

test.each(FORMATS)('a %s file is measured by its content, whatever its name', async (format) => {
  const bytes = await canvas(61, 35).toFormat(format).toBuffer();
  expect(inspect(imageNode(bytes, 'a.svg'))).toMatchObject({
    format,
    width: 61,
    height: 35,
    isAnimated: false,
  });
});

test.each(['jpeg', 'png', 'webp', 'avif', 'tiff'])(
  'a turned %s photo has its upright size',
  async (format) => {
    const bytes = await canvas(60, 40).withMetadata({ orientation: 6 }).toFormat(format).toBuffer();
    expect(inspect(imageNode(bytes))).toMatchObject({ width: 40, height: 60 });
  },
);

test('a lossless WebP is measured', async () => {
  const bytes = await canvas(61, 35).webp({ lossless: true }).toBuffer();
  expect(inspect(imageNode(bytes))).toMatchObject({ width: 61, height: 35 });
});

test.each(['gif', 'webp'])('an animated %s has the size of one frame', async (format) => {
  const bytes = await animation(format, 30, 20);
  expect(inspect(imageNode(bytes))).toMatchObject({ width: 30, height: 20, isAnimated: true });
});

test.each([
  ['<svg viewBox="0 0 40 20"/>', 40, 20],
  ['<?xml version="1.0"?><!-- <svg width="1"> --><svg width="1in" viewBox="0,0,40,20"/>', 96, 48],
  ['<svg stroke-width="2" width="100%" height="100%" viewBox="0 0 8 9"/>', 8, 9],
  ['<svg/>', 300, 150],
])('%s is %i by %i', (svg, width, height) => {
  expect(inspect(imageNode(svg))).toMatchObject({ width, height, passesThrough: true });
});

test('an icon is no mistake, but has no size', () => {
  expect(inspect(imageNode([0, 0, 1, 0, 1, 0, 16, 16]))).toBeNull();
});

test('a file that is no image gives an error that names it', () => {
  expect(() => inspect(imageNode('hello'))).toThrow('the image "/a.jpg" cannot be read: it is not JPEG, PNG');
  expect(() => inspect(imageNode(''))).toThrow('it is empty');
  expect(() => inspect(imageNode('version https://git-lfs.github.com/spec/v1'))).toThrow(
    'pointer of Git LFS',
  );
  expect(() => inspect(imageNode([0xff, 0xd8, 0xff, 0xe1]))).toThrow('its header is cut short');
});

test('a mangled header gives a size or a clear error', async () => {
  const files = await Promise.all(FORMATS.map((format) => canvas(9, 9).toFormat(format).toBuffer()));
  const edits = fc.array(fc.tuple(fc.nat(300), fc.nat(255)));
  const property = fc.property(fc.constantFrom(...files), edits, fc.nat(600), (file, changes, length) => {
    const bytes = Buffer.from(file.subarray(0, length));
    for (const [at, value] of changes) bytes[at] = value;
    try {
      return (inspect(imageNode(bytes))?.width ?? 1) > 0;
    } catch (error) {
      return error instanceof CorbelError;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test.each([
  [1600, 900, 100, 100, false, [100, 56]],
  [1600, 900, 300, 300, false, [300, 169]],
  [1600, 900, 200, 200, true, [200, 200]],
  [80, 40, 100, 100, false, [80, 40]],
  [400, 100, 200, 200, true, [400, 100]],
  [5000, 10, 100, 100, false, [100, 4]],
])('%i×%i in a box of %i×%i, cropped: %s', (w, h, width, height, crop, expected) => {
  const cut = thumbnailCut({ width: w, height: h }, { width, height, crop });
  expect([cut.width, cut.height]).toEqual(expected);
});

test('no variant of a picture is larger than its source', () => {
  const side = fc.integer({ min: 1, max: 5000 });
  const layout = fc.record({ width: side, height: side, crop: fc.boolean() }, { requiredKeys: [] });
  const property = fc.property(side, side, layout, (width, height, options) => {
    const { shown, cuts } = pictureCuts({ width, height }, options);
    return [shown, ...cuts].every((cut) => cut.width <= width && cut.height <= height && cut.height > 0);
  });
  fc.assert(property, { seed: 1 });
});
