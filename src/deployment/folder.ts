import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, join, relative, sep } from 'node:path';
import { STRAY } from '../formats/file-names.ts';
import { locateError, messageOf } from '../problems/error.ts';
import { startOf } from '../problems/problem.ts';
import type { Problems } from '../problems/problems.ts';
import { fileSnippet, type Snippet } from '../problems/snippet.ts';
import { Lookahead } from '../threads/lookahead.ts';
import { decodeText, digestOf } from './decode.ts';
import { checkNames } from './names.ts';
import type { Overlay } from './overlay.ts';
import { readAhead, type SoundFile } from './read-ahead.ts';

export { digestOf };

/** A folder that is only read. Paths are relative to it and use `/`. Whatever cannot be read is reported. */
export class Folder {
  /** Absolute. It need not exist. */
  readonly root: string;
  /** The `digestOf` each file that was read, by its path. */
  readonly digests = new Map<string, string>();
  readonly #prefix: string;
  readonly #project: string;
  readonly #problems: Problems;
  readonly #overlay: Overlay | undefined;
  #ahead: Lookahead<SoundFile> | undefined;

  /** Problems name files relative to `project`. With an overlay, the folder is seen as its edits would leave it. */
  constructor(root: string, project: string, problems: Problems, overlay?: Overlay) {
    this.#overlay = overlay;
    this.root = root;
    this.#project = project;
    this.#prefix = relative(project, root).split(sep).join('/');
    this.#problems = problems;
  }

  /** The same for a folder inside this one. */
  within(path: string): Folder {
    return new Folder(this.absolute(path), this.#project, this.#problems, this.#overlay);
  }

  absolute(path: string): string {
    return join(this.root, path);
  }

  /** A path as problems show it. */
  shown(path: string): string {
    return this.#prefix ? `${this.#prefix}/${path}` : path;
  }

  /** Whether something is at this path, inside the folder. A link that leads out is reported. */
  has(path: string): boolean {
    const absolute = this.absolute(path);
    return this.#overlay?.has(absolute) ?? (existsSync(absolute) && this.#staysInside(path));
  }

  /** Whether a path that `has` found is a file. */
  isFile(path: string): boolean {
    const absolute = this.absolute(path);
    return this.#overlay?.has(absolute) ?? statSync(absolute).isFile();
  }

  /** The paths of all files below `path`, in the same order on every machine. */
  list(path = ''): string[] {
    const onDisk = this.#listDisk(path, []);
    const paths = this.#overlay?.list(this.root, path, onDisk) ?? onDisk;
    checkNames(this, paths, this.#problems);
    return paths;
  }

  /** The names in a folder as the disk spells them, which `has` cannot tell on macOS or Windows. */
  namesIn(path: string): string[] {
    const absolute = this.absolute(path);
    return existsSync(absolute) && statSync(absolute).isDirectory() ? readdirSync(absolute).sort() : [];
  }

  #listDisk(path: string, above: string[]): string[] {
    if (!this.has(path) || !statSync(this.absolute(path)).isDirectory()) return [];
    const real = realpathSync(this.absolute(path));
    if (above.includes(real)) return [];
    const entries = readdirSync(real, { withFileTypes: true }).filter((entry) => !STRAY.test(entry.name));
    return entries
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .flatMap((entry) => {
        const child = path ? `${path}/${entry.name}` : entry.name;
        if (entry.isSymbolicLink() && !this.has(child)) return this.#refuseLink(child);
        const kind = entry.isSymbolicLink() ? statSync(this.absolute(child)) : entry;
        if (kind.isDirectory()) return this.#listDisk(child, [...above, real]);
        return kind.isFile() ? [child] : [];
      });
  }

  /** Runs `work`, which is going to `read` these files in about this order. Many are then read ahead of it. */
  expecting(paths: string[], work: () => void): void {
    if (!this.#overlay && Lookahead.pays(paths.length))
      this.#ahead = readAhead(paths.map((path) => `${this.root}/${path}`));
    try {
      work();
    } finally {
      this.#ahead?.close();
      this.#ahead = undefined;
    }
  }

  /** The text of a file that `list` or `has` found, with `\n` for every line end unless `exact` is set. */
  read(path: string, { exact = false } = {}): Snippet | undefined {
    const file = this.shown(path);
    const sound = this.#ahead?.take(`${this.root}/${path}`);
    if (sound) this.digests.set(path, sound[1]);
    const text = sound?.[0] ?? this.#readNow(path, file);
    if (text === undefined) return undefined;
    return fileSnippet(file, exact || !text.includes('\r') ? text : text.replace(/\r\n?/g, '\n'));
  }

  #readNow(path: string, file: string): string | undefined {
    const absolute = this.absolute(path);
    let bytes: Buffer;
    try {
      bytes = this.#overlay?.read(absolute) ?? readFileSync(absolute);
    } catch (error) {
      const reason = (error as NodeJS.ErrnoException).code ?? messageOf(error);
      this.#problems.error('unreadable-file', `the file cannot be read (${reason})`, startOf(file));
      return undefined;
    }
    this.digests.set(path, digestOf(bytes));
    try {
      return decodeText(bytes, file, this.#problems);
    } catch (error) {
      this.#problems.add(locateError(error, startOf(file)).toProblem());
      return undefined;
    }
  }

  #staysInside(path: string): boolean {
    const inside = relative(realpathSync.native(this.root), realpathSync.native(this.absolute(path)));
    if (inside !== '..' && !inside.startsWith(`..${sep}`) && !isAbsolute(inside)) return true;
    // A path that leaves by itself is no link, and whoever asked for it reports it.
    if (!path.split('/').includes('..')) this.#refuseLink(path);
    return false;
  }

  #refuseLink(path: string): [] {
    const message = 'this symbolic link leads out of the folder or to nothing, and is left out';
    this.#problems.warn('link-outside', message, startOf(this.shown(path)), 'Copy the file here.');
    return [];
  }
}
