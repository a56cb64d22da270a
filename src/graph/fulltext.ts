import { pathOf, rootKey, valueProperties } from '../schema/paths.ts';
import type { EntityType, ValueProperty } from '../schema/schema.ts';
import { Translations } from '../schema/translations.ts';
import { keyOf } from '../values/order.ts';
import { toList } from '../values/value.ts';
import type { Entity } from './entity.ts';
import { type Group, parseSearch, type Search, type Term, wordsOf } from './fulltext-query.ts';
import { countWords, scoreHits, type WordCounts } from './fulltext-score.ts';
import { WordIndex } from './fulltext-words.ts';
import type { Graph } from './graph.ts';
import type { Index } from './indexes.ts';
import { storedAt } from './nested.ts';

type Scores = Map<Entity, number>;
type Accepts = (entity: Entity) => boolean;

/** The properties of a type that have a full-text index. Secrets and computed values have none. */
export function fulltextProperties(type: EntityType): ValueProperty[] {
  return valueProperties(type).filter(
    (property) =>
      property.definition.fulltext === true && !property.type.isSecret && !property.type.isComputed,
  );
}

/** The full-text index of a property, in one language if it has several. */
export function fulltextIndex(
  graph: Graph,
  type: EntityType,
  property: ValueProperty,
  locale: string,
): FulltextIndex {
  const language = knownLocale(graph, type, property, locale);
  return graph.indexes.use(
    type,
    `fulltext ${pathOf(property)} ${language}`,
    () => new FulltextIndex(pathOf(property), language),
  );
}

/** Finds entities by the words of one property. */
export class FulltextIndex implements Index {
  readonly keys: readonly [string];
  readonly #path: string;
  readonly #locale: string;
  readonly #words = new WordIndex<Entity>();
  /** Of the entities that a search has found so far. */
  readonly #counts = new Map<Entity, WordCounts>();

  constructor(path: string, locale: string) {
    this.keys = [rootKey(path)];
    this.#path = path;
    this.#locale = locale;
  }

  add(entity: Entity): void {
    this.#words.add(entity, this.#wordsOf(entity));
  }

  remove(entity: Entity): void {
    this.#counts.delete(entity);
    this.#words.remove(entity, this.#wordsOf(entity));
  }

  /** The matches with their scores, best first, and the oldest first among equals. Only accepted ones count. */
  search(query: string, accepts: Accepts): [Entity, number][] {
    return [...this.#score(parseSearch(query), accepts)].sort(
      ([a, first], [b, second]) => second - first || a.rank - b.rank,
    );
  }

  #score(search: Search, accepts: Accepts): Scores {
    return 'words' in search ? this.#scoreTerm(search, accepts) : this.#scoreGroup(search, accepts);
  }

  #scoreGroup(group: Group, accepts: Accepts): Scores {
    const [must = [], should = [], mustNot = []] = [group.must, group.should, group.mustNot].map((searches) =>
      searches.map((search) => this.#score(search, accepts)),
    );
    const total: Scores = new Map();
    for (const scores of [...must, ...should])
      for (const [entity, score] of scores) total.set(entity, (total.get(entity) ?? 0) + score);
    const isKept = ([entity]: [Entity, number]): boolean =>
      must.every((scores) => scores.has(entity)) && !mustNot.some((scores) => scores.has(entity));
    return new Map([...total].filter(isKept));
  }

  #scoreTerm(term: Term, accepts: Accepts): Scores {
    const { words, prefix } = term;
    const isPhrase = words.length > 1;
    const phrase = ` ${words.join(' ')}${prefix ? '' : ' '}`;
    const hasPhrase = (entity: Entity): boolean =>
      this.#textsOf(entity).some((text) => ` ${wordsOf(text).join(' ')} `.includes(phrase));
    const hits = [...this.#words.find(term)]
      .filter(([entity]) => accepts(entity) && (!isPhrase || hasPhrase(entity)))
      .map(([entity, matched]) => ({ entity, words: matched, counts: this.#countsOf(entity) }));
    return scoreHits(hits, words);
  }

  #countsOf(entity: Entity): WordCounts {
    const counts = this.#counts.get(entity) ?? countWords(this.#wordsOf(entity));
    this.#counts.set(entity, counts);
    return counts;
  }

  #wordsOf(entity: Entity): string[] {
    return wordsOf(this.#textsOf(entity).join('\n'));
  }

  #textsOf(entity: Entity): string[] {
    return storedAt(entity, this.#path)
      .flatMap((stored) => toList(stored instanceof Translations ? stored.pick(this.#locale) : stored))
      .map((item) => String(keyOf(item) ?? ''));
  }
}

/** A visitor can ask for any locale, so all those that no value is written in share one index. */
function knownLocale(graph: Graph, type: EntityType, property: ValueProperty, locale: string): string {
  if (!property.isMultilingual) return '';
  const { locales } = graph.indexes.use(
    type,
    `locales ${pathOf(property)}`,
    () => new LocaleIndex(pathOf(property)),
  );
  return [locale, locale.split('_')[0] ?? ''].find((name) => locales.has(name)) ?? '';
}

/** The locales that values of a property have ever been written in. */
class LocaleIndex implements Index {
  readonly keys: readonly [string];
  readonly locales = new Set<string>();

  readonly #path: string;

  constructor(path: string) {
    this.keys = [rootKey(path)];
    this.#path = path;
  }

  add(entity: Entity): void {
    for (const stored of storedAt(entity, this.#path))
      if (stored instanceof Translations)
        for (const locale of stored.byLocale.keys()) this.locales.add(locale);
  }

  remove(): void {}
}
