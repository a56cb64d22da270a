import { normalizeLocale } from '../../formats/locale.ts';
import { requireType } from '../../schema/lookup.ts';
import { BadArguments, type Topic } from '../../script/function.ts';
import type { Scope } from '../../script/scope.ts';
import { DataRecord } from '../../values/value.ts';

export const localizationTopic: Topic = {
  title: 'Localisation',
  functions: [
    {
      name: 'localize',
      params: 'key, domain?',
      summary:
        'The text for a key in the current locale, else in its language, each first with the domain and then without; ' +
        'else the key itself. A list of keys gives records with `name` and `localizedName`.',
      run(scope, key, domain = null) {
        if (key === null) return '';
        const textOf = (name: string): string => localize(scope, name, scope.text(domain));
        if (!Array.isArray(key)) return textOf(scope.text(key));
        const names = key.map((name) => scope.text(name));
        return names.map(
          (name) =>
            new DataRecord([
              ['name', name],
              ['localizedName', textOf(name)],
            ]),
        );
      },
    },
    {
      name: 'setLocale',
      params: 'locale',
      summary: 'Sets the locale, such as `de_AT` or `de-AT`, for the rest of this request.',
      onNull: 'usage',
      run(scope, name) {
        const locale = normalizeLocale(scope.text(name));
        if (locale === null) throw new BadArguments();
        scope.run.locale = locale;
        return '';
      },
    },
    {
      name: 'isLocale',
      params: 'locales…',
      returns: 'Boolean',
      summary: 'Whether the current locale is exactly one of these.',
      run: (scope, ...names) => names.some((name) => normalizeLocale(scope.text(name)) === scope.run.locale),
    },
  ],
};

/** The texts are part of the site and no data, so their visibility flags play no part. */
function localize({ data: { graph }, run: { locale } }: Scope, key: string, domain: string): string {
  const entries = [...graph.indexes.hashed(requireType(graph.schema, 'Localization'), 'name').get(key)];
  for (const wanted of [locale, locale.split('_')[0]]) {
    for (const inDomain of [domain, '']) {
      const found = entries.find(
        (entry) => entry.stored('locale') === wanted && (entry.stored('domain') ?? '') === inDomain,
      );
      if (found) return String(found.stored('localizedName') ?? '');
    }
  }
  return key;
}
