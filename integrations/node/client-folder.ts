import { existsSync, readdirSync } from 'node:fs';
import { join, posix, relative, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { decodePath } from '../../src/render/urls/address.ts';
import type { Manifest } from './manifest.ts';

/** A file of the client folder. One that is Corbel's has `ids` if it may be served while those are public. */
export type ClientFile = { owner: 'astro' } | { owner: 'corbel'; ids: string[] | undefined };

/** The files below a folder, as relative paths with forward slashes. */
export function filesBelow(dir: string): string[] {
  return (existsSync(dir) ? readdirSync(dir, { recursive: true, withFileTypes: true }) : [])
    .filter((entry) => !entry.isDirectory())
    .map((entry) => relative(dir, join(entry.parentPath, entry.name)).replaceAll(sep, '/'));
}

/** Tells which file the adapter would serve for a URL, since it serves whatever it finds there. */
export class ClientFolder {
  readonly #files = new Map<string, ClientFile>();

  readonly #url: URL;

  constructor(dir: string, { copies, pinned }: Pick<Manifest, 'copies' | 'pinned'>) {
    const [own, guards] = [new Set(copies), new Map(pinned)];
    this.#url = pathToFileURL(join(dir, '/'));
    for (const file of filesBelow(dir)) {
      // Another integration may have compressed Corbel's files after the build.
      const isCopy = own.has(file) || own.has(file.replace(/\.(gz|br|zst)$/, ''));
      this.#files.set(keyOf(file), isCopy ? { owner: 'corbel', ids: guards.get(file) } : { owner: 'astro' });
    }
  }

  /** Every file that a URL, as it was sent, can stand for under any of its spellings. */
  at(url: string, base: string): ClientFile[] {
    const path = url.replace(/[?#].*/s, '').replace(/^\/+/, '/');
    // The adapter serves its files without the base too.
    const inner = [base, encodeURI(base)].flatMap((each) =>
      path.startsWith(each) ? path.slice(each.length) : [],
    );
    return [path, ...inner]
      .map((each) => keyOf(decodePath(posix.normalize(`/${each}`))))
      .flatMap((key) => [key, posix.join(key, 'index.html'), `${key}.html`])
      .flatMap((key) => this.#files.get(key) ?? []);
  }

  /** Whether a URL would make Astro's image endpoint, which reads this folder too, read one of Corbel's files. */
  isReadThrough({ pathname, searchParams }: URL, base: string): boolean {
    const href = searchParams.get('href');
    if (href === null) return false;
    const root = keyOf(decodePath(this.#url.pathname));
    // The endpoint cuts off as many characters as stand before its own name.
    return [0, base.length, pathname.indexOf('/_image')].some((cut) => {
      const key = keyOf(decodePath(URL.parse(`.${href.slice(cut)}`, this.#url.href)?.pathname ?? ''));
      return key.startsWith(root) && this.#files.get(key.slice(root.length))?.owner === 'corbel';
    });
  }
}

/** Some file systems tell neither case nor Unicode forms apart, and take a backslash for a slash. */
function keyOf(path: string): string {
  const normal = posix.normalize(`/${path.replaceAll('\\', '/')}`);
  return normal
    .replace(/(?<=.)\/$/, '')
    .normalize()
    .toLowerCase();
}
