import { posix } from 'node:path';
import { pathOf } from '../../graph/files.ts';
import type { Scope } from '../../script/scope.ts';
import { encodeSegments } from '../escape/url.ts';
import { renderingOf } from '../rendering.ts';
import { decodePath, pageUrl, splitLocale, withoutBase } from './address.ts';
import { routerOf } from './router.ts';
import { COMPLETE, type MapUrl, splitUrl } from './scan-links.ts';
import { isFileLike, type PageTarget, type Target } from './target.ts';
import { inLocale } from './url-of.ts';

/** Resolves a path, perhaps with a hint for `Router.resolve`. */
export type Find = (likely?: PageTarget) => Target | undefined;

/** How a build takes part in finishing links: it remembers look-ups, and follows what pages link to. */
export interface LinkFollower {
  /** The URL for one that means the same on every page of a locale. `finish` works it out. */
  recall(written: string, finish: MapUrl): string;
  /** What a path in a locale stands for. `find` works it out. */
  lookUp(locale: string, path: string, find: Find): Target | undefined;
  /** Told of each internal link. `path` is decoded and has no base. */
  follow(link: { written: string; path: string; locale: string; target: Target | undefined }): void;
}

const SAME_EVERYWHERE = new RegExp(`^(?:${COMPLETE}|/)`);

interface Link {
  /** Without base. */
  path: string;
  locale: string;
  target: Target | undefined;
}

/** Makes internal URLs complete: each gets the base once, and one to a page its locale and trailing slash. */
export function linkFinisher(scope: Scope, follower?: LinkFollower): MapUrl {
  const { settings } = scope.engine;
  const ownLocale = scope.run.locale;
  const lookUp = (path: string, locale: string): Target | undefined => {
    const find: Find = (likely) =>
      inLocale(scope, locale, () => routerOf(scope.engine).resolve(scope, path, likely));
    return follower ? follower.lookUp(locale, path, find) : find();
  };
  const inspect = (path: string, defaultLocale: string): Link => {
    const split = splitLocale(settings, path);
    const page = split.locale ? lookUp(split.path, split.locale) : undefined;
    if (split.locale && page?.kind === 'page') return { path, locale: split.locale, target: page };
    return { path, locale: defaultLocale, target: lookUp(path, defaultLocale) };
  };
  const inspectComplete = (path: string): Link | undefined => {
    const inner = withoutBase(settings, path);
    return inner === undefined ? undefined : inspect(inner, settings.locales[0]);
  };
  // A link that starts like the base has it already, unless it names something as it stands.
  const inspectRooted = (path: string): Link => {
    const link = inspect(path, ownLocale);
    const inner = settings.base ? withoutBase(settings, path) : undefined;
    if (inner === undefined) return link;
    const based = inspect(inner, ownLocale);
    const isGuess =
      link.target?.kind === 'page' && link.target.page.servedByName && link.target.path.lastIndexOf('/') > 0;
    return link.target && !(isGuess && based.target) ? link : based;
  };

  const finish: MapUrl = (written) => {
    const isComplete = written.startsWith(COMPLETE);
    const url = isComplete ? written.slice(COMPLETE.length) : written;
    const isOwnOrigin = !!settings.url && url.startsWith(`${settings.url}/`);
    const [encoded, rest] = splitUrl(isOwnOrigin ? url.slice(settings.url?.length) : url);
    if (encoded === '' || /^\s*([a-z][a-z0-9+.-]*:|\/\/)/i.test(encoded)) return url;
    const path = decodePath(encoded);
    if (isComplete || isOwnOrigin) {
      const link = follower && inspectComplete(path);
      if (link && (link.target || isComplete)) follower.follow({ written: url, ...link });
      return url;
    }
    const isRooted = path.startsWith('/');
    const link = isRooted
      ? inspectRooted(path)
      : follower && inspectRelative(scope, path, (at) => inspect(at, ownLocale));
    if (link) follower?.follow({ written: url, ...link });
    if (!link || (!isRooted && !link.target)) return url;
    return addressOf(scope, link, path.endsWith('/'), !!follower) + rest;
  };
  if (!follower) return finish;
  return (written) => (SAME_EVERYWHERE.test(written) ? follower.recall(written, finish) : finish(written));
}

/**
 * A static host serves `/about` as `/about/`, which changes what a relative link means. So a build tries both
 * readings, the one that the page's author most likely had in mind first, and writes the link from the root.
 */
function inspectRelative(scope: Scope, path: string, inspect: (path: string) => Link): Link | undefined {
  const { target } = renderingOf(scope.run);
  if (!target) return undefined;
  const folders = isFileLike(target)
    ? [posix.dirname(target.path)]
    : [target.path, posix.dirname(target.path)];
  const links = (target.page.servedByName ? folders.reverse() : folders).map((folder) =>
    inspect(posix.join(folder, path)),
  );
  return links.find((link) => link.target) ?? links[0];
}

/** A static site has a file at its path only, so a build replaces a link by id with that. */
function addressOf(
  scope: Scope,
  { path, locale, target }: Link,
  withSlash: boolean,
  isBuild: boolean,
): string {
  const { settings } = scope.engine;
  if (target?.kind === 'page') return pageUrl(settings, target, locale, withSlash);
  const ownPath = target?.kind === 'file' ? pathOf(target.file) : target?.variant.path;
  return settings.base + encodeSegments((isBuild && ownPath) || path);
}
