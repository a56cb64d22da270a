import { languageTag } from '../../formats/locale.ts';
import { decodeUrl } from '../../formats/url.ts';
import type { Settings } from '../../script/engine.ts';
import { encodeSegments } from '../escape/url.ts';
import { isFileLike, type PageTarget } from './target.ts';

/** What stands before a page's path in a locale: nothing in the first one, and else such as `/de`. */
export function localePrefix({ locales }: Settings, locale: string): string {
  return locale === locales[0] || !locales.includes(locale) ? '' : `/${languageTag(locale)}`;
}

/** The root-relative URL of a page. `withSlash` counts only where the site leaves the trailing slash open. */
export function pageUrl(settings: Settings, target: PageTarget, locale: string, withSlash = false): string {
  const { base, trailingSlash } = settings;
  const path =
    base + localePrefix(settings, locale) + (target.path === '/' ? '' : encodeSegments(target.path));
  if (isFileLike(target)) return path;
  const hasSlash = trailingSlash === 'ignore' ? withSlash || target.path === '/' : trailingSlash === 'always';
  return hasSlash || path === '' ? `${path}/` : path;
}

/** A path without the site's base, or undefined if it lies outside of it. */
export function withoutBase({ base }: Settings, path: string): string | undefined {
  return path === base || path.startsWith(`${base}/`) ? path.slice(base.length) || '/' : undefined;
}

/** Splits a locale's prefix off a path. */
export function splitLocale(settings: Settings, path: string): { locale: string | undefined; path: string } {
  for (const locale of settings.locales.slice(1)) {
    const prefix = localePrefix(settings, locale);
    if (path === prefix || path.startsWith(`${prefix}/`))
      return { locale, path: path.slice(prefix.length) || '/' };
  }
  return { locale: undefined, path };
}

/** A URL's path as text. A stray `%` stands for itself. */
export function decodePath(path: string): string {
  return /^[\w/.-]*$/.test(path) ? path : decodeUrl(path).normalize();
}
