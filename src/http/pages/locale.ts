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
  const named = localeIn(params.get('_locale'));
  if (named || !negotiatesLocale(site.engine.settings)) return named;
  const accepted = request.headers.get('Accept-Language');
  return (
    localeIn(params.get('locale')) ??
    localeIn(identity.viewer.user?.stored('locale') as string | null) ??
    localeIn(readCookie(request.headers.get('Cookie') ?? '', 'locale')) ??
    (accepted ? acceptedLocales(accepted)[0] : undefined)
  );
}

function localeIn(wish: string | null | undefined): string | undefined {
  return (wish && normalizeLocale(wish)) || undefined;
}
