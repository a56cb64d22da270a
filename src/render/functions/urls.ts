import { normalizeLocale } from '../../formats/locale.ts';
import { segmentsOf } from '../../formats/url.ts';
import { Entity } from '../../graph/entity.ts';
import { CorbelError } from '../../problems/error.ts';
import { chooseFrom } from '../../problems/suggest.ts';
import type { ScriptFunction } from '../../script/function.ts';
import type { Scope } from '../../script/scope.ts';
import type { Value } from '../../values/value.ts';
import { renderingOf } from '../rendering.ts';
import { originOf } from '../urls/absolute.ts';
import { localePrefix, pageUrl } from '../urls/address.ts';
import { placeholderText } from '../urls/instances.ts';
import { linkFinisher } from '../urls/links.ts';
import { routerOf } from '../urls/router.ts';
import type { PageTarget } from '../urls/target.ts';
import { inLocale, urlOf } from '../urls/url-of.ts';

/** The functions that give the addresses of a site. */
export const urlFunctions: ScriptFunction[] = [
  {
    name: 'urlOf',
    params: 'target, locale?',
    returns: 'String',
    summary: 'The URL of a node, page, file or root-relative path, with the base and the locale’s prefix.',
    run: (scope, target, locale = null) =>
      target === null ? null : made(scope, addressOf(scope, target, locale)),
  },
  {
    name: 'absoluteUrl',
    params: 'target?, locale?',
    returns: 'String',
    summary: 'Like `urlOf`, with the site’s `url` in front. Without arguments, the address of this page.',
    run(scope, target, locale = null) {
      if (target === null) return null;
      const url = target === undefined ? ownUrl(scope, scope.run.locale) : addressOf(scope, target, locale);
      return made(scope, /^\/(?!\/)/.test(url) ? originOf(scope) + url : url);
    },
  },
  {
    name: 'localeUrl',
    params: 'locale',
    returns: 'String',
    summary: 'The URL of this page in one of the site’s locales, for a language switch.',
    onNull: 'null',
    run: (scope, locale) => made(scope, ownUrl(scope, siteLocale(scope, locale))),
  },
];

function made(scope: Scope, url: string): string {
  renderingOf(scope.run).madeUrl = url;
  return url;
}

function addressOf(scope: Scope, target: Value, locale: Value): string {
  if (target === renderingOf(scope.run).madeUrl && locale === null) return scope.text(target);
  return inLocale(scope, locale === null ? scope.run.locale : siteLocale(scope, locale), () => {
    if (!(target instanceof Entity)) return linkFinisher(scope)(scope.text(target));
    const isThisPage = target === renderingOf(scope.run).target?.page.entity;
    return isThisPage ? ownUrl(scope, scope.run.locale) : urlOf(scope, target);
  });
}

function siteLocale(scope: Scope, value: Value): string {
  const { locales } = scope.engine.settings;
  const locale = normalizeLocale(scope.text(value)) ?? '';
  if (locales.includes(locale)) return locale;
  throw new CorbelError('unknown-locale', `the site has no locale "${scope.text(value)}"`, {
    hint: chooseFrom(scope.text(value), locales),
  });
}

/** An error page has no URL of its own, so it gives the home page's. */
function ownUrl(scope: Scope, locale: string): string {
  const { settings } = scope.engine;
  const { target } = renderingOf(scope.run);
  if (!target || (target.page.routes.length === 0 && !target.page.servedByName)) {
    const home = settings.base + localePrefix(settings, locale);
    return home && settings.trailingSlash === 'never' ? home : `${home}/`;
  }
  return pageUrl(
    settings,
    { ...target, path: inLocale(scope, locale, () => translatedPath(scope, target)) },
    locale,
  );
}

/** A placeholder may stand for a property with a value for each language. */
function translatedPath(scope: Scope, { page, path, params, current }: PageTarget): string {
  const pattern = routerOf(scope.engine)
    .patternsOf(page)
    .find((candidate) => candidate.match(segmentsOf(path), scope.timeZone));
  if (!current || !pattern || pattern.isLoose) return path;
  return pattern.fill((name) =>
    page.current?.properties.has(name)
      ? placeholderText(scope, current, name)
      : scope.text(params.get(name) ?? null),
  );
}
