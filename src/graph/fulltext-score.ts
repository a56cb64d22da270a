import type { Entity } from './entity.ts';

/** The words of one entity's text. */
export interface WordCounts {
  total: number;
  byWord: Map<string, number>;
}

/** An entity that matches a term, and the words of its text that do. */
export interface Hit {
  entity: Entity;
  words: string[];
  counts: WordCounts;
}

const SATURATION = 1.2;
const LENGTH_WEIGHT = 0.7;
const USUAL_LENGTH = 100;
const USUAL_COUNT = 1000;
/** What a word is worth that only starts like the term, or resembles it. */
const INEXACT_WEIGHT = 0.4;

/** Counts a text's words. */
export function countWords(words: string[]): WordCounts {
  const byWord = new Map<string, number>();
  for (const word of words) byWord.set(word, (byWord.get(word) ?? 0) + 1);
  return { total: words.length, byWord };
}

/**
 * BM25 over the hits alone. Constants stand in for the size of the index and the average length of its texts,
 * as those would tell a viewer about texts that they may not read.
 */
export function scoreHits(hits: Hit[], wanted: string[]): Map<Entity, number> {
  const holders = countWords(hits.flatMap((hit) => hit.words)).byWord;
  const scoreWord = (word: string, { total, byWord }: WordCounts): number => {
    const count = byWord.get(word) ?? 0;
    const rarity = Math.log(1 + USUAL_COUNT / (holders.get(word) ?? 1));
    const length = 1 - LENGTH_WEIGHT + (LENGTH_WEIGHT * total) / USUAL_LENGTH;
    return ((wanted.includes(word) ? 1 : INEXACT_WEIGHT) * rarity * count) / (count + SATURATION * length);
  };
  return new Map(
    hits.map(({ entity, words, counts }) => [
      entity,
      words.toSorted().reduce((sum, word) => sum + scoreWord(word, counts), 0),
    ]),
  );
}
