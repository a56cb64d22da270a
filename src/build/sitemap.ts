import { languageTag } from '../formats/locale.ts';
import { escapeAttribute } from '../render/escape/characters.ts';
import { encodeSegments } from '../render/escape/url.ts';
import { pageUrl } from '../render/urls/address.ts';
import type { Job } from './job.ts';
import type { Visit } from './render-visit.ts';

/** The protocol's limit for one file. */
const MOST_URLS = 50_000;
const NAMESPACE = 'xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"';

/**
 * Writes `sitemap.xml`, unless the site has its own, and gives the names of its files. `foreignPaths` are the
 * host's pages, without the base.
 */
export function writeSitemap(
  { site, claims, output }: Job,
  visits: Visit[],
  foreignPaths: string[],
): string[] {
  if (claims.has('sitemap.xml')) return [];
  const { settings } = site.engine;
  const absolute = (path: string): string => escapeAttribute((settings.url ?? '') + path);
  const listed = visits.filter(({ target, isCopy }) => target.page.inSitemap && !isCopy);
  const keyOf = ({ target: { page, path, current, params } }: Visit): string =>
    current && params.size === 1 && page.routes.length === 1 ? `${page.entity.id} ${current.id}` : path;
  const siblings = new Map<string, Visit[]>();
  for (const visit of listed) {
    const key = keyOf(visit);
    if (!siblings.get(key)?.push(visit)) siblings.set(key, [visit]);
  }

  const urlOf = ({ target, locale }: Visit): string => absolute(pageUrl(settings, target, locale));
  const alternates = (all: Visit[] = []): string[] =>
    all.length < 2
      ? []
      : all.map(
          (other) =>
            `<xhtml:link rel="alternate" hreflang="${languageTag(other.locale)}" href="${urlOf(other)}"/>`,
        );
  const foreign = foreignPaths
    .filter((path) => !/\.(?!html$)\w+$|^\/?(404|500)(\/|\.html)?$/.test(path))
    .map((path) => {
      const bare = `/${path.replace(/^\/|\/$/g, '')}`;
      const needsSlash = settings.trailingSlash === 'always' && bare !== '/' && !bare.endsWith('.html');
      return absolute(settings.base + encodeSegments(bare) + (needsSlash ? '/' : ''));
    });
  const entries = [
    ...listed.map(
      (visit) => `<url><loc>${urlOf(visit)}</loc>${alternates(siblings.get(keyOf(visit))).join('')}</url>`,
    ),
    ...foreign.map((url) => `<url><loc>${url}</loc></url>`),
  ].sort();

  const write = (name: string, root: string, lines: string[]): void => {
    const namespaces = `${NAMESPACE}${settings.locales.length > 1 ? ' xmlns:xhtml="http://www.w3.org/1999/xhtml"' : ''}`;
    const text = [
      '<?xml version="1.0" encoding="UTF-8"?>',
      `<${root} ${namespaces}>`,
      ...lines,
      `</${root}>\n`,
    ].join('\n');
    if (claims.claim(name, 'the sitemap', undefined)) output?.write(name, text);
  };
  if (entries.length <= MOST_URLS) {
    write('sitemap.xml', 'urlset', entries);
    return ['sitemap.xml'];
  }
  const names = Array.from(
    { length: Math.ceil(entries.length / MOST_URLS) },
    (_none, index) => `sitemap-${index + 1}.xml`,
  );
  for (const [index, name] of names.entries())
    write(name, 'urlset', entries.slice(index * MOST_URLS, (index + 1) * MOST_URLS));
  write(
    'sitemap.xml',
    'sitemapindex',
    names.map((name) => `<sitemap><loc>${absolute(`${settings.base}/${name}`)}</loc></sitemap>`),
  );
  return ['sitemap.xml', ...names];
}
