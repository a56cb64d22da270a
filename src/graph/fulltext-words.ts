import { createRequire } from 'node:module';
import type SearchableMap from 'minisearch/SearchableMap';
import type { Term } from './fulltext-query.ts';

/** Which items hold which words. */
export class WordIndex<Item> {
  readonly #holders = new Map<string, Set<Item>>();
  /** The same in a radix tree, which is slow to fill. Only a search by prefix or with typos needs it. */
  #tree: SearchableMap<Set<Item>> | undefined;

  add(item: Item, words: string[]): void {
    for (const word of words) (this.#holders.get(word) ?? this.#learn(word)).add(item);
  }

  /** `words` are those that the item was added with. */
  remove(item: Item, words: string[]): void {
    for (const word of words) {
      const holders = this.#holders.get(word);
      if (!holders?.delete(item) || holders.size > 0) continue;
      this.#holders.delete(word);
      this.#tree?.delete(word);
    }
  }

  /** The items that match each word of a term, in any order, with those of their words that do. */
  find({ words, prefix, typos }: Term): Map<Item, string[]> {
    let found: Map<Item, string[]> | undefined;
    for (const [index, wanted] of words.entries()) {
      const next = new Map<Item, string[]>();
      const isPrefix = prefix && index === words.length - 1;
      for (const word of this.#wordsLike(wanted, isPrefix, words.length > 1 ? 0 : typos)) {
        for (const item of this.#holders.get(word) ?? []) {
          const matched = found ? found.get(item) : (next.get(item) ?? []);
          if (!matched) continue;
          if (!matched.includes(word)) matched.push(word);
          next.set(item, matched);
        }
      }
      found = next;
    }
    return found ?? new Map();
  }

  #wordsLike(word: string, isPrefix: boolean, typos: number): Set<string> {
    return new Set([
      word,
      ...(isPrefix ? this.#asTree().atPrefix(word).keys() : []),
      ...(typos > 0 ? this.#asTree().fuzzyGet(word, typos).keys() : []),
    ]);
  }

  #learn(word: string): Set<Item> {
    const holders = new Set<Item>();
    this.#holders.set(word, holders);
    this.#tree?.set(word, holders);
    return holders;
  }

  #asTree(): SearchableMap<Set<Item>> {
    if (this.#tree) return this.#tree;
    const Tree = createRequire(import.meta.url)('minisearch/SearchableMap') as typeof SearchableMap;
    const tree: SearchableMap<Set<Item>> = Tree.from(this.#holders);
    this.#tree = tree;
    return tree;
  }
}
