import type { Node } from '../graph/entity.ts';
import { pathOf } from '../graph/files.ts';
import { imagesOf } from '../media/images.ts';
import { isSafeToPublish } from '../media/uploads.ts';
import { CorbelError, locateError } from '../problems/error.ts';
import { encodeSegments } from '../render/escape/url.ts';
import { FRONTEND_PATH, frontendScript } from '../render/events/script.ts';
import { renderFile } from '../render/file.ts';
import { requireType } from '../schema/lookup.ts';
import { type Job, visitorScope } from './job.ts';

/** The files that an anonymous visitor may see, but for uploads that a static host would let run as scripts. */
export function publicFiles(job: Job): Node[] {
  const { data } = visitorScope(job);
  const files = data.find({ type: requireType(data.schema, 'File') }) as Node[];
  const visible = files.filter((file) => data.rights.sees(file));
  for (const file of job.server ? [] : visible.filter((each) => !isSafeToPublish(each))) {
    const message = `the upload ${pathOf(file)} is left out, as a static host would let it run scripts`;
    job.problems.warn('unsafe-upload', message, undefined, 'If you trust it, put it into content/files.');
  }
  return visible.filter(isSafeToPublish);
}

/** Writes the script that runs event action mappings, unless the site has a file in its place. */
export function writeFrontend(job: Job): void {
  const path = FRONTEND_PATH.slice(1);
  if (visitorScope(job).data.byPath(FRONTEND_PATH) || !job.claims.claim(path, 'the event script', undefined))
    return;
  job.output?.write(path, frontendScript(job.site.engine.settings));
}

/** Writes files as they are served: dynamic ones rendered, and photos without their location. */
export async function writeFiles(job: Job, files: Node[]): Promise<void> {
  const { engine } = job.site;
  await inParallel(
    job,
    'files',
    files,
    (file) => file,
    async (file) => {
      const path = pathOf(file);
      if (!job.claims.claim(path.slice(1), `the file ${path}`, file.home?.locate())) return;
      const text = renderFile(
        visitorScope(job, undefined, engine.settings.base + encodeSegments(path)),
        file,
      );
      if (!job.output) return;
      const source = text ?? (await imagesOf(engine).publishable(file)).source;
      if (text === undefined && typeof source === 'string') job.output.copy(path.slice(1), source);
      else job.output.write(path.slice(1), source);
    },
  );
}

/** Encodes the thumbnails and pictures that were asked for, and gives their number. */
export async function writeImages(job: Job): Promise<number> {
  const images = imagesOf(job.site.engine);
  const { data } = visitorScope(job);
  const variants = images
    .requested()
    .filter(({ original, path }) => data.canRead(original) && !job.claims.has(path));
  await inParallel(
    job,
    'images',
    variants,
    ({ original }) => original,
    async (variant) => {
      const path = variant.path.slice(1);
      const isOwn = job.claims.claim(path, `a size of ${pathOf(variant.original)}`, undefined);
      if (isOwn && job.output) job.output.copy(path, await images.encode(variant));
    },
  );
  return variants.length;
}

/** Enough to keep the encoder's threads busy, and few enough to bound the memory. */
const AT_ONCE = 8;

async function inParallel<Item>(
  job: Job,
  stage: string,
  items: Item[],
  fileOf: (item: Item) => Node,
  work: (item: Item) => Promise<void>,
): Promise<void> {
  const queue = items.values();
  let done = 0;
  const workOff = async (): Promise<void> => {
    for (const item of queue) {
      try {
        await work(item);
      } catch (error) {
        if (!(error instanceof CorbelError)) throw error;
        job.problems.add(locateError(error, fileOf(item).home?.locate()).toProblem());
      }
      job.progress(++done, items.length, stage);
    }
  };
  const failed = (await Promise.allSettled(Array.from({ length: AT_ONCE }, workOff))).find(
    (end) => end.status === 'rejected',
  );
  if (failed) throw failed.reason;
}
