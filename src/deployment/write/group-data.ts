import { normalizeLocale } from '../../formats/locale.ts';
import { Node } from '../../graph/entity.ts';
import { parseSteps, splitKey } from '../../schema/dotted-keys.ts';
import { marksOf } from '../../schema/entry-marks.ts';
import { pairEntries } from '../../schema/pair-entries.ts';
import type { EntityType, ValueProperty } from '../../schema/schema.ts';
import { Translations } from '../../schema/translations.ts';
import { toList, type Value, type ValueMap } from '../../values/value.ts';
import { leadsTo } from '../content/link-targets.ts';
import { type Data, isScalar, type Keys } from '../edit/data.ts';
import type { Draft } from './draft.ts';
import { graft } from './group-keys.ts';
import { referenceTo } from './references.ts';
import type { Sheet } from './sheet.ts';
import { toData } from './stored-data.ts';

/** Makes the nested data of one sheet say a group's value. What is still right, or unknown, stays as it is. */
export class GroupData {
  readonly #draft: Draft;
  readonly #sheet: Sheet;
  readonly #isMain: boolean;
  /** The values that other sheets state, such as `.0.note@de`. Only the main sheet, which comes last, gets new keys. */
  readonly #stated: Set<string>;

  constructor(draft: Draft, sheet: Sheet, isMain: boolean, stated: Set<string>) {
    this.#draft = draft;
    this.#sheet = sheet;
    this.#isMain = isMain;
    this.#stated = stated;
  }

  /** Undefined where no key is needed. */
  patch(property: ValueProperty, value: Value, old: Data | undefined, place = ''): Data | undefined {
    if (value === null) return old === null ? null : undefined;
    if (property.isMultilingual) return this.#translations(property, value, old, place);
    if (!property.children) return this.#claims(place, old) ? this.#leaf(property, value, old) : undefined;
    if (old === undefined && !this.#isMain) return undefined;
    const entries = toList(value) as ValueMap[];
    const olds = [old ?? []].flat().filter((entry) => entry instanceof Map);
    const pairs = property.isList && this.#isMain ? this.#pair(property, olds, entries) : [...entries.keys()];
    const written = entries
      .slice(0, this.#isMain ? undefined : olds.length)
      .map((entry, at) => this.#entry(property, entry, olds[pairs[at] ?? -1], `${place}.${at}`));
    const staysSingle = !property.isList || (old instanceof Map && written.length === 1);
    return staysSingle ? written[0] : written;
  }

  /** The entries are written out first, so that like is compared with like. */
  #pair(group: ValueProperty, olds: Keys[], entries: ValueMap[]): (number | undefined)[] {
    if (olds.length === 0) return [];
    const writer = new GroupData(this.#draft, this.#sheet, true, new Set());
    const news = entries.map((entry) => writer.#entry(group, entry, undefined, ''));
    const [before = [], after = []] = [olds, news].map((list) => list.map((entry) => marksOf(group, entry)));
    return pairEntries(before, after);
  }

  #entry(
    { children = new Map() }: ValueProperty,
    entry: ValueMap,
    old: Keys | undefined,
    place: string,
  ): Keys {
    const keys = withoutDots(children, old ?? new Map());
    for (const [alias, child] of children) {
      const data = this.patch(child, entry.get(alias) ?? null, keys.get(alias), `${place}.${alias}`);
      if (data === undefined) keys.delete(alias);
      else if (data instanceof Map && data.has('') && !this.#sheet.isFlat) spreadLanguages(keys, alias, data);
      else keys.set(alias, data);
    }
    if (!old) return keys;
    // The writer knows the items of a list by their identity, and moves their comments and layout with them.
    old.clear();
    for (const [key, data] of keys) old.set(key, data);
    return old;
  }

  #claims(place: string, old: Data | undefined): boolean {
    const isOurs = old !== undefined || (this.#isMain && !this.#stated.has(place));
    if (isOurs) this.#stated.add(place);
    return isOurs;
  }

  #translations(leaf: ValueProperty, value: Value, old: Data | undefined, place: string): Data | undefined {
    const own = this.#sheet.locale ?? this.#draft.context.settings.locales[0];
    const byLocale = value instanceof Translations ? value.byLocale : new Map([[own, value]]);
    const olds: Keys =
      old instanceof Map ? old : new Map(old === undefined || old === null ? [] : [['', old]]);
    const localeOf = (key: string): string => (key ? (normalizeLocale(key) ?? key) : own);
    const keys: Keys = new Map([...olds].filter(([key]) => byLocale.has(localeOf(key))));
    const isBare =
      !(old instanceof Map) && (byLocale.size === 1 || !!this.#sheet.isFlat || old !== undefined);
    for (const [locale, text] of byLocale) {
      const key =
        [...keys.keys()].find((one) => localeOf(one) === locale) ?? (isBare && locale === own ? '' : locale);
      if (this.#claims(`${place}@${locale}`, keys.get(key)))
        keys.set(key, this.#leaf(leaf, text, keys.get(key)));
    }
    if (keys.size === 0) return undefined;
    return keys.size === 1 && keys.has('') ? keys.get('') : keys;
  }

  #leaf(property: ValueProperty, value: Value, old: Data | undefined): Data {
    const { related, isList } = property;
    const { timeZone } = this.#draft.context.settings;
    if (!related) return toData(value, old, { property, timeZone, file: this.#sheet.file });
    const names = toList(value).map((id) => this.#name(related, String(id), [old ?? []].flat()));
    const staysSingle = !isList || (old !== undefined && isScalar(old) && names.length === 1);
    return staysSingle ? (names[0] ?? null) : names;
  }

  #name(related: EntityType, id: string, olds: Data[]): Data {
    const { graph } = this.#draft.context;
    const node = graph.get(id);
    if (!(node instanceof Node)) return id;
    return (
      olds.find((old) => leadsTo(graph, related, String(old), node)) ??
      referenceTo(this.#draft, { related }, node)
    );
  }
}

/** A copy of an entry, with keys such as `note.de` worked into their children. */
function withoutDots(children: Map<string, ValueProperty>, entry: Keys): Keys {
  const keys: Keys = new Map();
  for (const [key, data] of entry) {
    const [alias = '', ...rest] = splitKey(key);
    const child = children.get(alias);
    const steps = child && parseSteps(child, rest)?.steps;
    if (steps) keys.set(alias, graft(keys.get(alias), steps, data));
    else keys.set(key, data);
  }
  return keys;
}

/** The language of the file keeps the bare key, and each other one gets a dotted key beside it. */
function spreadLanguages(entry: Keys, alias: string, languages: Keys): void {
  for (const [key, data] of languages) entry.set(key ? `${alias}.${key}` : alias, data);
}
