import { Opaque, type Value } from '../values/value.ts';

/** The stored value of a `MULTILANG` property. The first entry is the one that others fall back to. */
export class Translations extends Opaque {
  /** By locale in the form `de` or `de_AT`. */
  readonly byLocale: ReadonlyMap<string, Value>;

  constructor(byLocale: ReadonlyMap<string, Value>) {
    super();
    this.byLocale = byLocale;
  }

  /** The value for a locale, else for its language, else the first. */
  pick(locale: string): Value {
    const { byLocale } = this;
    const [language = locale] = locale.split('_');
    return byLocale.get(locale) ?? byLocale.get(language) ?? byLocale.values().next().value ?? null;
  }

  toText(): string {
    return JSON.stringify([...this.byLocale], (_key, value) =>
      typeof value === 'bigint' ? `${value}` : value,
    );
  }
}
