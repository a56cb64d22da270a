import { type Data, type Keys, renameKeys } from '../../deployment/edit/data.ts';
import type { FileEdit } from '../../deployment/write/plan.ts';
import { notFound } from '../../http/api/call.ts';
import type { LoadedSite } from '../../site/loaded-site.ts';
import { digestOf } from '../../store/disk/content-edits.ts';
import { badInput } from '../source/input.ts';
import { SourceFile } from '../source/source-file.ts';
import type { MarkupKind, MarkupSource } from '../wire/markup.ts';

/** The paths that markup can have. */
export const MARKUP_PATH = /^(pages|components|templates)\/.+\.(html?|md|markdown|hbs|xml|json|txt)$/i;

/** A page, component or template on disk, with its entry in a Structr sidecar if it has one. */
export class MarkupFile {
  readonly source: SourceFile;
  readonly kind: MarkupKind;
  readonly entry: Keys | undefined;
  readonly #sidecar: SourceFile;
  /** Its name in the sidecar. */
  readonly #key: string;

  constructor(site: LoadedSite, path: string) {
    const kind = MARKUP_PATH.exec(path)?.[1];
    if (kind !== 'pages' && kind !== 'components' && kind !== 'templates') {
      const hint =
        'It must be in pages/, components/ or templates/, and end in .html, .md, .hbs, .xml, .json or .txt.';
      throw badInput(`"${path}" is no page, component or template`, hint);
    }
    this.kind = kind;
    this.source = new SourceFile(site, path);
    this.#sidecar = new SourceFile(site, `${kind}.json`);
    this.#key = path.slice(kind.length + 1).replace(/\.html$/, '');
    const entry = path.endsWith('.html') ? this.#sidecar.document().keys.get(this.#key) : undefined;
    this.entry = entry instanceof Map ? entry : undefined;
  }

  /** Null if there is no file. Other entries of the sidecar play no part. */
  get version(): string | null {
    const { version } = this.source;
    const spell = (_key: string, value: unknown) =>
      value instanceof Map ? [...value] : typeof value === 'bigint' ? String(value) : value;
    return version && digestOf(Buffer.from(version + JSON.stringify(this.entry ?? null, spell)));
  }

  /** What the editor opens. Throws 404 if there is no file. */
  describe(): MarkupSource {
    const { version } = this;
    const { path, shown, text } = this.source;
    if (!version) throw notFound(`there is no file ${shown}`);
    return { path, file: shown, text, version, isExported: !!this.entry };
  }

  /** The edits that give it a text, and its sidecar entry some values. */
  write(text: string, values: Keys): FileEdit[] {
    const setValues = (entries: Keys): void => {
      const entry = entries.get(this.#key) as Map<string, Data>;
      for (const [key, value] of values) if (value !== null || entry.has(key)) entry.set(key, value);
    };
    return [this.source.write(text), ...(values.size > 0 ? this.#changeSidecar(setValues) : [])];
  }

  /** The edits that give it the place of another. */
  moveTo(target: MarkupFile): FileEdit[] {
    if (target.kind !== this.kind) throw badInput(`it has to stay in ${this.kind}/`);
    if (this.entry && !target.source.path.endsWith('.html'))
      throw badInput('the name of an exported file ends in .html');
    const renamed = this.#changeSidecar((entries) =>
      renameKeys(entries, new Map([[this.#key, target.#key]])),
    );
    return [
      this.source.replace(null),
      target.source.replace(this.source.bytes, this.source.path),
      ...renamed,
    ];
  }

  /** The edits that delete it. */
  remove(): FileEdit[] {
    return [this.source.replace(null), ...this.#changeSidecar((entries) => entries.delete(this.#key))];
  }

  #changeSidecar(change: (entries: Keys) => void): FileEdit[] {
    if (!this.entry) return [];
    const document = this.#sidecar.document();
    change(document.keys);
    return [this.#sidecar.write(document.text())];
  }
}
