import type { Node } from '../../graph/entity.ts';
import { freeKey } from '../../graph/free-keys.ts';
import { didYouMean } from '../../problems/suggest.ts';
import type { EntityType } from '../../schema/schema.ts';
import { Translations } from '../../schema/translations.ts';
import { findKey, keysOf } from '../content/keys.ts';
import { visibilityKeyLike } from '../content/visibility.ts';
import type { Loading } from '../loading.ts';
import { toTypedValue, type YamlEntry } from '../yaml.ts';

/** A slip in one of these would publish or spoil a page in silence. */
const WEIGHTY_KEYS = [
  ...['draft', 'public', 'authenticated', 'prerender', 'sitemap'],
  ...['template', 'title', 'description'],
];

/** Whether a key of a page's front matter is the author's own, and means nothing to the schema. */
export function isFreeKey(type: EntityType, key: string): boolean {
  if (key.includes('.') || visibilityKeyLike(type, key)) return false;
  return !findKey(type, key) && !keysOf(type).includes(key);
}

/** Keeps the value of a free key for a locale, as YAML types it, for scripts to read as `page.key`. */
export function keepFreeKey(
  { graph, problems, settings }: Loading,
  page: Node,
  { key, value, location }: YamlEntry,
  locale = settings.locales[0],
): void {
  const hint = didYouMean(key, WEIGHTY_KEYS);
  if (hint) problems.warn('unknown-key', `Page has no property "${key}"`, location, hint);
  const before = page.values.get(freeKey(key));
  const byLocale = new Map(before instanceof Translations ? before.byLocale : [[settings.locales[0], null]]);
  graph.set(page, freeKey(key), new Translations(byLocale.set(locale, toTypedValue(value))));
}
