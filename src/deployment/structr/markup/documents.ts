import type { Snippet } from '../../../problems/snippet.ts';
import type { StructrExport } from '../export.ts';
import type { Json } from '../json.ts';
import { existingFile } from '../paths.ts';
import { annotate, type Item } from './annotate.ts';
import { parseMarkup } from './parse.ts';

/** A file, with its key and entry in a sidecar. */
export interface ListedFile {
  key: string;
  entry: Json;
  file: Snippet;
}

/** A listed file of page markup. */
export interface Document extends ListedFile {
  items: Item[];
}

/** The files of `pages/`, `components/` or `templates/` that have an entry. A missing one is reported. */
export function listedFiles(source: StructrExport, directory: string): ListedFile[] {
  const { folder } = source.loading;
  return (source.json(`${directory}.json`, 'object')?.entries() ?? []).flatMap(([key, entry]) => {
    const path = existingFile(folder, `${directory}/${key}.html`);
    if (path === undefined) {
      const message = `"${key}" is listed, but ${directory}/ has no such file`;
      source.warnOnce('missing-file', message, entry, 'Add the file, or remove its entry.');
    }
    const file = path === undefined ? undefined : folder.read(path, { exact: true });
    return file ? [{ key, entry, file }] : [];
  });
}

/** The same, parsed. */
export function listedDocuments(source: StructrExport, directory: string): Document[] {
  return listedFiles(source, directory).map((listed) => ({
    ...listed,
    items: annotate(parseMarkup(listed.file, source.loading.problems)),
  }));
}
