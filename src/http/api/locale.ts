import { normalizeLocale } from '../../formats/locale.ts';
import type { Exchange } from '../exchange.ts';

/** The locale that `_locale` names, or else the best of the site's for the user or `Accept-Language`. */
export function chooseApiLocale({ url, request, identity, site }: Exchange): string | undefined {
  const { locales, values } = site.engine.settings;
  const asked = normalizeLocale(url.searchParams.get('_locale') ?? '');
  const wishes = [
    asked ?? '',
    String(identity.viewer.user?.stored('locale') ?? ''),
    ...byQuality(request.headers.get('Accept-Language') ?? ''),
  ].flatMap((wish) => normalizeLocale(wish) ?? []);
  // A site that lists no locales, such as an export, may have localizations for any.
  if (!values.has('locales')) return wishes[0];
  return wishes.map((wish) => nearestOf(locales, wish)).find((locale) => locale !== undefined);
}

function nearestOf(locales: string[], wish: string): string | undefined {
  const language = (locale: string): string | undefined => locale.split('_')[0];
  return locales.includes(wish) ? wish : locales.find((locale) => language(locale) === language(wish));
}

function byQuality(header: string): string[] {
  const entries = header.split(',').map((entry) => {
    const [tag = '', quality = '1'] = entry.split(/;\s*q=/);
    return { tag, quality: Number(quality) };
  });
  return entries
    .filter(({ quality }) => quality > 0)
    .sort((a, b) => b.quality - a.quality)
    .map(({ tag }) => tag);
}
