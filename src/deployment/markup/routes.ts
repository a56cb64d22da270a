import { didYouMean } from '../../problems/suggest.ts';
import type { PageTree, Route } from '../../render/tree.ts';
import { Pattern } from '../../render/urls/pattern.ts';
import type { Loading } from '../loading.ts';
import type { YamlValue } from '../yaml.ts';
import type { MarkupFile } from './markup-file.ts';

/** The routes that a page's `path` lists, or else the one that its file's name gives. */
export function readRoutes({ problems }: Loading, file: MarkupFile, path: YamlValue | undefined): Route[] {
  if (!path) return [{ pattern: `/${file.name}`.replace(/\/index$/i, '') || '/', location: file.location }];
  return (path.kind === 'list' ? path.items : [path]).flatMap((item) => {
    const { location } = item;
    const pattern = item.kind === 'scalar' && !item.isNull ? item.text.normalize() : undefined;
    const rest = pattern?.replace(/\{[A-Za-z_]\w*\}/g, 'x') ?? '';
    if (pattern !== undefined && !/[{}?#\\\p{Cc}]|(^|\/)(\.\.?(\/|$)|:|\[)/u.test(rest)) {
      return { pattern: pattern.startsWith('/') ? pattern : `/${pattern}`, location };
    }
    const hint = 'Write it as /about or /posts/{slug}. In a list in brackets, put it in quotes.';
    problems.error(
      'bad-path',
      `${pattern === undefined ? 'this' : `"${pattern}"`} is not a path`,
      location,
      hint,
    );
    return [];
  });
}

/** A page with a `current` type needs a placeholder that can select an instance. */
export function checkCurrent({ problems }: Loading, { current, routes, location }: PageTree): void {
  const names = routes.flatMap((route) => new Pattern(route).names);
  if (!current || names.some((name) => current.properties.has(name))) return;
  const hint =
    didYouMean(names[0] ?? '', current.properties.keys()) ?? 'Add one, as in "path: /posts/{slug}".';
  const message = `no placeholder of this page’s path is a property of ${current.name}`;
  problems.error('no-placeholder', message, routes[0]?.location ?? location, hint);
}

/** Two pages may share a pattern only if their `current` types, or who may see them, tell them apart. */
export function checkRouteClashes({ markup, problems }: Loading): void {
  const owners = new Map<string, Route>();
  for (const { routes, current, entity, servedByName } of markup.pages) {
    for (const route of servedByName ? [] : routes) {
      const shape = new Pattern(route).fill(() => '{}');
      const key = [
        shape,
        current?.name,
        entity.stored('visibleToPublicUsers'),
        entity.stored('draft') === true,
      ].join(' ');
      const other = owners.get(key);
      if (!other) owners.set(key, route);
      else
        problems.error(
          'duplicate-url',
          `${other.location.file} has the path ${other.pattern} too`,
          route.location,
          'Change one of the two.',
        );
    }
  }
}
