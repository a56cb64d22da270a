/** Which text: the domain is empty for none. */
export interface TextKey {
  key: string;
  domain: string;
  locale: string;
}

/** One text in one locale. */
export interface Text extends TextKey {
  text: string;
}

/** A place that holds localizations. */
export interface Catalog {
  texts(): Text[];
  /** Null removes the text. */
  set(which: TextKey, text: string | null): void;
}

/** Whether two texts are of one key in one domain. */
export function isSameRow(a: Omit<TextKey, 'locale'>, b: Omit<TextKey, 'locale'>): boolean {
  return a.key === b.key && a.domain === b.domain;
}

/** Whether two texts are in one locale too. */
export function isSameText(a: TextKey, b: TextKey): boolean {
  return isSameRow(a, b) && a.locale === b.locale;
}
