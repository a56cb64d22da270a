import { languageTag } from '../formats/locale.ts';
import { escapeAttribute } from '../render/escape/characters.ts';
import { encodeSegments } from '../render/escape/url.ts';
import { pageUrl } from '../render/urls/address.ts';
import type { Settings } from '../script/engine.ts';
import type { Job } from './job.ts';
import type { Visit } from './render-visit.ts';

/** The protocol's limit for one file. */
const MOST_URLS = 50_000;
const NAMESPACE = 'xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"';

/** The files of a sitemap, and the pages that they list. */
export interface Sitemap {
  listed: Visit[];
  files: [name: string, text: string][];
}

/**
 * Writes `sitemap.xml`, unless the site has its own. `foreignPaths` are the host's pages, without the base.
 * `last` is used again if it lists the same pages.
 */
export function writeSitemap(
  { site, claims, output }: Job,
  visits: Visit[],
  foreignPaths: string[],
  last: Sitemap | undefined,
): Sitemap | undefined {
  if (claims.has('sitemap.xml')) return undefined;
  const { settings } = site.engine;
  const listed = visits.filter(({ target, isCopy }) => target.page.inSitemap && !isCopy);
  const files =
    last && areSame(last.listed, listed)
      ? last.files
      : filesOf(
          settings,
          [...ownEntries(settings, listed), ...foreignEntries(settings, foreignPaths)].sort(),
        );
  for (const [name, text] of files)
    if (claims.claim(name, 'the sitemap', undefined)) output?.write(name, text);
  return { listed, files };
}

function areSame(a: Visit[], b: Visit[]): boolean {
  return (
    a.length === b.length &&
    a.every(({ target, locale }, at) => target === b[at]?.target && locale === b[at].locale)
  );
}

function absolute(settings: Settings, path: string): string {
  return escapeAttribute((settings.url ?? '') + path);
}

function ownEntries(settings: Settings, listed: Visit[]): string[] {
  const urlOf = ({ target, locale }: Visit): string => absolute(settings, pageUrl(settings, target, locale));
  if (settings.locales.length === 1) return listed.map((visit) => `<url><loc>${urlOf(visit)}</loc></url>`);
  const keyOf = ({ target: { page, path, current, params } }: Visit): string =>
    current && params.size === 1 && page.routes.length === 1 ? `${page.entity.id} ${current.id}` : path;
  const siblings = new Map<string, Visit[]>();
  for (const visit of listed) {
    const key = keyOf(visit);
    if (!siblings.get(key)?.push(visit)) siblings.set(key, [visit]);
  }
  const alternate = (other: Visit): string =>
    `<xhtml:link rel="alternate" hreflang="${languageTag(other.locale)}" href="${urlOf(other)}"/>`;
  return listed.map((visit) => {
    const all = siblings.get(keyOf(visit)) ?? [];
    return `<url><loc>${urlOf(visit)}</loc>${all.length < 2 ? '' : all.map(alternate).join('')}</url>`;
  });
}

function foreignEntries(settings: Settings, paths: string[]): string[] {
  return paths
    .filter((path) => !/\.(?!html$)\w+$|^\/?(404|500)(\/|\.html)?$/.test(path))
    .map((path) => {
      const bare = `/${path.replace(/^\/|\/$/g, '')}`;
      const needsSlash = settings.trailingSlash === 'always' && bare !== '/' && !bare.endsWith('.html');
      const url = absolute(settings, settings.base + encodeSegments(bare) + (needsSlash ? '/' : ''));
      return `<url><loc>${url}</loc></url>`;
    });
}

function filesOf(settings: Settings, entries: string[]): Sitemap['files'] {
  const namespaces = `${NAMESPACE}${settings.locales.length > 1 ? ' xmlns:xhtml="http://www.w3.org/1999/xhtml"' : ''}`;
  const text = (root: string, lines: string[]): string =>
    ['<?xml version="1.0" encoding="UTF-8"?>', `<${root} ${namespaces}>`, ...lines, `</${root}>\n`].join(
      '\n',
    );
  if (entries.length <= MOST_URLS) return [['sitemap.xml', text('urlset', entries)]];
  const parts: Sitemap['files'] = [];
  for (let start = 0; start < entries.length; start += MOST_URLS)
    parts.push([`sitemap-${parts.length + 1}.xml`, text('urlset', entries.slice(start, start + MOST_URLS))]);
  const index = parts.map(
    ([name]) => `<sitemap><loc>${absolute(settings, `${settings.base}/${name}`)}</loc></sitemap>`,
  );
  return [...parts, ['sitemap.xml', text('sitemapindex', index)]];
}
