import type { FileEntry } from '../../wire/files.ts';
import type { FormValue } from '../../wire/form.ts';
import type { PropertyInfo } from '../../wire/session.ts';
import { at, isBlank, listOf } from './values.ts';

const NAMES = new Intl.DisplayNames('en', { type: 'language' });

/** `de_AT` as `de-AT`. */
export function languageTag(locale: string): string {
  return locale.replaceAll('_', '-');
}

/** `de` as `German`. */
export function languageName(locale: string): string {
  try {
    return NAMES.of(languageTag(locale)) ?? locale;
  } catch {
    return locale;
  }
}

/** An image's description in a language, else in the first that it has. */
export function altOf({ alt }: FileEntry, locale: string): string {
  return alt?.[locale] || Object.values(alt ?? {}).find(Boolean) || '';
}

/** Whether a field, or any inside it, has a value for each language. */
export function hasLanguages(field: PropertyInfo): boolean {
  return field.isMultilingual || !!field.children?.some(hasLanguages);
}

/** How many values within an entry or a form are there in some language, but not in this one. */
export function countUntranslated(fields: PropertyInfo[], entry: FormValue, locale: string): number {
  const counts = fields.flatMap(({ name, isMultilingual, children }) => {
    const value = at(entry, name);
    if (isMultilingual) return Number(isUntranslated(value, locale));
    return children ? listOf(value).map((inner) => countUntranslated(children, inner, locale)) : 0;
  });
  return counts.reduce((sum, count) => sum + count, 0);
}

/** Whether a multilingual value is there in some language, but not in this one. */
export function isUntranslated(value: FormValue, locale: string): boolean {
  return !isBlank(value) && (at(value, locale) === false ? false : isBlank(at(value, locale)));
}
