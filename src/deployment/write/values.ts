import { UNTRUSTED } from '../../access/handle.ts';
import { normalizeLocale } from '../../formats/locale.ts';
import type { Entity } from '../../graph/entity.ts';
import { itemsIn, storedAt } from '../../graph/nested.ts';
import { needsSanitizing } from '../../media/markdown.ts';
import { pathOf, rootKey, valueProperties } from '../../schema/paths.ts';
import type { EntityType, ValueProperty } from '../../schema/schema.ts';
import { Translations } from '../../schema/translations.ts';
import { isSameInZone } from '../../values/order.ts';
import { isEmpty, type Value } from '../../values/value.ts';
import { findKey, sanitizeKey } from '../content/keys.ts';
import { bodyProperty } from '../content/node-files.ts';
import type { Keys } from '../edit/data.ts';
import { fitsBody } from '../edit/markdown-document.ts';
import { unwritable } from '../edit/text-file.ts';
import { FLAGS, writeFlags } from './flags.ts';
import type { WriteContext } from './plan.ts';
import type { Sheet, Sheets } from './sheet.ts';
import { toData } from './stored-data.ts';

/** Whether content files hold a key. Bookkeeping, and secrets other than cipher text, are left to the store. */
export function isFileKey(type: EntityType, key: string): boolean {
  const property = type.properties.get(key);
  if (property?.kind !== 'value' || property.type.isComputed || property.definition.system) return false;
  // The item of a link key has no room for a group.
  if (property.children && type.relationship) return false;
  return !property.type.isSecret || property.type.name === 'Encrypted';
}

/** Writes the present values of some keys, but for groups. `before` has what each was, and null for one that was unset. */
export function writeValues(
  context: WriteContext,
  entity: Entity,
  sheets: Sheets,
  before: Map<string, Value>,
): void {
  for (const [key, old] of before) {
    const property = entity.type.properties.get(key);
    if (property?.kind !== 'value' || property.children || FLAGS.includes(key)) continue;
    if (sheets.all[0].isFlat) unsetEmpty(context, entity, property, sheets.all[0]);
    const [was, is] = [byLocale(old), byLocale(entity.values.get(key) ?? null)];
    for (const locale of new Set([...is.keys(), ...was.keys()])) {
      const value = is.get(locale) ?? null;
      if (isSameInZone(value, was.get(locale) ?? null) && value?.constructor === was.get(locale)?.constructor)
        continue;
      writeValue({ context, type: entity.type, property, locale }, sheets, value);
    }
  }
  if (FLAGS.some((flag) => before.has(flag))) writeFlags(entity, sheets.all[0].keys);
  if (entity.values.has(UNTRUSTED)) markUntrusted(entity, sheets.all[0].keys, before);
}

/** One value of an entity: that of a property, in one language if it has several. */
interface Slot {
  context: WriteContext;
  type: EntityType;
  property: ValueProperty;
  locale: string | undefined;
}

/** A key that states a slot. For one language of a map, `outer` is the key of that map. */
interface Statement {
  sheet: Sheet;
  keys: Keys;
  key: string;
  outer?: string;
}

function byLocale(value: Value): ReadonlyMap<string | undefined, Value> {
  return value instanceof Translations ? value.byLocale : new Map(value === null ? [] : [[undefined, value]]);
}

function writeValue(slot: Slot, sheets: Sheets, value: Value): void {
  let stated = sheets.all.flatMap((sheet) => statementsIn(slot, sheet));
  const markdown = bodyOf(slot, sheets, value, stated);
  if (markdown) {
    const fits = typeof value === 'string' && fitsBody(value);
    // A text that only stands in the front matter because the body could not hold it goes back there.
    if (fits) stated = stated.filter(({ keys, key }) => fitsBody(String(keys.get(key))) || !keys.delete(key));
    const hasBody = /\S/.test(markdown.body);
    const goesToBody = fits && (hasBody || stated.length === 0);
    if (goesToBody || hasBody) markdown.body = goesToBody ? value : '';
    if (goesToBody && stated.length === 0) return;
  }
  if (stated.length === 0 && value !== null) stated = [newStatement(slot, sheets)];
  for (const { sheet, keys, key, outer } of stated) {
    const writing = { property: slot.property, timeZone: slot.context.settings.timeZone, file: sheet.file };
    if (value !== null) keys.set(key, toData(value, keys.get(key), writing));
    else if (keys.get(key) !== null) keys.delete(key);
    if (outer !== undefined && keys.size === 0) sheet.keys.delete(outer);
  }
}

function speaks({ context, locale }: Slot, sheet: Sheet): boolean {
  return locale === undefined || locale === (sheet.locale ?? context.settings.locales[0]);
}

function statementsIn(slot: Slot, sheet: Sheet): Statement[] {
  const { type, property, locale } = slot;
  return [...sheet.keys].flatMap(([key, data]): Statement[] => {
    const found = findKey(type, key);
    if (found?.property !== property) return [];
    if (locale !== undefined && data instanceof Map) {
      const languages = [...data.keys()].filter((language) => normalizeLocale(language) === locale);
      return languages.map((language) => ({ sheet, keys: data, key: language, outer: key }));
    }
    return (found.locale ? found.locale === locale : speaks(slot, sheet))
      ? [{ sheet, keys: sheet.keys, key }]
      : [];
  });
}

/** The Markdown file whose body is for a slot. A new language gets a file of its own. */
function bodyOf(slot: Slot, sheets: Sheets, value: Value, stated: Statement[]): Sheet['markdown'] {
  if (bodyProperty(slot.type) !== slot.property) return undefined;
  const own = sheets.all.filter((sheet) => speaks(slot, sheet));
  const isNewLanguage = own.length === 0 && stated.length === 0 && value !== null && sheets.all[0].markdown;
  if (isNewLanguage && slot.locale) return sheets.addLanguage?.(slot.locale)?.markdown;
  return (own.find(({ markdown }) => markdown?.body.trim()) ?? own[0])?.markdown;
}

/** In the file of its language, else in the map that the other languages stand in, else under a key of its own. */
function newStatement(slot: Slot, { all }: Sheets): Statement {
  const { type, property, locale } = slot;
  const sheet = all.find((candidate) => speaks(slot, candidate)) ?? all[0];
  for (const [key, data] of locale === undefined ? [] : sheet.keys) {
    if (data instanceof Map && findKey(type, key)?.property === property)
      return { sheet, keys: data, key: `${locale}` };
  }
  return { sheet, keys: sheet.keys, key: speaks(slot, sheet) ? property.name : `${property.name}.${locale}` };
}

/** An empty cell reads as unset, so that is what the entity gets too. */
function unsetEmpty({ graph }: WriteContext, entity: Entity, property: ValueProperty, { file }: Sheet): void {
  const { name, definition } = property;
  const all = byLocale(entity.values.get(name) ?? null);
  const filled = new Map([...all].filter(([, value]) => !isEmpty(value)));
  if (filled.size === all.size) return;
  if (filled.size === 0 && (definition.notNull || property.default !== null)) {
    throw unwritable(file, `an empty cell would leave "${name}" unset`, 'Give it a value.');
  }
  graph.set(entity, name, filled.size > 0 ? new Translations(filled as Map<string, Value>) : null);
}

/** The mark covers all Markdown of an entity, as it does at run time. */
function markUntrusted(entity: Entity, keys: Keys, changed: Map<string, Value>): void {
  const names = valueProperties(entity.type)
    .filter(({ type }) => type.name === 'Markdown')
    .map(pathOf);
  if (!names.some((name) => changed.has(rootKey(name)))) return;
  const texts = names.flatMap((name) => storedAt(entity, name).flatMap(itemsIn));
  if (texts.some((text) => needsSanitizing(String(text)))) keys.set(sanitizeKey(entity.type), true);
}
