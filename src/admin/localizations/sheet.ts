import { localizationFiles } from '../../deployment/content/localizations.ts';
import type { YamlDocument } from '../../deployment/edit/yaml-document.ts';
import type { FileEdit } from '../../deployment/write/plan.ts';
import type { Entity } from '../../graph/entity.ts';
import { requireType } from '../../schema/lookup.ts';
import type { LoadedSite } from '../../site/loaded-site.ts';
import { contentFolder, SourceFile } from '../source/source-file.ts';
import type { Localization } from '../wire/localizations.ts';
import { type Catalog, isSameRow, isSameText, type Text, type TextKey } from './catalog.ts';
import { KeyedCatalog } from './keyed.ts';
import { ListedCatalog } from './listed.ts';

interface OpenFile {
  file: SourceFile;
  document: YamlDocument;
  catalog: Catalog;
}

/** All localizations of a site: those in its files as they are on disk, and those that the store lays over them. */
export class Sheet {
  /** Changes that are for the store, which would otherwise hide those in the files. Null deletes the node. */
  readonly nodeChanges = new Map<Entity, string | null>();
  readonly #files: OpenFile[];
  readonly #stored: (Text & { node: Entity })[];

  constructor(site: LoadedSite) {
    const { graph, settings } = site.engine;
    const present = localizationFiles(contentFolder(site));
    this.#files = (present.length > 0 ? present : ['localizations.yaml']).map((path) => {
      const file = new SourceFile(site, path);
      const document = file.document();
      const { data } = document;
      const catalog = Array.isArray(data)
        ? new ListedCatalog(data)
        : new KeyedCatalog(document.keys, settings.locales[0]);
      return { file, document, catalog };
    });
    this.#stored = [...graph.instancesOf(requireType(graph.schema, 'Localization'))]
      .filter(({ id }) => site.store.contents.table('nodes').has(id))
      .map((node) => {
        const read = (name: string): string => String(node.stored(name) ?? '');
        return {
          node,
          key: read('name'),
          domain: read('domain'),
          locale: read('locale'),
          text: read('localizedName'),
        };
      });
  }

  /** By key and domain. */
  rows(): Localization[] {
    const rows = new Map<string, Localization>();
    for (const { key, domain, locale, text } of [
      ...this.#files.flatMap(({ catalog }) => catalog.texts()),
      ...this.#stored,
    ]) {
      const id = JSON.stringify([key, domain]);
      rows.set(id, { key, domain, texts: { ...rows.get(id)?.texts, [locale]: text } });
    }
    return [...rows.values()].sort((a, b) => a.key.localeCompare(b.key) || a.domain.localeCompare(b.domain));
  }

  /** Changes a text where it is. A new one joins the others of its key. Null removes it. */
  set(which: TextKey, text: string | null): void {
    const stored = this.#stored.find((each) => isSameText(each, which));
    if (stored) this.nodeChanges.set(stored.node, text);
    const holding = (isSame: typeof isSameText) =>
      this.#files.find(({ catalog }) => catalog.texts().some((each) => isSame(each, which)));
    const home = holding(isSameText) ?? (stored ? undefined : (holding(isSameRow) ?? this.#files[0]));
    home?.catalog.set(which, text);
  }

  /** What has changed in the files. */
  edits(): FileEdit[] {
    return this.#files.flatMap(({ file, document }) => {
      const text = document.text();
      return text === file.text ? [] : [file.write(text)];
    });
  }
}
