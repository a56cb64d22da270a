import type { Node } from '../../graph/entity.ts';
import { locateError } from '../../problems/error.ts';
import type { Language, PageTree } from '../../render/tree.ts';
import { parseTranslations } from '../../schema/conversion.ts';
import { requireType } from '../../schema/lookup.ts';
import type { EntityType } from '../../schema/schema.ts';
import type { ContentReader } from '../content/index.ts';
import type { Loading } from '../loading.ts';
import { toValue, type YamlEntry } from '../yaml.ts';
import { isFreeKey, keepFreeKey } from './free-keys.ts';
import { bodyOf, type MarkupFile, readMarkupFiles } from './markup-file.ts';
import { entryIn, readFlag } from './matter.ts';
import { withParameters } from './parameters.ts';
import { PartMaker } from './part-maker.ts';
import { checkCurrent, checkRouteClashes, readRoutes } from './routes.ts';
import { inTemplate } from './template-key.ts';

/** Front matter that steers a page. Any other key is a property of its Page node, or a free key. */
const OWN_KEYS = [
  'path',
  'current',
  'template',
  'prerender',
  'sitemap',
  'signIn',
  'strict',
  'id',
  'byName',
  'parameters',
];
const CONTENT_TYPES: Record<Language, string> = {
  html: 'text/html',
  xml: 'application/xml',
  json: 'application/json',
  text: 'text/plain',
};

/** Reads the hand-written pages. */
export function loadPages(loading: Loading, content: ContentReader): void {
  for (const file of readMarkupFiles(loading, 'pages'))
    loading.markup.pages.push(readPage(loading, content, file));
  checkRouteClashes(loading);
}

function readPage(loading: Loading, content: ContentReader, file: MarkupFile): PageTree {
  const { graph } = loading;
  const { name, location, matter } = file;
  const entryFor = (wanted: string): YamlEntry | undefined => entryIn(matter, wanted);
  const maker = new PartMaker(loading, 'Page', file);
  const entity = maker.root;
  const servedByName = readFlag(loading, entryFor('byName')) ?? false;
  const isErrorPage = !servedByName && /^[45]\d\d$/.test(name);
  const hasRoutes = entryFor('path') || !(isErrorPage || servedByName);
  const exact = hasRoutes ? readRoutes(loading, file, entryFor('path')?.value) : [];
  const routes = withParameters(loading, exact, entryFor('parameters')?.value);
  graph.set(entity, 'contentType', CONTENT_TYPES[file.language]);
  graph.set(entity, 'showOnErrorCodes', isErrorPage ? name : null);
  graph.set(entity, 'path', routes[0]?.pattern ?? null);
  const values = matter.filter(({ key }) => !OWN_KEYS.includes(key));
  const free = values.filter(({ key }) => isFreeKey(entity.type, key));
  const declared = values.filter((entry) => !free.includes(entry));
  content.fill(entity, declared);
  for (const entry of free) keepFreeKey(loading, entity, entry);
  for (const [locale, translation] of file.translations)
    translate(loading, entity, locale, translation, file);

  const prerender = readFlag(loading, entryFor('prerender'));
  const page: PageTree = {
    entity,
    location,
    routes,
    children: inTemplate(maker, file, bodyOf(maker, file)),
    servedByName,
    current: readCurrent(loading, entryFor('current')),
    prerender: prerender ?? true,
    isPinned: prerender,
    inSitemap: readFlag(loading, entryFor('sitemap')) ?? !isErrorPage,
    asksToSignIn: readFlag(loading, entryFor('signIn')),
  };
  checkCurrent(loading, page);
  return page;
}

function readCurrent({ graph, problems }: Loading, entry: YamlEntry | undefined): EntityType | undefined {
  try {
    return entry && requireType(graph.schema, String(toValue(entry.value)));
  } catch (error) {
    problems.add(locateError(error, entry?.value.location).toProblem());
    return undefined;
  }
}

/** A translation sets the properties that have a value for each language. All else is the original's to say. */
function translate(
  loading: Loading,
  page: Node,
  locale: string,
  translation: MarkupFile,
  original: MarkupFile,
): void {
  const { graph, problems, settings } = loading;
  for (const { key, value, location } of translation.matter) {
    const property = page.type.properties.get(key);
    const inOriginal = original.matter.find((entry) => entry.key === key);
    if (!OWN_KEYS.includes(key) && isFreeKey(page.type, key)) {
      keepFreeKey(loading, page, { key, value, location }, locale);
    } else if (property?.kind === 'value' && property.isMultilingual) {
      const languages = { before: page.stored(key), locale, firstLocale: settings.locales[0] };
      try {
        graph.set(page, key, parseTranslations(page.type, property, toValue(value), 'file', languages));
      } catch (error) {
        problems.add(locateError(error, value.location).toProblem());
      }
    } else if (!inOriginal || String(toValue(inOriginal.value)) !== String(toValue(value))) {
      problems.error(
        'not-multilingual',
        `"${key}" is the same in all languages`,
        location,
        `Set it in ${original.location.file}.`,
      );
    }
  }
}
