import { UNTRUSTED } from '../../access/handle.ts';
import { type Entity, Node } from '../../graph/entity.ts';
import { CorbelError } from '../../problems/error.ts';
import { formatLocation } from '../../problems/problem.ts';
import { parseTranslations, parseValue } from '../../schema/conversion.ts';
import { isDisabledKey } from '../../schema/dotted-keys.ts';
import type { ValueProperty } from '../../schema/schema.ts';
import { Translations } from '../../schema/translations.ts';
import { isSame } from '../../values/order.ts';
import type { Value } from '../../values/value.ts';
import { flagOf, isAbsent } from '../yaml/fields.ts';
import { toValue, type YamlEntry } from '../yaml.ts';
import { findKey, sanitizeKey, unknownKeyHint } from './keys.ts';
import { type Reading, sourceOf } from './reading.ts';
import {
  INVISIBLE,
  isVisibilityKey,
  readVisibility,
  setVisibility,
  visibilityKeyLike,
} from './visibility.ts';

/** System properties that a file may state, since nothing else knows them. */
const STATED_DATES = ['createdDate', 'lastModifiedDate'];

/** Writes hand-written keys to an entity. A multilingual value that names no language is in `locale`. */
export function fill(reading: Reading, entity: Entity, entries: YamlEntry[], locale?: string): void {
  const { graph, problems } = reading;
  const { type } = entity;
  const source = sourceOf(reading, entity);
  setVisibility(graph, entity, readVisibility(type, entries, reading));
  for (const entry of entries) {
    if (isVisibilityKey(type, entry.key)) continue;
    const found = findKey(type, entry.key);
    if (!found && entry.key === sanitizeKey(type)) {
      const isSet = flagOf(entry.value, `"${entry.key}"`, problems) ?? !isAbsent(entry.value);
      if (isSet) graph.set(entity, UNTRUSTED, true);
    } else if (!found) {
      if (isDisabledKey(type, entry.key)) continue;
      reportUnknown(reading, entity, entry);
    } else if (!isAbsent(entry.value)) {
      const { property } = found;
      try {
        if (property.kind === 'value' && property.children) {
          const pending = { group: property, steps: found.nested?.steps ?? [], entry, locale };
          reading.pendingGroups.set(entity, [...(reading.pendingGroups.get(entity) ?? []), pending]);
        } else if (property.kind === 'value') store(reading, entity, property, entry, found.locale ?? locale);
        else if (entity instanceof Node) reading.pendingLinks.push({ node: entity, end: property, entry });
      } catch (error) {
        if (!(error instanceof CorbelError)) throw error;
        error.location ??= (entry.value.kind === 'scalar' ? entry.value : entry).location;
        problems.add(error.toProblem());
        source.refuse(property.name);
      }
      if (!source.written.has(property.name)) source.written.set(property.name, entry);
    }
  }
}

/** A mere warning would publish what `Draft: true` is meant to hide. */
function reportUnknown({ graph, problems }: Reading, entity: Entity, { key, location }: YamlEntry): void {
  const message = `${entity.type.name} has no property "${key}"`;
  const meant = visibilityKeyLike(entity.type, key);
  if (meant) {
    problems.error('unknown-key', message, location, `Write "${meant}".`);
    setVisibility(graph, entity, INVISIBLE);
  } else problems.warn('unknown-key', message, location, unknownKeyHint(entity.type, key));
}

function store(
  reading: Reading,
  entity: Entity,
  property: ValueProperty,
  entry: YamlEntry,
  locale?: string,
): void {
  const { name, type, definition } = property;
  if (type.isComputed || (definition.system && !STATED_DATES.includes(name))) {
    const message = `${entity.type.name}.${name} is ${type.isComputed ? 'computed' : 'set by Corbel'} and takes no value`;
    throw new CorbelError('read-only', message, { hint: `Remove "${entry.key}".`, location: entry.location });
  }
  const earlier = sourceOf(reading, entity).written.get(name);
  const before = earlier ? (entity.values.get(name) ?? null) : null;
  reading.graph.set(entity, name, parseEntry(reading, entity, property, entry, { before, earlier, locale }));
}

/** The stored form of what an entry says, added to what an `earlier` one said. Throws if the two disagree. */
export function parseEntry(
  reading: Reading,
  entity: Entity,
  property: ValueProperty,
  entry: YamlEntry,
  { before, earlier, locale }: { before: Value; earlier: YamlEntry | undefined; locale: string | undefined },
): Value {
  const after = property.isMultilingual
    ? translate(reading, entity, property, toValue(entry.value), { before, locale })
    : parseValue(entity.type, property, toValue(entry.value), 'file');
  if (earlier && contradicts(before, after)) {
    const message = `${entity.type.name}.${property.name} already has another value, from ${formatLocation(earlier.location)}`;
    throw new CorbelError('duplicate-key', message, { hint: 'Remove one of the two.' });
  }
  return after;
}

/** The site's first language leads, also where a file writes `en` for `en_US`, as the others fall back to it. */
function translate(
  { settings }: Reading,
  entity: Entity,
  property: ValueProperty,
  input: Value,
  { before, locale }: { before: Value; locale: string | undefined },
): Translations | null {
  const [firstLocale] = settings.locales;
  const context = { before, locale: locale ?? firstLocale, firstLocale };
  const parsed = parseTranslations(entity.type, property, input, 'file', context);
  const rank = ([key]: [string, Value]): number =>
    key === firstLocale ? 0 : firstLocale.startsWith(`${key}_`) ? 1 : 2;
  return parsed && new Translations(new Map([...parsed.byLocale].sort((a, b) => rank(a) - rank(b))));
}

function contradicts(before: Value, after: Value): boolean {
  if (!(before instanceof Translations)) return before !== null && !isSame(before, after);
  const kept = after instanceof Translations ? after.byLocale : new Map<string, Value>();
  return [...before.byLocale].some(([locale, value]) => !isSame(value, kept.get(locale) ?? null));
}
