import { mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { ENCODINGS } from '../../src/media/variant.ts';
import { seededRandom } from '../blog.ts';
import { CORBEL, ROOT, setAside, sideBySide, timeCommand } from '../measure.ts';
import type { Figure, Part } from '../part.ts';
import { writeFiles } from '../site.ts';

const PHOTOS = 200;
const PAGE = `<p c:each="photo in find('Image')">\${picture(photo, 'alt', '', 'widths', '800', 'formats', 'webp')}</p>`;

/** The same files as the page asks for, with the same settings, and the originals beside them. */
const BARE_LOOP = `import { copyFile, mkdir, readdir } from 'node:fs/promises';
import { createRequire } from 'node:module';
const sharp = createRequire(${JSON.stringify(ROOT)})('sharp');
const encodings = ${JSON.stringify({ webp: ENCODINGS.webp, jpeg: ENCODINGS.jpeg })};
await mkdir('bare');
await Promise.all((await readdir('content/files')).flatMap((name) => [
  copyFile('content/files/' + name, 'bare/' + name),
  ...Object.entries(encodings).map(([format, options]) =>
    sharp('content/files/' + name).resize(800).toFormat(format, options).toFile('bare/' + name + '.' + format)),
]));`;

/** A gallery, built cold and then again. */
export const photos: Part = {
  name: 'photos',
  summary: `${PHOTOS} photos of 2000 × 1500, each scaled to a WebP and a JPEG`,
  async run({ dir, runs }) {
    const project = join(dir, 'gallery');
    writeFiles(project, { 'content/pages/index.html': PAGE, 'bare.mjs': BARE_LOOP });
    await writePhotos(join(project, 'content/files'));
    let encodedAgain = 0;
    const run = (command: string[], old: string[]) => () => {
      setAside(project, old);
      return timeCommand(command, project);
    };
    const unchanged = async () => {
      const before = new Set(cachedImages(project));
      if (before.size !== PHOTOS * 2) throw new Error(`expected ${PHOTOS * 2} sizes, not ${before.size}`);
      const sample = await timeCommand([...CORBEL, 'build'], project);
      encodedAgain += cachedImages(project).filter((stamp) => !before.has(stamp)).length;
      return sample;
    };
    const contenders = [
      { name: 'bare sharp loop', measure: run([process.execPath, 'bare.mjs'], ['bare']) },
      { name: 'photos, cold', measure: run([...CORBEL, 'build'], ['dist', '.corbel']) },
      { name: 'photos, unchanged', measure: unchanged },
    ];
    const figures = await sideBySide(contenders, runs);
    const [bare, cold] = figures as [Figure, Figure];
    const targets = [
      { name: `${cold.name} ÷ ${bare.name}`, value: cold.value / bare.value, atMost: 1.15 },
      { name: 'images encoded again', value: encodedAgain, atMost: 0 },
    ];
    return { figures, targets };
  },
};

/** Enlarged noise, which has soft shapes and some detail as a photo has. Each is another cut of one image. */
async function writePhotos(dir: string): Promise<void> {
  mkdirSync(dir);
  const random = seededRandom(1);
  const noise = Uint8Array.from({ length: 120 * 90 * 3 }, () => random() * 256);
  const raw = { width: 2000 + PHOTOS, height: 1500, channels: 3 } as const;
  const pixels = await sharp(noise, { raw: { ...raw, width: 120, height: 90 } })
    .resize(raw.width, raw.height)
    .raw()
    .toBuffer();
  const write = async (left: number): Promise<void> => {
    const photo = sharp(pixels, { raw }).extract({ left, top: 0, width: 2000, height: 1500 });
    writeFileSync(join(dir, `photo-${left}.jpg`), await photo.jpeg({ quality: 85 }).toBuffer());
  };
  await Promise.all(Array.from({ length: PHOTOS }, (_, at) => write(at)));
}

/** The name and time of each file that the encoder has made. */
function cachedImages(project: string): string[] {
  const state = join(project, '.corbel');
  return readdirSync(state, { recursive: true, encoding: 'utf8' })
    .filter((path) => /\.(webp|jpg)$/.test(path))
    .map((path) => `${path} ${statSync(join(state, path)).mtimeMs}`);
}
