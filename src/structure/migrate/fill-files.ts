import { findKey } from '../../deployment/content/keys.ts';
import type { Draft } from '../../deployment/write/draft.ts';
import { fitsFiles, writeGroup } from '../../deployment/write/groups.ts';
import type { Sheets } from '../../deployment/write/sheet.ts';
import { isFileKey, writeValues } from '../../deployment/write/values.ts';
import { type Entity, type Link, Node } from '../../graph/entity.ts';
import type { LinkProperty, ValueProperty } from '../../schema/schema.ts';
import { Translations } from '../../schema/translations.ts';
import type { Value } from '../../values/value.ts';
import { LinkKeys } from './link-keys.ts';
import type { Migration } from './migration.ts';
import { OpenFiles } from './open-files.ts';
import { isInRow } from './rows.ts';

/** Differs from every value, so that the writer looks at a key whatever it held. */
const UNKNOWN: Value = [[]];

/** The second pass over the content files, by the new schema: each touched key is made to say its value. */
export function fillFiles(migration: Migration): void {
  const { expected, workspace, mapping, twins, relinked } = migration;
  const files = new OpenFiles(expected, workspace.overlay);
  const links = new LinkKeys(migration, files);
  const origins = new Map(Array.from(twins, ([old, twin]) => [twin, old]));
  for (const [old, twin] of twins) {
    if (!(old instanceof Node && twin instanceof Node)) continue;
    const { touched } = mapping.of(old.type);
    const ends = new Set<LinkProperty>(relinked.get(twin));
    for (const key of touched.keys()) {
      const property = old.type.properties.get(key);
      const end = property?.kind === 'link' && mapping.end(property);
      if (end) ends.add(end);
    }
    const sheets = touched.size + ends.size > 0 ? files.sheetsOf(twin) : undefined;
    if (sheets) fillValues(migration, files.draft, old, sheets);
    for (const end of ends) links.review(twin, end, sheets?.all[0]);
  }
  links.finish((link: Link, sheets) => {
    const old = origins.get(link);
    if (old) fillValues(migration, files.draft, old, sheets);
  });
  files.finish();
}

function fillValues(migration: Migration, draft: Draft, old: Entity, sheets: Sheets): void {
  const twin = migration.twins.get(old) as Entity;
  const map = migration.mapping.of(old.type);
  const before = new Map<string, Value>();
  const filed = migration.filed.get(twin) ?? new Set<string>();
  for (const key of new Set([...map.touched.values()].flatMap((keys) => [...keys]))) {
    const property = twin.type.properties.get(key);
    if (property?.kind !== 'value' || property.type.isComputed) continue;
    const sources = [...map.touched].filter(([, keys]) => keys.has(key)).map(([source]) => source);
    const isStated = sheets.all.some(({ keys }) =>
      [...keys.keys()].some((one) => findKey(twin.type, one)?.property === property),
    );
    // What the store has laid over a file stays there. The file's own value only has to go on loading.
    const isCovered = sources.some((source) => isInRow(migration, old, source));
    const keepsForm = sources.every((source) =>
      map.keepsForm(old.type.properties.get(source) as ValueProperty),
    );
    if (isCovered && (!isStated || keepsForm)) continue;
    if (!isFileKey(twin.type, key) && !(isStated && (property.children || !twin.values.has(key)))) continue;
    if (property.children) writeGroup(draft, twin, property, sheets);
    before.set(
      key,
      property.isMultilingual ? unknownTranslations(migration, twin.values.get(key), sheets) : UNKNOWN,
    );
    if (!isCovered && (!property.children || fitsFiles(draft, twin, property))) filed.add(key);
  }
  writeValues(migration.expected, twin, sheets, before);
  migration.filed.set(twin, filed);
}

function unknownTranslations(
  { expected }: Migration,
  value: Value | undefined,
  { all }: Sheets,
): Translations {
  const own = value instanceof Translations ? value.byLocale.keys() : [];
  const locales = [...own, ...expected.settings.locales, ...all.flatMap(({ locale }) => locale ?? [])];
  return new Translations(new Map(locales.map((locale) => [locale, UNKNOWN])));
}
