const LOCALE = /^([a-z]{2,3})(?:[_-]([a-z]{4}))?(?:[_-]([a-z]{2}|\d{3}))?$/i;

/** A locale in the form `de`, `de_AT` or `zh_Hant_TW`; null if the text is none. */
export function normalizeLocale(text: string): string | null {
  const [, language, script, region] = LOCALE.exec(text.trim()) ?? [];
  if (!language) return null;
  const titled = script && script.charAt(0).toUpperCase() + script.slice(1).toLowerCase();
  return [language.toLowerCase(), titled, region?.toUpperCase()].filter(Boolean).join('_');
}

/** `de_AT` as `de-AT`, the form of HTML and `Intl`. */
export function languageTag(locale: string): string {
  return locale.replaceAll('_', '-');
}

/** What to ask `Intl` for. Without the second entry, an unknown locale would mean the machine's own. */
export function intlLocales(locale: string): [string, string] {
  return [languageTag(normalizeLocale(locale) ?? 'en_US'), 'en-US'];
}

/** Whether a locale's names and symbols are those of US English, for which `Intl` need not be loaded. */
export function isUsEnglish(locale: string): boolean {
  return locale === 'en' || locale === 'en_US';
}

/** The locales of an `Accept-Language` header, the most wanted first. */
export function acceptedLocales(header: string | null): string[] {
  const ranges = (header ?? '').split(',').map((range) => {
    const [tag = '', weight = '1'] = range.split(/;\s*q=/i);
    return { tag, weight: Number(weight) };
  });
  return ranges
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => b.weight - a.weight)
    .flatMap(({ tag }) => normalizeLocale(tag) ?? []);
}
