import { type Entity, Node } from '../../graph/entity.ts';
import { CorbelError } from '../../problems/error.ts';
import { isA } from '../../schema/schema.ts';
import type { Scope } from '../../script/scope.ts';
import { encodeSegments } from '../escape/url.ts';
import type { PageTree } from '../tree.ts';
import { pageUrl } from './address.ts';
import { placeholderText } from './instances.ts';
import { isVisible, type PageRoute, routerOf } from './router.ts';
import { type PageTarget, pageTarget } from './target.ts';

/** The root-relative URL of a page, a file, or a node that some page shows, in the run's locale. */
export function urlOf(scope: Scope, entity: Entity): string {
  const { settings } = scope.engine;
  if (entity instanceof Node && isA(entity.type, 'File')) {
    return settings.base + encodeSegments(String(scope.data.read(entity, 'path')));
  }
  const route = routerOf(scope.engine).pageOf(entity) ? undefined : routeFor(scope, entity);
  if (route) return instanceUrl(scope, route, entity);
  const target = targetOf(scope, entity);
  if (target) return pageUrl(settings, target, scope.run.locale);
  const { name } = entity.type;
  throw new CorbelError(
    'no-url',
    name === 'Page' ? 'this page has no path without placeholders' : `no page shows a ${name}`,
    {
      hint:
        name === 'Page'
          ? undefined
          : `Add a page with "path: /${name.toLowerCase()}s/{slug}" and "current: ${name}".`,
    },
  );
}

/** The page at which an entity is shown, if there is one. */
export function targetOf(scope: Scope, entity: Entity): PageTarget | undefined {
  const router = routerOf(scope.engine);
  const page = router.pageOf(entity);
  if (page) return fixedPaths(scope, page).map((path) => pageTarget(page, path))[0];
  const route = routeFor(scope, entity);
  return route && instanceTarget(scope, route, entity);
}

function routeFor(scope: Scope, { type }: Entity): PageRoute | undefined {
  const routes = routerOf(scope.engine).routesFor(type);
  return (routes.length > 1 && routes.find(({ page }) => isVisible(scope, page))) || routes[0];
}

/** With one placeholder, the URL follows from its text. Many pages ask for the same ones, so they are kept. */
function instanceUrl(scope: Scope, route: PageRoute, current: Entity): string {
  const { locale } = scope.run;
  const { names } = route.pattern;
  const urls = names.length === 1 ? routerOf(scope.engine).urlsOf(route, locale) : undefined;
  const text = urls ? placeholderText(scope, current, names[0] as string) : '';
  const known = urls?.get(text);
  if (known) return known;
  const url = pageUrl(scope.engine.settings, instanceTarget(scope, route, current), locale);
  urls?.set(text, url);
  return url;
}

/** The paths at which a page answers without any placeholder. */
export function fixedPaths(scope: Scope, page: PageTree): string[] {
  const fixed = routerOf(scope.engine)
    .patternsOf(page)
    .filter(({ names }) => names.length === 0);
  return [
    ...fixed.map((pattern) => pattern.fill(String)),
    ...(page.servedByName ? [`/${page.entity.stored('name')}`] : []),
  ];
}

/** The page that a route gives for an instance of its `current` type. */
export function instanceTarget(scope: Scope, { page, pattern }: PageRoute, current: Entity): PageTarget {
  const params = new Map<string, string>();
  for (const name of pattern.names) {
    const text = placeholderText(scope, current, name);
    params.set(name, text);
    if (text && !/^\.\.?$|[/\\\p{Cc}]/u.test(text)) continue;
    const why = text ? `is ${JSON.stringify(text)}, which cannot be part of a URL` : 'is empty';
    throw new CorbelError(
      'bad-url-value',
      `${current.type.name}.${name} ${why}, but ${pattern.route.pattern} needs it`,
      {
        location: current.home?.locate(name),
        hint: 'Give it a value without slashes.',
      },
    );
  }
  return { kind: 'page', page, path: pattern.fill((name) => params.get(name) ?? ''), params, current };
}

/** Does something as if the run were in another locale. */
export function inLocale<Result>({ run }: Scope, locale: string, work: () => Result): Result {
  const before = run.locale;
  run.locale = locale;
  try {
    return work();
  } finally {
    run.locale = before;
  }
}
