import { languageOf } from '../../../accounts/mail-settings.ts';
import { BUILT_IN_LANGUAGES, type WordKey, word } from '../../../accounts/words.ts';
import { acceptedLocales, normalizeLocale } from '../../../formats/locale.ts';
import { decodePath, localePrefix, splitLocale, withoutBase } from '../../../render/urls/address.ts';
import { routerOf } from '../../../render/urls/router.ts';
import type { Target } from '../../../render/urls/target.ts';
import type { Scope } from '../../../script/scope.ts';
import type { Exchange } from '../../exchange.ts';
import { localPath } from '../../redirect.ts';

/** One request for a ready-made page. */
export class Visit {
  readonly exchange: Exchange;
  readonly scope: Scope;
  /** What stands before the paths of the other pages: the base, and the locale if this one has it. */
  readonly #root: string;

  constructor(exchange: Exchange, localeInPath: string | undefined) {
    const { settings } = exchange.site.engine;
    const asked = normalizeLocale(exchange.url.searchParams.get('_locale') ?? '');
    this.exchange = exchange;
    this.scope = exchange.scope('page', asked ?? localeInPath ?? preferredLocale(exchange));
    this.#root = encodeURI(settings.base) + (localeInPath ? localePrefix(settings, localeInPath) : '');
  }

  /** Where to go in the end: `?return=`, if it is on this site. */
  get back(): string | undefined {
    const given = this.exchange.url.searchParams.get('return');
    return given ? localPath(this.exchange, given, '/') : undefined;
  }

  get home(): string {
    return `${this.#root}/`;
  }

  say(key: WordKey, values?: Record<string, string | number>): string {
    return word(this.scope, key, values);
  }

  /** The URL of another ready-made page, which keeps `return` and `_locale`. */
  to(page: string, params: Record<string, string> = {}): string {
    const query = new URLSearchParams(params);
    const [back, locale] = [this.back, this.exchange.url.searchParams.get('_locale')];
    if (back && !query.has('return')) query.set('return', back);
    if (locale) query.set('_locale', this.scope.run.locale);
    return `${this.#root}/admin${page && `/${page}`}${query.size > 0 ? `?${query}` : ''}`;
  }
}

/** What the site itself has at a local URL, for the viewer of a scope. */
export function siteTargetAt(scope: Scope, url: string): Target | undefined {
  const { settings } = scope.engine;
  const path = withoutBase(settings, decodePath(url.replace(/[?#].*/, '')));
  return path === undefined
    ? undefined
    : routerOf(scope.engine).resolve(scope, splitLocale(settings, path).path);
}

/** A site that names its locales keeps to them. */
function preferredLocale({ site, request }: Exchange): string | undefined {
  const { locales, values } = site.engine.settings;
  const offered = values.has('locales') ? locales : [...locales, ...BUILT_IN_LANGUAGES];
  const wanted = acceptedLocales(request.headers.get('Accept-Language') ?? '');
  return wanted.flatMap(
    (locale) =>
      offered.find((each) => each === locale) ??
      offered.find((each) => languageOf(each) === languageOf(locale)) ??
      [],
  )[0];
}
