import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Location } from '../problems/problem.ts';
import type { Problems } from '../problems/problems.ts';

/** Keeps track of who writes which file of the output, as two owners of one URL are an error. */
export class Claims {
  /** By path in lower case, since macOS and Windows would make one file of two that differ in case. */
  readonly #files = new Map<string, string>();
  readonly #folders = new Map<string, string>();
  readonly #foreign: Set<string>;
  readonly #foreignFolder: string | undefined;
  readonly #problems: Problems;

  /** `foreign` is what the host, such as Astro, has: the paths of its pages, and the folder that it wrote. */
  constructor(problems: Problems, foreign?: { paths: string[]; folder: string }) {
    this.#problems = problems;
    this.#foreign = new Set(foreign?.paths.map(urlOfFile));
    this.#foreignFolder = foreign?.folder;
  }

  /** Claims a file for what `owner` describes. If it cannot be had, reports why and gives false. */
  claim(path: string, owner: string, location: Location | undefined): boolean {
    const key = path.toLowerCase();
    const parents = Array.from(key.matchAll(/\//g), (slash) => key.slice(0, slash.index));
    const isUnwritable = path
      .split('/')
      .some((name) => /^\.{0,2}$|[\\\0]/.test(name) || Buffer.byteLength(name) > 255);
    const rival =
      this.#files.get(key) ??
      this.#folders.get(key) ??
      parents.map((parent) => this.#files.get(parent)).find(Boolean) ??
      (!isUnwritable && this.isForeign(path) ? 'Astro' : undefined);
    if (isUnwritable)
      this.#problems.error(
        'bad-url',
        `${urlOfFile(path)} cannot be the name of a file`,
        location,
        'Shorten or change it.',
      );
    else if (rival)
      this.#problems.error(
        'duplicate-url',
        `${urlOfFile(path)} has two owners: ${rival} and ${owner}`,
        location,
        'Move one of them to another path.',
      );
    if (isUnwritable || rival) return false;
    this.#files.set(key, owner);
    for (const parent of parents) this.#folders.set(parent, owner);
    return true;
  }

  /** Whether the build or its host has something at a path, as a file or as a folder's index. */
  has(path: string): boolean {
    const file = path.replace(/^\/|\/$/g, '');
    return [file, `${file}/index.html`.replace(/^\//, '')].some(
      (each) => this.#files.has(each.toLowerCase()) || this.isForeign(each),
    );
  }

  isForeign(path: string): boolean {
    if (this.#foreign.has(urlOfFile(path))) return true;
    return !!this.#foreignFolder && path !== '' && existsSync(join(this.#foreignFolder, path));
  }
}

function urlOfFile(path: string): string {
  return `/${path.replace(/(^|\/)index\.html$/, '').replace(/^\/|\/$/g, '')}`;
}
