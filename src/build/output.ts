import { copyFileSync, existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { CorbelError } from '../problems/error.ts';
import type { Layout } from '../site/layout.ts';
import { makeFolders } from '../store/disk/durable.ts';
import { FileWriter } from './file-writer.ts';

/** Where a build's files go. Paths are relative and use `/`. */
export interface Output {
  write(path: string, content: string | Buffer): void;
  copy(path: string, source: string): void;
}

/** Inside the output folder, so that it is on the same disk and finished files only have to be renamed. */
const STAGE = '.corbel-tmp';
/** What a build leaves in the output folder without having written it. */
export const KEPT = ['.git', STAGE];

/** Collects a build's files out of sight, and changes the output folder only when all of them are there. */
export class StagedOutput implements Output {
  readonly #out: string;
  readonly #stage: string;
  readonly #created: string | undefined;
  readonly #writer = new FileWriter();

  constructor(out: string) {
    this.#out = out;
    this.#stage = join(out, STAGE, 'new');
    this.#created = makeFolders(out)[0];
    rmSync(join(out, STAGE), { recursive: true, force: true });
    makeFolders(this.#stage);
  }

  write(path: string, content: string | Buffer): void {
    this.#writer.write(`${this.#stage}/${path}`, content);
  }

  copy(path: string, source: string): void {
    const file = join(this.#stage, path);
    mkdirSync(dirname(file), { recursive: true });
    copyFileSync(source, file);
  }

  /** Puts the new files in the place of all that the folder held, but for a `.git`. */
  replace(): void {
    this.#writer.finish();
    const trash = join(this.#out, STAGE, 'old');
    mkdirSync(trash);
    for (const name of readdirSync(this.#out))
      if (!KEPT.includes(name)) renameSync(join(this.#out, name), join(trash, name));
    this.merge();
  }

  /** Adds the new files to what the folder holds. `makeRoom` is called once all of them are written. */
  merge(makeRoom?: () => void): void {
    this.#writer.finish();
    makeRoom?.();
    moveInto(this.#stage, this.#out);
  }

  /** Deletes what `replace` or `merge` left over. That mostly waits for the disk, so many files go at once. */
  sweep(): Promise<void> {
    return rm(join(this.#out, STAGE), { recursive: true });
  }

  /** Leaves the folder as it was. */
  discard(): void {
    this.#writer.stop();
    rmSync(this.#created ?? join(this.#out, STAGE), { recursive: true, force: true });
  }
}

function moveInto(from: string, to: string): void {
  for (const entry of readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [join(from, entry.name), join(to, entry.name)];
    if (entry.isDirectory() && existsSync(target)) moveInto(source, target);
    else renameSync(source, target);
  }
}

const SOURCE_FOLDERS = [
  'pages',
  'components',
  'templates',
  'files',
  'data',
  'security',
  'mail-templates',
  'scripts',
];
const OUTPUT_NAMES = /^_?(dist|out|output|build|site)\b/i;

/** A build replaces its output folder, so it refuses one that holds anything but an earlier build. */
export function checkOutputFolder(
  out: string,
  { projectDir, contentDir, schemaDirs, stateDir }: Layout,
): void {
  const refuse = (why: string): CorbelError =>
    new CorbelError('bad-output-folder', `cannot build into ${out}: ${why}`, {
      hint: 'Choose a new or empty folder.',
    });
  const sources = [...schemaDirs, ...SOURCE_FOLDERS.map((name) => join(contentDir, name))];
  if (
    [projectDir, contentDir, stateDir, ...sources].some((dir) => holds(out, dir)) ||
    sources.some((dir) => holds(dir, out))
  ) {
    throw refuse('the site’s own files would be replaced');
  }
  if (!existsSync(out)) return;
  if (!statSync(out).isDirectory()) throw refuse('it is a file');
  const names = readdirSync(out).filter((name) => !KEPT.includes(name));
  const looksBuilt = names.includes('sitemap.xml') || OUTPUT_NAMES.test(basename(out));
  if (names.length > 0 && (!looksBuilt || names.includes('package.json')))
    throw refuse('it holds files that are not from a build');
}

function holds(folder: string, path: string): boolean {
  const inside = relative(folder, path);
  return inside !== '..' && !inside.startsWith(`..${sep}`) && !isAbsolute(inside);
}
