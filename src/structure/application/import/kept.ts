import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { TextFile } from '../../../deployment/edit/text-file.ts';
import { CONFIGURATION_FILES } from '../../../deployment/structr/version.ts';
import { FileContent } from '../../../graph/files.ts';
import { type PageTree, type Part, walkParts } from '../../../render/tree.ts';
import type { Importing } from './importing.ts';

/** The pages and shared parts that stay in Structr's form. */
export interface Kept {
  pages: Set<PageTree>;
  shared: Set<Part>;
}

/** Event mappings and lazy parts work by the ids of elements, so their pages are copied with all that they use. */
export function keepWiredMarkup(importing: Importing): Kept {
  const { pages, shared } = importing.site.markup;
  const isWired = (roots: Part[]): boolean =>
    reachedFrom(roots).some((part) => 'wiring' in part && part.wiring);
  const keptPages = pages.filter((page) => isWired(page.children));
  const parts = reachedFrom([
    ...keptPages.flatMap((page) => page.children),
    ...shared.filter((one) => isWired([one])),
  ]);
  if (parts.length > 0) copyFiles(importing, keptPages, parts);
  for (const { location } of keptPages)
    importing.losses.add(
      location,
      'this page has event mappings or lazy parts, so it stays in Structr’s form',
    );
  return { pages: new Set(keptPages), shared: new Set(parts.filter((part) => shared.includes(part))) };
}

function reachedFrom(roots: Part[]): Part[] {
  const found = new Set<Part>();
  const visit = (part: Part): void => {
    found.add(part);
    if ('master' in part && part.master && !found.has(part.master)) walkParts([part.master], visit);
  };
  walkParts(roots, visit);
  return [...found];
}

function copyFiles({ site, files }: Importing, pages: PageTree[], parts: Part[]): void {
  const inSource = (path: string): string => join(site.layout.contentDir, path);
  const copy = (path: string): void => {
    if (site.folders[0]?.has(path)) files.set(`content/${path}`, new FileContent(inSource(path)));
  };
  const json = (path: string): object =>
    (site.folders[0]?.has(path) &&
      JSON.parse(new TextFile(readFileSync(inSource(path)), path).text.trim() || '{}')) ||
    {};
  const keysIn = (places: { location: { file: string } }[]): Set<string> =>
    new Set(places.map(({ location }) => basename(location.file, '.html')));
  const texts = parts.flatMap((part) => ('text' in part ? [{ location: part.text.locate(0) }] : []));
  for (const directory of ['pages', 'components', 'templates']) {
    const keys = keysIn(directory === 'pages' ? pages : [...parts, ...texts]);
    const entries = Object.entries(json(`${directory}.json`)).filter(([key]) => keys.has(key));
    for (const [key] of entries) copy(`${directory}/${key}.html`);
    files.set(`content/${directory}.json`, `${JSON.stringify(Object.fromEntries(entries), null, 2)}\n`);
  }
  const paths = Object.values(json('page-paths.json')).filter((path) =>
    pages.some(({ entity }) => entity.id === path?.page?.id),
  );
  if (paths.length > 0) files.set('content/page-paths.json', `${JSON.stringify(paths, null, 2)}\n`);
  for (const path of [...CONFIGURATION_FILES, 'events/action-mapping.json', 'events/parameter-mapping.json'])
    copy(path);
}
