import { posix } from 'node:path';
import type { NodeFile } from '../content/ledger.ts';
import { covers, MARKDOWN_FILE } from '../content/node-files.ts';
import { MarkdownDocument } from '../edit/markdown-document.ts';
import { YamlDocument } from '../edit/yaml-document.ts';
import type { Disk } from './disk.ts';
import type { Sheet, Sheets } from './sheet.ts';

interface OpenFile {
  file: NodeFile;
  isNew: boolean;
  sheet: Sheet;
  bytes(): Buffer;
}

/** The files of one node, open for changes. */
export class OwnFilesEdit implements Sheets {
  readonly #disk: Disk;
  readonly #locales: string[];
  readonly #open: OpenFile[];
  /** The name of the files without language and ending, as it was and as it is to be. */
  readonly oldStem: string;
  stem: string;

  constructor(disk: Disk, locales: string[], files: NodeFile[], { isNew = false } = {}) {
    this.#disk = disk;
    this.#locales = locales;
    this.#open = files.map((file) => this.#read(file, isNew));
    const { path, locale } = this.#main;
    this.stem = posix.basename(path).replace(locale ? /(\.[^.]*){2}$/ : /\.[^.]*$/, '');
    this.oldStem = this.stem;
  }

  get all(): Sheets['all'] {
    return this.#open.map(({ sheet }) => sheet) as Sheets['all'];
  }

  /** The files as they are to be. */
  get files(): NodeFile[] {
    return this.#open.map(({ file }) => ({ ...file, path: this.#newPath(file.path) }));
  }

  /** Where the main file names a language itself, another one could take its role. */
  addLanguage(locale: string): Sheet | undefined {
    const { path, locale: mainLocale } = this.#main;
    if (mainLocale || !this.#locales.some((own) => covers(locale, own))) return undefined;
    const opened = this.#read({ path: path.replace(/\.[^.]*$/, `.${locale}$&`), locale }, true);
    this.#open.push(opened);
    return opened.sheet;
  }

  finish(): void {
    for (const { file, isNew, bytes } of this.#open) {
      const path = this.#newPath(file.path);
      if (path !== file.path && !isNew) this.#disk.remove(file.path);
      this.#disk.write(path, bytes());
    }
  }

  get #main(): NodeFile {
    return (this.#open[0] as OpenFile).file;
  }

  #newPath(path: string): string {
    return `${posix.dirname(path)}/${this.stem}${posix.basename(path).slice(this.oldStem.length)}`;
  }

  #read(file: NodeFile, isNew: boolean): OpenFile {
    const shown = this.#disk.folder.shown(file.path);
    const source = this.#disk.open(file.path, { isNew });
    const markdown = MARKDOWN_FILE.test(file.path) ? new MarkdownDocument(source.text, shown) : undefined;
    const yaml = markdown?.matter ?? new YamlDocument(source.text, shown);
    const sheet = { file: shown, keys: yaml.keys, locale: file.locale, markdown };
    return { file, isNew, sheet, bytes: () => source.encode((markdown ?? yaml).text()) };
  }
}
