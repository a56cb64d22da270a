import { resolve } from 'node:path';
import { nextPublicChange } from '../access/workflow/dates.ts';
import { pathOf } from '../graph/files.ts';
import { imagesOf } from '../media/images.ts';
import { markdownAheadOf } from '../media/markdown-ahead.ts';
import { CorbelError, messageOf } from '../problems/error.ts';
import type { Problem } from '../problems/problem.ts';
import { Problems } from '../problems/problems.ts';
import type { LoadedSite } from '../site/loaded-site.ts';
import { publicFiles, writeFiles, writeFrontend, writeImages } from './assets.ts';
import { Claims } from './claims.ts';
import { Crawl } from './crawl.ts';
import { DeadLinks } from './dead-links.ts';
import type { Pass } from './incremental/pass.ts';
import { type Job, visitorScope } from './job.ts';
import { checkOutputFolder, StagedOutput } from './output.ts';
import type { Visit } from './render-visit.ts';
import { writeSitemap } from './sitemap.ts';
import { writeStaticApi } from './static-api.ts';
import { WithheldFiles } from './withheld.ts';

/** What a host such as Astro has besides the site. Paths have no base. */
export interface Alongside {
  /** The paths of the pages that it has written. */
  urls: string[];
  /** Set if the site will run on a server, which then also answers some paths of the host's. */
  server?: Job['server'];
}

export interface BuildOptions {
  /** The output folder. All that it holds is replaced, unless `alongside` is set. */
  out: string;
  /** Adds to what a host such as Astro has written to `out`. */
  alongside?: Alongside | undefined;
  /** Set by a `Builder`, which knows what the last build left in `out`. */
  pass?: Pass | undefined;
  onProgress?: ((done: number, total: number, stage: string) => void) | undefined;
}

export interface BuildResult extends Counts {
  /** False if there were errors. The output folder is then as it was. */
  ok: boolean;
  problems: Problem[];
  milliseconds: number;
  /** When a `publicFrom` or `publicUntil` next falls, and so when the site has to be built again. */
  nextChange: Date | undefined;
}

interface Counts {
  pages: number;
  files: number;
  images: number;
  /** The paths of the files that were left out, as only drafts and private nodes use them. */
  withheld: string[];
  /** The files that a server may serve as they are, each with the ids of the nodes that it stands for. */
  pinned: Map<string, string[]>;
}

/** Writes the site as an anonymous visitor sees it. */
export async function buildSite(
  site: LoadedSite,
  { out, alongside, pass, onProgress }: BuildOptions,
): Promise<BuildResult> {
  const start = performance.now();
  const nextChange = nextPublicChange(site.engine.graph);
  const folder = resolve(out);
  const job = startJob(site, alongside && { paths: alongside.urls, folder }, onProgress);
  let counts: Counts = { pages: 0, files: 0, images: 0, withheld: [], pinned: new Map() };
  let output: StagedOutput | undefined;
  try {
    if (!alongside) checkOutputFolder(folder, site.layout);
    if (!job.problems.hasErrors) output = pass?.open(folder) ?? new StagedOutput(folder);
    const writing = { ...job, output, server: alongside?.server };
    counts = await markdownAheadOf(site.engine).during(!pass?.mayRecall, () =>
      runStages(writing, alongside?.urls ?? [], pass),
    );
    if (job.problems.hasErrors) output?.discard();
    else if (alongside) output?.merge();
    else output?.replace();
    if (!job.problems.hasErrors) await output?.sweep();
  } catch (error) {
    output?.discard();
    if (error instanceof CorbelError) job.problems.add(error.toProblem());
    else if (error instanceof Error && 'syscall' in error)
      job.problems.error('cannot-write', `the build failed: ${messageOf(error)}`);
    else throw error;
  }
  return {
    ...counts,
    ok: !job.problems.hasErrors,
    problems: job.problems.list(),
    milliseconds: performance.now() - start,
    nextChange,
  };
}

/** All problems of a site: those that `site.check` finds, and those of a trial build that writes nothing. */
export async function checkSite(site: LoadedSite): Promise<Problem[]> {
  const job = startJob(site);
  await runStages(job, []);
  return job.problems.list();
}

function startJob(
  site: LoadedSite,
  foreign?: { paths: string[]; folder: string },
  progress: Job['progress'] = () => {},
): Job {
  const problems = new Problems();
  for (const problem of site.check()) problems.add(problem);
  return { site, problems, claims: new Claims(problems, foreign), output: undefined, progress };
}

async function runStages(job: Job, foreignPaths: string[], pass?: Pass): Promise<Counts> {
  const { engine, options } = job.site;
  const candidates = publicFiles(job);
  const withheld = new WithheldFiles(visitorScope(job), candidates);
  const deadLinks = new DeadLinks(job);
  const crawl = new Crawl(job, deadLinks, pass);
  await crawl.run(withheld);
  if (crawl.usesFrontend) writeFrontend(job);
  if (options.staticApi) writeStaticApi(job, (text) => withheld.see(text));
  for (const { original } of imagesOf(engine).requested()) withheld.keep(original);

  const files = candidates.filter((file) => !withheld.has(file));
  await writeFiles(job, files);
  const images = await writeImages(job);
  const sitemap = writeSitemap(job, crawl.visits, foreignPaths, pass?.plan.sitemap);
  if (pass) pass.plan.sitemap = sitemap;
  deadLinks.report(() => [
    ...new Set(crawl.visits.map(({ target }) => target.path)),
    ...files.map(pathOf),
    ...foreignPaths,
  ]);
  const left = candidates.filter((file) => withheld.has(file)).map(pathOf);
  const pinned = pinnedFiles(crawl.visits, sitemap?.files.map(([name]) => name) ?? []);
  return { pages: crawl.visits.length, files: files.length, images, withheld: left, pinned };
}

function pinnedFiles(visits: Visit[], sitemaps: string[]): Counts['pinned'] {
  const pinned = new Map<string, string[]>(sitemaps.map((file) => [file, []]));
  for (const { file, target } of visits) {
    const { page, current } = target;
    if (page.isPinned) pinned.set(file, [page.entity.id, ...(current ? [current.id] : [])]);
  }
  return pinned;
}
