import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { DEVICE_IN_PATH, fold } from '../formats/file-names.ts';
import type { Location } from '../problems/problem.ts';
import type { Problems } from '../problems/problems.ts';

/** A name in a path that is empty, `.` or `..`, or a character that no name may hold. */
const BAD_NAME = /(?:^|\/)\.{0,2}(?:\/|$)|[\\\0]/;
const LONGEST_NAME = 255;

/** Keeps track of who writes which file of the output, as two owners of one URL are an error. */
export class Claims {
  /** By folded path, since macOS and Windows would make one file of two that fold alike. */
  readonly #files = new Map<string, string>();
  readonly #folders = new Map<string, string>();
  #foreign: Set<string>;
  #foreignFolder: string | undefined;
  /** What is at the top of that folder, so that the disk is asked only about paths that start alike. */
  #foreignNames: Set<string>;
  readonly #problems: Problems;
  #base: Claims | undefined;

  /** `foreign` is what the host, such as Astro, has: the paths of its pages, and the folder that it wrote. */
  constructor(problems: Problems, foreign?: { paths: string[]; folder: string }) {
    this.#problems = problems;
    this.#foreign = new Set(foreign?.paths.map(urlOfFile));
    this.#foreignFolder = foreign?.folder;
    this.#foreignNames = new Set(
      foreign && existsSync(foreign.folder) ? readdirSync(foreign.folder).map(fold) : [],
    );
  }

  /** Claims a file for what `owner` describes. If it cannot be had, reports why and gives false. */
  claim(path: string, owner: string, location: Location | undefined): boolean {
    const key = fold(path);
    const parents = parentsOf(key);
    const isUnwritable = BAD_NAME.test(path) || DEVICE_IN_PATH.test(key) || hasLongName(path);
    const rival =
      this.#rival(key, parents) ??
      (this.#base ? this.#base.#rival(key, parents) : undefined) ??
      (!isUnwritable && this.isForeign(path) ? 'Astro' : undefined);
    if (isUnwritable)
      this.#problems.error(
        'bad-url',
        `${urlOfFile(path)} cannot be the name of a file${DEVICE_IN_PATH.test(key) ? ' on Windows' : ''}`,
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
    const file = path.slice(path.startsWith('/') ? 1 : 0, path.endsWith('/') ? -1 : undefined);
    const index = file === '' ? 'index.html' : `${file}/index.html`;
    return this.#owns(fold(index)) || this.#owns(fold(file)) || this.isForeign(file) || this.isForeign(index);
  }

  /** New claims under the same host, for `include`. */
  apart(): Claims {
    const claims = new Claims(this.#problems);
    claims.#foreign = this.#foreign;
    claims.#foreignFolder = this.#foreignFolder;
    claims.#foreignNames = this.#foreignNames;
    return claims;
  }

  /** Starts from other claims, which stay as they are and so can serve one build after another. */
  include(base: Claims): void {
    this.#base = base;
  }

  #owns(key: string): boolean {
    return this.#files.has(key) || (!!this.#base && this.#base.#owns(key));
  }

  #rival(key: string, parents: string[]): string | undefined {
    const file = parents.find((parent) => this.#files.has(parent)) ?? key;
    return this.#files.get(file) ?? this.#folders.get(key);
  }

  isForeign(path: string): boolean {
    if (this.#foreign.size > 0 && this.#foreign.has(urlOfFile(path))) return true;
    if (!this.#foreignFolder || !this.#foreignNames.has(fold(path.split('/', 1)[0] ?? ''))) return false;
    return existsSync(join(this.#foreignFolder, path));
  }
}

function parentsOf(path: string): string[] {
  const parents: string[] = [];
  for (let end = path.indexOf('/'); end >= 0; end = path.indexOf('/', end + 1))
    parents.push(path.slice(0, end));
  return parents;
}

function hasLongName(path: string): boolean {
  const isLong = (text: string): boolean => Buffer.byteLength(text) > LONGEST_NAME;
  return isLong(path) && path.split('/').some(isLong);
}

function urlOfFile(path: string): string {
  return `/${path.replace(/(^|\/)index\.html$/, '').replace(/^\/|\/$/g, '')}`;
}
