import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { imagesOf } from '../../src/media/images.ts';
import { siteWith } from '../sites.ts';
import { animation, canvas, GPS_EXIF } from './photos.ts';

const FILES = {
  'schema/Image.yaml': 'properties:\n  square: { type: Thumbnail, format: "200, 200, crop" }',
  'content/files/Öl kiln.jpg': await canvas(1600, 900).withExif(GPS_EXIF).jpeg().toBuffer(),
  'content/files/small.png': await canvas(120, 60).png().toBuffer(),
  'content/files/loop.gif': await animation('gif', 60, 30),
  'content/files/a logo.svg': '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 400 200"/>',
};
const KILN = "first(find('Image', 'name', 'Öl kiln.jpg'))";

const urlsIn = (html) => [...new Set(html.match(/\/_images\/[^\s",]+/g))];

function markdown(site, source) {
  const reports = [];
  const report = (...details) => reports.push(details);
  return {
    html: site.engine.markdown(source, { trusted: true, handle: site.scope().data, report }),
    reports,
  };
}

test('a thumbnail is an Image with its own size, name and path', async () => {
  const site = await siteWith(FILES);
  const { data } = site.scope();
  const kiln = data.byPath('/Öl kiln.jpg');
  const mid = data.read(kiln, 'tnMid');
  const keys = ['width', 'height', 'name', 'contentType', 'isThumbnail', 'tnSmall'];
  expect(keys.map((key) => data.read(mid, key))).toEqual([
    300,
    169,
    'Öl kiln.jpg_thumb_300x169',
    'image/jpeg',
    true,
    null,
  ]);
  expect(data.read(mid, 'path')).toMatch(/^\/_images\/\w+\/ol-kiln-300x169-\w+\.jpg$/);
  expect(data.read(kiln, 'tnMid')).toBe(mid);
  expect(
    imagesOf(site.engine)
      .requested()
      .map(({ path }) => path),
  ).toEqual([data.read(mid, 'path')]);
});

test('the thumbnail of a drawing is the file itself, fitted', async () => {
  const { data } = (await siteWith(FILES)).scope();
  const small = data.read(data.byPath('/a logo.svg'), 'tnSmall');
  expect(['path', 'width', 'height'].map((key) => data.read(small, key))).toEqual(['/a logo.svg', 100, 50]);
});

test('a fresh site resolves declared and standard sizes, and no others', async () => {
  const [first, fresh] = [await siteWith(FILES), await siteWith(FILES)];
  const resolve = (path) => imagesOf(fresh.engine).resolve(path, fresh.scope().data);
  const [path, id] = (await first.evaluate(`\${${KILN}.square.path} \${${KILN}.square.id}`)).split(' ');
  for (const url of [path, `/${id}`, '/Öl kiln.jpg_thumb_200x200']) expect(resolve(url).path).toBe(path);
  const bytes = readFileSync(await imagesOf(fresh.engine).encode(resolve(path)));
  expect(await sharp(bytes).metadata()).toMatchObject({ width: 200, height: 200 });

  const standard = urlsIn(await first.evaluate(`\${picture(${KILN})}`));
  expect(standard.filter(resolve)).toHaveLength(12);
  const custom = urlsIn(await first.evaluate(`\${picture(${KILN}, 'widths', '333')}`));
  expect([...custom, path.replace('200x200', '900x900'), '/Öl kiln.jpg_thumb_9x9'].filter(resolve)).toEqual(
    [],
  );
});

test('the variants of a private image are neither resolved nor suggested', async () => {
  const site = await siteWith(FILES);
  const kiln = site.scope().data.byPath('/Öl kiln.jpg');
  const [path, id] = (await site.evaluate(`\${${KILN}.tnMid.path} \${${KILN}.tnMid.id}`)).split(' ');
  site.engine.graph.set(kiln, 'visibleToPublicUsers', false);
  for (const url of [path, `/${id}`])
    expect(imagesOf(site.engine).resolve(url, site.scope().data)).toBeUndefined();
  expect(markdown(site, '![](/Öl%20kilm.jpg)').reports[0][3]).not.toContain('kiln');
});

test('only a file with a position is changed for publishing', async () => {
  const site = await siteWith(FILES);
  const publish = async (path) =>
    (await imagesOf(site.engine).publishable(site.scope().data.byPath(path))).read();
  expect(await publish('/small.png')).toEqual(FILES['content/files/small.png']);
  expect((await publish('/Öl kiln.jpg')).includes('SECRET-PLACE')).toBe(false);
});

test('picture gives modern formats, a size and escaped attributes, and never enlarges', async () => {
  const site = await siteWith(FILES);
  const html = await site.evaluate(`\${picture('/small.png', 'a "b" <c>')}`);
  expect(html).toMatch(
    /^<picture><source type="image\/avif" srcset="\S+ 120w" sizes=".+<source type="image\/webp"/,
  );
  expect(html).toContain('width="120" height="60" alt="a &quot;b&quot; &lt;c&gt;" loading="lazy"');
  expect(await site.evaluate('${picture(null)}')).toBe('');
});

test('picture takes its options as pairs or as a map', async () => {
  const site = await siteWith(FILES);
  const html = await site.evaluate(`\${picture(${KILN}, 'width', 100, 'height', 100, 'crop', true)}`);
  expect(html).toMatch(/-100x100-\w+\.jpg 100w, \S+-200x200-\w+\.jpg 200w/);
  expect(
    await site.evaluate("${{ $.picture('/Öl kiln.jpg', { width: 100, height: 100, crop: true }) }}"),
  ).toBe(html);
});

test('an animation has no AVIF source, and a drawing no variants', async () => {
  const site = await siteWith(FILES);
  expect(await site.evaluate("${picture('/loop.gif')}")).toMatch(
    /^<picture><source type="image\/webp"[^>]+><img/,
  );
  expect(await site.evaluate("${picture('/a logo.svg')}")).toMatch(
    /^<img src="\/a%20logo.svg" width="400" height="200"/,
  );
});

test('picture names a wrong path or option, with the fix', async () => {
  const site = await siteWith(FILES);
  const picture = site.engine.library.findFunction('picture');
  const failsWith = (message, hint) => expect.objectContaining({ message, hint });
  expect(() => picture.run(site.scope(), '/smal.png')).toThrow(
    failsWith('no image "/smal.png"', 'Did you mean "/small.png"?'),
  );
  expect(() => picture.run(site.scope(), '/small.png', 'widht', 1)).toThrow(
    failsWith('"widht" is not an option of picture', 'Did you mean "width"?'),
  );
});

test('an image in Markdown becomes a picture, and a missing one is reported at its place', async () => {
  const site = await siteWith(FILES);
  const source = 'Ä😀 ![A kiln](</Öl kiln.jpg> "Hot") ![](/smal.png) ![](//example.org/a.png)';
  const { html, reports } = markdown(site, source);
  expect(html).toMatch(/<picture>.*width="1600" height="900" alt="A kiln" title="Hot".*<\/picture>/);
  expect(reports).toEqual([
    ['missing-image', 'no image "/smal.png"', source.indexOf('![](/smal'), 'Did you mean "/small.png"?'],
  ]);
});
