import type { PageTree, Part, Route } from '../../../render/tree.ts';
import { requireType } from '../../../schema/lookup.ts';
import { addNode } from '../entities.ts';
import type { StructrExport } from '../export.ts';
import type { Json } from '../json.ts';
import { buildParts } from './build.ts';
import { flagsIn, type MarkupContext, newSettings } from './context.ts';
import type { Document } from './documents.ts';

/** Makes a page of a file and its entry in `pages.json`. */
export function buildPage(context: MarkupContext, { key, entry, file, items }: Document): PageTree {
  const { source, dialect } = context;
  const { graph } = source.loading;
  const values = { name: key, contentType: entry.get('contentType').text ?? 'text/html' };
  const entity = addNode(source, requireType(graph.schema, 'Page'), entry, {
    seed: key,
    values,
    kind: 'site',
  });
  const path = entry.get('path');
  if (dialect.pathIsId && path.text === undefined) graph.set(entity, 'path', `/${entity.id}`);
  return {
    entity,
    children: withConditions(context, entry, buildParts(context, items, { flags: flagsIn(entry) })),
    location: file.locate(0),
    routes: path.text?.trim() ? [{ pattern: path.text.replace(/^\/?/, '/'), location: path.location }] : [],
    servedByName: true,
    prerender: true,
    inSitemap: entry.get('showOnErrorCodes').text === undefined,
  };
}

/** Gives the pages their patterns from `page-paths.json`. */
export function addPagePaths(source: StructrExport): void {
  const pages = new Map(source.loading.markup.pages.map((page) => [page.entity.id, page]));
  for (const entry of source.list('page-paths.json')) {
    const pattern = entry.get('name').text?.replace(/^\/?/, '/');
    const page = pages.get(entry.get('page').get('id').text ?? '');
    if (page && pattern)
      page.routes.push({ pattern, location: entry.location, parameters: parametersOf(entry) });
    else
      source.warnOnce(
        'dangling-link',
        `the page path "${pattern ?? ''}" leads to no page, and is left out`,
        entry,
      );
  }
}

/** Parameters are exported without their names, so the one at position n is for the n-th placeholder. */
function parametersOf(entry: Json): NonNullable<Route['parameters']> {
  const listed = entry.get('parameters').items();
  const byPosition = new Map(listed.map((item, index) => [Number(item.get('position').text ?? index), item]));
  const placeholders = entry.get('name').text?.match(/\{[a-z][a-zA-Z0-9]+\}/g) ?? [];
  return placeholders.map((_name, position) => ({
    valueType: byPosition.get(position)?.get('valueType').text,
    defaultValue: byPosition.get(position)?.get('defaultValue').text,
  }));
}

function withConditions(context: MarkupContext, entry: Json, body: Part[]): Part[] {
  const [show, hide] = [entry.get('showConditions').snippet, entry.get('hideConditions').snippet];
  if (!show && !hide) return body;
  const settings = newSettings(context, 'DOMElement', { location: entry.location, flags: flagsIn(entry) });
  return [{ ...settings, guarded: false, kind: 'fragment', body, show, hide }];
}
