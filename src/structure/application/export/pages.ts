import { segmentsOf } from '../../../formats/url.ts';
import { derivedId } from '../../../graph/ids.ts';
import { type PageTree, type Route, walkParts } from '../../../render/tree.ts';
import { Pattern } from '../../../render/urls/pattern.ts';
import { literal } from '../expressions.ts';
import { nameOf } from '../nodes.ts';
import { type DomNode, markupText, printDom } from './dom.ts';
import { entryOf } from './entries.ts';
import { type Exporting, recordOf } from './exporting.ts';
import { pageNameOf } from './lists.ts';
import { Translator } from './parts.ts';
import { Sidecars } from './sidecars.ts';
import type { Meanings } from './substitute.ts';

/** Writes the pages, components and templates with their sidecars, page paths and events. */
export function writeMarkup(exporting: Exporting): void {
  const { site, losses } = exporting;
  const { pages, shared } = site.markup;
  const sidecars = new Sidecars(exporting);
  const translator = new Translator(exporting, sidecars);
  for (const page of pages.filter(({ entity }) => !sidecars.has('pages', nameOf(entity))))
    writePage(exporting, page, sidecars, translator);
  const own = shared.filter(({ strict }) => strict);
  const pending = new Set(
    own.filter((part) => translator.included.has(part) || !translator.copied.has(part)),
  );
  for (const part of pending) {
    const nodes = translator.list([part], { meanings: new Map(), uses: [], frames: [] });
    sidecars.addComponent(nameOf(part.entity), part.entity.id, nodes);
    for (const further of translator.included) if (further.strict) pending.add(further);
  }
  for (const { location } of translator.copied)
    losses.add(location, 'this takes attributes or children, so each page that uses it gets a copy');
  walkParts(
    [...shared, ...pages.flatMap((page) => page.children)],
    ({ strict, repeater, location, hideOnIndex, hideOnDetail }) => {
      if (!strict && repeater?.restQuery)
        losses.add(location, 'Structr 6 does not run REST queries; write this one with find()');
      if (!strict && (hideOnIndex || hideOnDetail))
        losses.add(location, 'Structr 6 ignores hideOnIndex and hideOnDetail');
    },
  );
  sidecars.write();
}

function writePage(exporting: Exporting, page: PageTree, sidecars: Sidecars, translator: Translator): void {
  const { entity, routes, location } = page;
  let name = pageNameOf(entity);
  while (sidecars.has('pages', name)) name += '-2';
  const entry = entryOf(exporting, entity, ['type', 'name', 'path']);
  const fixed = routes.filter((route) => !route.parameters && new Pattern(route).names.length === 0);
  const [ownPath] = fixed.filter(({ pattern }) => pattern !== '/');
  if (fixed.some(({ pattern }) => pattern === '/')) entry.set('position', 0);
  else if (!page.servedByName) entry.delete('position');
  if (ownPath) entry.set('path', ownPath.pattern);
  for (const route of routes.filter(({ pattern }) => pattern !== '/' && (pattern !== `/${name}` || !ownPath)))
    addPagePath(exporting, sidecars, page, route);
  const rival = ownPath && rivalOf(exporting, page, ownPath);
  if (rival)
    exporting.losses.add(
      location,
      `Structr may take ${ownPath.pattern} for ${rival.pattern} without a value`,
    );
  if (page.asksToSignIn)
    exporting.losses.add(location, 'visitors get a 404 here, and are not sent to sign in');
  const meanings = meaningsOf(exporting, page);
  const nodes = translator.list(page.children, { meanings, uses: [], frames: [] });
  const current = meanings.get('current');
  const isAlwaysSelected = current && routes.every((route) => new Pattern(route).names.length > 0);
  const guard = isAlwaysSelected ? [markupText(`\${assert(not(empty(${current})), 404, 'Not found')}`)] : [];
  sidecars.add('pages', name, entry, `${printDom([...guard, ...withoutDoctype(nodes)])}\n`);
}

/** A pattern of another page that would match a fixed path, as Structr's placeholders never fail. */
function rivalOf({ site }: Exporting, page: PageTree, { pattern }: Route): Route | undefined {
  return site.markup.pages
    .flatMap((other) => (other === page ? [] : other.routes))
    .filter((route) => route.pattern.includes('{'))
    .find((route) => new Pattern({ ...route, parameters: [] }).match(segmentsOf(pattern), 'UTC'));
}

/** Structr writes its own before an `html` element at the top. */
function withoutDoctype(nodes: DomNode[]): DomNode[] {
  const root = nodes.findIndex((node) => node.kind === 'tag' && node.tag === 'html');
  return nodes.map((node, index) =>
    node.kind === 'text' && index < root
      ? { ...node, text: node.text.replace(/<!doctype[^>]*>/i, '') }
      : node,
  );
}

/** Structr takes only names of letters and digits, two or more and the first a small one, for placeholders. */
function placeholderFor(name: string): string {
  return /^[a-z][A-Za-z0-9]+$/.test(name) ? name : `param${name.replaceAll('_', '')}`;
}

function addPagePath({ losses }: Exporting, sidecars: Sidecars, { entity }: PageTree, route: Route): void {
  const pattern = new Pattern(route);
  const id = derivedId('PagePath', entity.id, route.pattern);
  if (segmentsOf(route.pattern).every((segment) => segment.includes('{')))
    losses.add(route.location, `in Structr, ${route.pattern} catches every URL, those of files too`);
  const parameters = pattern.names.map((_name, position) => {
    const { valueType = 'String', defaultValue } = route.parameters?.[position] ?? {};
    return recordOf({ id: derivedId(id, String(position)), position, valueType, defaultValue });
  });
  const name = pattern.fill((placeholder) => `{${placeholderFor(placeholder)}}`);
  sidecars.pagePaths.push(recordOf({ id, name, page: recordOf({ id: entity.id }), parameters }));
}

/** A page path sets no `current`, so a query over its placeholders stands for that. */
function meaningsOf({ losses }: Exporting, { routes, current, location }: PageTree): Meanings {
  const names = [...new Set(routes.flatMap((route) => new Pattern(route).names))];
  const meanings = new Map(
    names.flatMap((name) => (placeholderFor(name) === name ? [] : [[name, placeholderFor(name)]])),
  );
  const keys = names.filter((name) => current?.properties.get(name)?.kind === 'value');
  if (!current) return meanings;
  if (names.some((name) => current.properties.get(name)?.kind === 'link'))
    losses.add(location, 'a placeholder that is a link no longer helps to select "current"');
  const pairs = keys.map((key) => `, ${literal(key)}, coalesce(${placeholderFor(key)}, '/')`).join('');
  const query = `first(find('${current.name}'${pairs}))`;
  return meanings.set('current', query).set('id', names.includes('id') ? 'id' : `${query}.id`);
}
