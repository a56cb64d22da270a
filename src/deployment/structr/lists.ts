import type { Node } from '../../graph/entity.ts';
import { derivedId } from '../../graph/ids.ts';
import { didYouMean } from '../../problems/suggest.ts';
import { requireEnd, requireType } from '../../schema/lookup.ts';
import { addNode } from './entities.ts';
import type { StructrExport } from './export.ts';
import type { Json } from './json.ts';
import { existingFile } from './paths.ts';
import { readMethod } from './schema/methods.ts';

/** The names of the list of widgets. The second is the spelling of Structr's manual. */
export const WIDGET_FILES = ['widgets.json', 'widget.json'];

/** Reads the localizations, mail templates, widgets, sites and the old list of global methods. */
export function loadLists(source: StructrExport): void {
  const { claimed, graph, folder, problems } = source.loading;
  const add = (type: string, entry: Json, except: string[] = []): Node => {
    const seed = ['name', 'domain', 'locale'].map((key) => entry.get(key).text).join('/');
    return addNode(source, requireType(graph.schema, type), entry, { seed, except });
  };
  if (claimed.has('localizations.json')) {
    for (const entry of source.list('localizations.json')) add('Localization', entry);
  }
  for (const entry of source.list('mail-templates.json')) {
    readMailBody(source, add('MailTemplate', entry, ['filename']), entry.get('filename'));
  }
  for (const entry of WIDGET_FILES.flatMap((path) => source.list(path))) add('Widget', entry);
  for (const entry of source.list('sites.json')) linkPages(source, add('Site', entry), entry.get('pages'));
  for (const entry of source.list('schema-methods.json')) {
    const method = readMethod({ folder: folder.within('schema'), problems }, entry.get('name').text, entry);
    if (method && !graph.schema.functions.has(method.name)) graph.schema.functions.set(method.name, method);
  }
}

function readMailBody(source: StructrExport, template: Node, filename: Json): void {
  if (filename.text === undefined) return;
  const { folder, graph } = source.loading;
  const path = existingFile(folder, `mail-templates/${filename.text}`);
  if (path) graph.set(template, 'text', folder.read(path, { exact: true })?.text ?? null);
  else source.warnOnce('missing-file', `there is no mail-templates/${filename.text}`, filename);
}

function linkPages(source: StructrExport, site: Node, names: Json): void {
  const { graph, markup } = source.loading;
  const pages = new Map(markup.pages.map(({ entity }) => [String(entity.stored('name')), entity]));
  for (const item of names.items()) {
    const name = item.text ?? item.get('name').text ?? '';
    const page = pages.get(name);
    if (page) graph.link(site, requireEnd(site.type, 'pages'), page, derivedId(site.id, page.id));
    else
      source.warnOnce(
        'dangling-link',
        `a site lists the unknown page "${name}"`,
        item,
        didYouMean(name, pages.keys()),
      );
  }
}
