import { acceptedLocales, normalizeLocale } from '../../formats/locale.ts';
import type { Exchange } from '../exchange.ts';
import { chooseLocale, negotiatesLocale } from '../pages/locale.ts';

/** The best of the site's locales for `_locale`, the user or `Accept-Language`. A site that lists none takes any. */
export function chooseApiLocale(exchange: Exchange): string | undefined {
  const { url, request, identity, site } = exchange;
  const { settings } = site.engine;
  if (negotiatesLocale(settings)) return chooseLocale(exchange, url.searchParams);
  const named = [url.searchParams.get('_locale'), identity.viewer.user?.stored('locale')];
  const wishes = [
    ...named.flatMap((wish) => normalizeLocale(String(wish ?? '')) ?? []),
    ...acceptedLocales(request.headers.get('Accept-Language')),
  ];
  return wishes.map((wish) => nearestOf(settings.locales, wish)).find((locale) => locale !== undefined);
}

function nearestOf(locales: string[], wish: string): string | undefined {
  const language = (locale: string): string | undefined => locale.split('_')[0];
  return locales.includes(wish) ? wish : locales.find((locale) => language(locale) === language(wish));
}
