/** A locale's name, such as `German (de)`. */
export function localeLabel(locale: string): string {
  try {
    const name = new Intl.DisplayNames('en', { type: 'language', fallback: 'none' }).of(
      locale.replaceAll('_', '-'),
    );
    return name ? `${name} (${locale})` : locale;
  } catch {
    // An export may hold any text as a locale.
    return locale || 'No locale';
  }
}

/** Locales as the options of a `Select`. */
export function localeOptions(locales: string[]): { value: string; label: string }[] {
  return Array.from(new Set(locales), (value) => ({ value, label: localeLabel(value) }));
}
