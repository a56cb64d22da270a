import { lstatSync, statSync } from 'node:fs';
import { posix } from 'node:path';
import { TextFile } from '../../deployment/edit/text-file.ts';
import { YamlDocument } from '../../deployment/edit/yaml-document.ts';
import { Folder } from '../../deployment/folder.ts';
import type { FileEdit } from '../../deployment/write/plan.ts';
import { DEVICE, fold, STRAY, UNFIT_FOR_WINDOWS } from '../../formats/file-names.ts';
import { CorbelError } from '../../problems/error.ts';
import { Problems } from '../../problems/problems.ts';
import type { LoadedSite } from '../../site/loaded-site.ts';
import { digestOf } from '../../store/disk/content-edits.ts';
import { readIfPresent } from '../../store/disk/durable.ts';
import { badInput } from './input.ts';

const UNFIT_NAMES = [/^$|^[. ]/, UNFIT_FOR_WINDOWS, DEVICE, STRAY];
const LONGEST_NAME = 255;

/** The content folder as it is on disk now, which may be ahead of the running site. */
export function contentFolder({ layout }: LoadedSite): Folder {
  return new Folder(layout.contentDir, layout.projectDir, new Problems());
}

/** A text file of the content folder, as it was on disk when this was made. It need not exist. */
export class SourceFile {
  /** In the content folder. */
  readonly path: string;
  /** As problems name it. */
  readonly shown: string;
  readonly bytes: Buffer | null;
  readonly #absolute: string;
  readonly #folder: Folder;

  /** Throws for a path that leads out of the folder, by its spelling or by a symbolic link. */
  constructor(site: LoadedSite, path: string) {
    const folder = contentFolder(site);
    demandInside(folder, path);
    this.#folder = folder;
    this.path = path;
    this.shown = folder.shown(path);
    this.#absolute = folder.absolute(path);
    this.bytes = readIfPresent(this.#absolute);
  }

  /** With `\n` for every line end; empty if there is no file. */
  get text(): string {
    return this.bytes ? new TextFile(this.bytes, this.shown).text : '';
  }

  /** Null if there is no file. */
  get version(): string | null {
    return digestOf(this.bytes);
  }

  /** The file's YAML or JSON, to be changed in place. */
  document(): YamlDocument {
    return new YamlDocument(this.text, this.shown);
  }

  /** The edit that gives it a text, in the encoding and line ends that it has. */
  write(text: string): FileEdit {
    const lines = text.replace(/\r\n?/g, '\n');
    return this.replace(this.bytes ? new TextFile(this.bytes, this.shown).encode(lines) : Buffer.from(lines));
  }

  /** The edit that gives it some bytes. Null deletes it. `vacated` is the path that the same edits remove. */
  replace(content: Buffer | null, vacated?: string): FileEdit {
    if (content && !this.bytes) demandNoTwin(this.#folder, this.path, vacated);
    return { path: this.#absolute, expected: this.bytes, content };
  }
}

/** Throws 409 unless the client has seen the present version. Null stands for no file. */
export function demandVersion(file: string, present: string | null, seen: unknown): void {
  if (present === (seen ?? null)) return;
  if (seen === null || seen === undefined)
    throw new CorbelError('file-exists', `${file} exists already`, {
      status: 409,
      hint: 'Choose another name.',
    });
  const what = present === null ? 'has been deleted' : 'has changed on disk';
  throw new CorbelError('file-changed', `${file} ${what} since you opened it`, { status: 409 });
}

function demandNoTwin(folder: Folder, path: string, vacated: string | undefined): void {
  let above = '';
  for (const name of path.split('/')) {
    const others = folder.namesIn(above).filter((other) => other !== name && fold(other) === fold(name));
    const twin = others.map((other) => posix.join(above, other)).find((other) => other !== vacated);
    above = posix.join(above, name);
    if (!twin) continue;
    const message = `${above} and ${twin} would be the same on macOS or Windows`;
    throw new CorbelError('name-collision', message, { hint: 'Choose another name.' });
  }
}

function demandInside(folder: Folder, path: string): void {
  const names = path.split('/');
  if (
    names.some(
      (name) => UNFIT_NAMES.some((unfit) => unfit.test(name)) || Buffer.byteLength(name) > LONGEST_NAME,
    )
  )
    throw badInput(
      `"${path}" cannot be the name of a file`,
      'Start each part with a letter or digit, and leave out \\ < > : " | ? and *.',
    );
  let reached = '';
  for (const name of names) {
    reached = posix.join(reached, name);
    const absolute = folder.absolute(reached);
    if (!lstatSync(absolute, { throwIfNoEntry: false })) return;
    if (!folder.has(reached)) throw badInput(`"${reached}" is a link that leads out of the content folder`);
    const found = statSync(absolute);
    if (reached === path ? !found.isFile() : !found.isDirectory())
      throw badInput(`"${reached}" is no ${reached === path ? 'file' : 'folder'}`);
  }
}
