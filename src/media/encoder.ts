import { randomUUID } from 'node:crypto';
import { constants, existsSync } from 'node:fs';
import { access, mkdir, mkdtemp, rename, rm, writeFile } from 'node:fs/promises';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { messageOf } from '../problems/error.ts';
import { damagedImage } from './inspect.ts';
import { withoutLocation } from './location-data.ts';
import { ENCODINGS, type ImageVariant, MOST_PIXELS } from './variant.ts';

/** Makes the bytes of variants, a few at a time, and keeps them in a folder. */
export class Encoder {
  readonly #cacheDir: string;
  readonly #running = new Map<string, Promise<string>>();
  readonly #waiting: (() => void)[] = [];
  #freeSlots = availableParallelism();
  #temporaryDir: Promise<string> | undefined;

  constructor(cacheDir: string) {
    this.#cacheDir = cacheDir;
  }

  /** The absolute path of a variant's bytes, which are made unless the cache has them. */
  encode(variant: ImageVariant): Promise<string> {
    const { cacheName } = variant;
    let work = this.#running.get(cacheName);
    if (!work) {
      work = this.#findOrMake(variant).finally(() => this.#running.delete(cacheName));
      this.#running.set(cacheName, work);
    }
    return work;
  }

  /** Waits for the work in hand, and removes the temporary folder if one was needed. */
  async close(): Promise<void> {
    await Promise.allSettled(this.#running.values());
    if (this.#temporaryDir) await rm(await this.#temporaryDir, { recursive: true, force: true });
  }

  async #findOrMake(variant: ImageVariant): Promise<string> {
    const cached = join(this.#cacheDir, variant.cacheName);
    if (existsSync(cached)) return cached;
    const target = join(await this.#writableDir(), variant.cacheName);
    if (existsSync(target)) return target;
    const bytes = await this.#inTurn(() => render(variant));
    const draft = `${target}.${randomUUID()}.tmp`;
    try {
      await writeFile(draft, bytes);
      await rename(draft, target);
    } finally {
      await rm(draft, { force: true });
    }
    return target;
  }

  async #writableDir(): Promise<string> {
    try {
      await mkdir(this.#cacheDir, { recursive: true });
      await access(this.#cacheDir, constants.W_OK);
      return this.#cacheDir;
    } catch {
      this.#temporaryDir ??= mkdtemp(join(tmpdir(), 'corbel-images-'));
      return this.#temporaryDir;
    }
  }

  async #inTurn(work: () => Promise<Buffer>): Promise<Buffer> {
    if (this.#freeSlots > 0) this.#freeSlots--;
    else await new Promise<void>((start) => this.#waiting.push(start));
    try {
      return await work();
    } finally {
      const next = this.#waiting.shift();
      if (next) next();
      else this.#freeSlots++;
    }
  }
}

async function render({ content, recipe, width, height, original }: ImageVariant): Promise<Buffer> {
  if (!recipe) return withoutLocation(content.read());
  const { default: sharp } = await import('sharp');
  const { format, crop, isAnimated } = recipe;
  // Many cameras write files that draw a harmless warning from the decoder, so only errors count.
  const options = { animated: isAnimated, autoOrient: !isAnimated, limitInputPixels: MOST_PIXELS };
  try {
    // Bytes, not a path: libvips caches by file name, and would miss an edit to the file.
    const image = sharp(content.read(), { ...options, failOn: 'error' });
    // sharp works on 16-bit images in P3: one with a profile needs converting back, one without must not be.
    if ((await image.metadata()).hasProfile) image.withIccProfile('srgb', { attach: false });
    image.resize(width, height, { fit: crop ? 'cover' : 'fill' });
    return await image.toFormat(format, ENCODINGS[format]).toBuffer();
  } catch (cause) {
    throw damagedImage(
      original,
      messageOf(cause)
        .split('\n')[0]
        ?.replace(/[.:\s]+$/, '') ?? '',
    );
  }
}
