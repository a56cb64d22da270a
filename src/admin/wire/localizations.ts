/** The texts of one key in one domain. */
export interface Localization {
  key: string;
  /** Empty for none. */
  domain: string;
  /** By locale. */
  texts: Record<string, string>;
}

/** What `GET localizations` gives. */
export interface Localizations {
  /** Those of the site, and then any other that has a text. */
  locales: string[];
  rows: Localization[];
}
