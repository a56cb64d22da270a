import { Folder } from '../../../deployment/folder.ts';
import { existingFile } from '../../../deployment/structr/paths.ts';
import { parseJson } from '../../../formats/json.ts';
import { FileContent } from '../../../graph/files.ts';
import { derivedId } from '../../../graph/ids.ts';
import { Problems } from '../../../problems/problems.ts';
import type { Value, ValueMap } from '../../../values/value.ts';
import { Names } from '../names.ts';
import { FLAGS } from '../nodes.ts';
import { type DomNode, type DomTag, printDom } from './dom.ts';
import { type Exporting, recordOf, writeJson } from './exporting.ts';

type Directory = 'pages' | 'components' | 'templates';

const PUBLIC = Object.fromEntries(FLAGS.map((flag) => [flag, true]));

/** The pages, components and templates of an export with their entries. Those in Structr's form already are copied. */
export class Sidecars {
  readonly pagePaths: Value[];
  readonly #exporting: Exporting;
  readonly #folder: Folder;
  readonly #entries: Record<Directory, ValueMap>;

  constructor(exporting: Exporting) {
    const { contentDir } = exporting.site.layout;
    this.#exporting = exporting;
    this.#folder = new Folder(contentDir, contentDir, new Problems());
    this.#entries = {
      pages: this.#copy('pages'),
      components: this.#copy('components'),
      templates: this.#copy('templates'),
    };
    const paths = this.#json('page-paths.json');
    this.pagePaths = Array.isArray(paths) ? paths : [];
    for (const name of ['action', 'parameter']) {
      const path = `events/${name}-mapping.json`;
      writeJson(exporting, path, this.#json(path) ?? []);
    }
  }

  has(directory: Directory, key: string): boolean {
    return this.#entries[directory].has(key);
  }

  add(directory: Directory, key: string, entry: ValueMap, text: string): void {
    this.#entries[directory].set(key, entry);
    this.#exporting.files.set(`${directory}/${key}.html`, text);
  }

  /** A template that only renders its children: Structr's way to repeat or hide nodes without a tag around them. */
  wrapper(
    { attributes, instructions }: Pick<DomTag, 'attributes' | 'instructions'>,
    children: DomNode[],
  ): DomTag {
    const id = derivedId('#wrapper', String(this.#entries.templates.size));
    this.#addTemplate(id, id, false);
    return {
      kind: 'tag',
      tag: 'structr:template',
      attributes: [['src', id], ...attributes],
      instructions,
      children,
    };
  }

  /** Adds a shared component that `include` finds by its name. */
  addComponent(name: string, id: string, children: DomNode[]): void {
    const key = `${new Names().take(name)}-${id}`;
    const attributes: DomTag['attributes'] = [
      ['src', key],
      ['data-structr-meta-name', name],
    ];
    const master: DomTag = {
      kind: 'tag',
      tag: 'structr:template',
      attributes,
      instructions: ['public'],
      children,
    };
    this.#addTemplate(key, id, true);
    this.add(
      'components',
      key,
      recordOf({ id, contentType: 'text/html', ...PUBLIC }),
      `${printDom([master])}\n`,
    );
  }

  write(): void {
    for (const [directory, entries] of Object.entries(this.#entries))
      writeJson(this.#exporting, `${directory}.json`, entries);
    writeJson(this.#exporting, 'page-paths.json', this.pagePaths);
  }

  #addTemplate(key: string, id: string, isShared: boolean): void {
    const entry = recordOf({ id, contentType: 'text/html', shared: String(isShared), ...PUBLIC });
    this.add('templates', key, entry, '${render(children)}');
  }

  #copy(directory: Directory): ValueMap {
    const listed = this.#json(`${directory}.json`);
    const entries: ValueMap = new Map();
    for (const [key, entry] of listed instanceof Map ? listed : []) {
      const path = existingFile(this.#folder, `${directory}/${key}.html`);
      if (path === undefined) continue;
      entries.set(key, entry);
      this.#exporting.files.set(path, new FileContent(this.#folder.absolute(path)));
    }
    return entries;
  }

  #json(path: string): Value {
    const text = this.#folder.has(path) ? this.#folder.read(path, { exact: true })?.text.trim() : '';
    return text ? parseJson(text) : null;
  }
}
