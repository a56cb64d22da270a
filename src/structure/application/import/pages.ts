import type { Keys } from '../../../deployment/edit/data.ts';
import type { PageTree } from '../../../render/tree.ts';
import { Pattern } from '../../../render/urls/pattern.ts';
import { Names } from '../names.ts';
import { nameOf } from '../nodes.ts';
import { audienceOf, EVERYBODY } from './audience.ts';
import type { Importing } from './importing.ts';
import { keepWiredMarkup } from './kept.ts';
import { PartWriter } from './parts.ts';
import { SharedFiles, TOP } from './shared.ts';
import { Sheet } from './sheet.ts';
import { valueKeys, visibilityKeys } from './values.ts';
import { keysOf } from './yaml.ts';

/** Writes the pages, components and templates. */
export function writeMarkup(importing: Importing): void {
  const kept = keepWiredMarkup(importing);
  const shared = new SharedFiles(importing, kept.shared);
  const names = new Names(Array.from(kept.pages, ({ entity }) => nameOf(entity)));
  for (const page of importing.site.markup.pages.filter((one) => !kept.pages.has(one))) {
    const name = names.take(nameOf(page.entity));
    const sheet = new Sheet(importing, `content/pages/${name}.html`);
    const at = { ...TOP, audience: audienceOf(page.entity) };
    const [first] = page.children.flatMap((part) => (part.kind === 'fragment' ? part.body : part));
    const doctype = first?.kind === 'element' && first.tag === 'html' ? '<!DOCTYPE html>\n' : '';
    const body = doctype + new PartWriter(sheet, shared).list(page.children, at);
    sheet.save(matterOf(importing, page, name), isHtml(page) ? `${body}\n` : body);
  }
  shared.finish();
}

function isHtml({ entity }: PageTree): boolean {
  return entity.stored('contentType') === 'text/html';
}

function matterOf(importing: Importing, page: PageTree, fileName: string): Keys {
  const { entity, routes, inSitemap } = page;
  const patterns = routes.map(({ pattern }) => pattern);
  const own = keysOf({
    id: entity.id,
    name: nameOf(entity) === fileName ? undefined : nameOf(entity),
    byName: true,
    path: patterns.length > 1 ? patterns : patterns[0],
    parameters: parametersOf(page),
    sitemap: inSitemap ? undefined : false,
  });
  const except = ['name', 'path', ...(isHtml(page) ? ['contentType'] : [])];
  return new Map([...own, ...visibilityKeys(entity, EVERYBODY), ...valueKeys(importing, entity, except)]);
}

function parametersOf({ routes }: PageTree): Keys | undefined {
  const loose = routes.filter(({ parameters }) => parameters);
  const entries = loose.flatMap((route) =>
    new Pattern(route).names.map((name, index) => {
      const { valueType, defaultValue } = route.parameters?.[index] ?? {};
      return [name, keysOf({ type: valueType ?? 'String', default: defaultValue })] as const;
    }),
  );
  return loose.length > 0 ? new Map(entries) : undefined;
}
