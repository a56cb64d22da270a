import { acceptedLocales, normalizeLocale } from '../../formats/locale.ts';
import type { Settings } from '../../script/engine.ts';
import { readCookie } from '../../script/outside/cookies.ts';
import type { Exchange } from '../exchange.ts';

/** Whether one URL serves each visitor's own locale. Where `site.yaml` lists locales, each has its own URLs. */
export function negotiatesLocale({ values }: Settings): boolean {
  return !values.has('locales');
}

/** The locale of a request whose URL has no locale's prefix. Undefined stands for the site's first. */
export function chooseLocale(
  { site, request, identity }: Exchange,
  params: URLSearchParams,
): string | undefined {
  const wishes = [params.get('_locale')];
  if (negotiatesLocale(site.engine.settings)) {
    wishes.push(
      params.get('locale'),
      identity.viewer.user?.stored('locale') as string | null,
      readCookie(request.headers.get('Cookie') ?? '', 'locale') ?? null,
      ...acceptedLocales(request.headers.get('Accept-Language')),
    );
  }
  return wishes.flatMap((wish) => normalizeLocale(wish ?? '') ?? [])[0];
}
