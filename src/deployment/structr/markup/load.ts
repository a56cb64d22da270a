import { loadEvents } from '../events.ts';
import type { StructrExport } from '../export.ts';
import { dialectOf } from '../version.ts';
import type { MarkupContext } from './context.ts';
import { listedDocuments, listedFiles } from './documents.ts';
import { registerComponent, registerSharedTemplates, registerTemplate } from './masters.ts';
import { addPagePaths, buildPage } from './pages.ts';

/** Reads templates, components and pages. All that a tag can name is registered before any tag is resolved. */
export function loadMarkup(source: StructrExport): void {
  const { markup, claimed } = source.loading;
  const sidecars = ['pages.json', 'components.json', 'templates.json', 'page-paths.json'];
  if (!sidecars.some((path) => claimed.has(path))) return;
  const context: MarkupContext = {
    source,
    dialect: dialectOf(source),
    byId: new Map(),
    sharedByName: new Map(),
    templatesByName: new Map(),
    shared: new Set(),
    unplaced: new Set(),
  };
  const [components, pages] = [listedDocuments(source, 'components'), listedDocuments(source, 'pages')];
  for (const file of listedFiles(source, 'templates')) registerTemplate(context, file);
  for (const document of [...components, ...pages]) registerSharedTemplates(context, document);
  for (const fill of components.map((document) => registerComponent(context, document))) fill();
  for (const document of pages) markup.pages.push(buildPage(context, document));
  addPagePaths(source);
  // A template that no page places can still be included by its name.
  markup.shared.push(...context.shared, ...context.unplaced);
  loadEvents(source);
}
