import fc from 'fast-check';
import MiniSearch from 'minisearch';
import { expect, test } from 'vitest';
import { wordsOf } from '../../src/graph/fulltext-query.ts';
import { WordIndex } from '../../src/graph/fulltext-words.ts';

const words = fc.array(fc.stringMatching(/^[abc]{1,4}$/), { minLength: 1, maxLength: 3 });

test('the index finds the items and words that MiniSearch does, also after removals', () => {
  const term = fc.record({ words, prefix: fc.boolean(), typos: fc.nat(2) });
  const property = fc.property(fc.array(fc.tuple(fc.nat(7), words, term), { size: 'medium' }), (steps) => {
    const [index, plain, held] = [new WordIndex(), new MiniSearch({ fields: ['text'] }), new Map()];
    for (const [id, text, asked] of steps) {
      if (held.has(id)) {
        index.remove(id, held.get(id));
        plain.remove({ id, text: held.get(id).join(' ') });
      }
      held.set(id, text);
      index.add(id, text);
      plain.add({ id, text: text.join(' ') });
      const results = plain.search(asked.words.join(' '), {
        combineWith: 'AND',
        prefix: (_, at) => asked.prefix && at === asked.words.length - 1,
        fuzzy: asked.words.length === 1 && asked.typos,
      });
      const found = Array.from(index.find(asked), ([item, terms]) => `${item} ${terms.toSorted()}`);
      expect(found.sort()).toEqual(results.map((hit) => `${hit.id} ${hit.terms.toSorted()}`).sort());
    }
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test('a plain text has the same words as beside one that needs folding', () => {
  const unit = fc.oneof(fc.integer({ min: 9, max: 126 }), fc.integer({ min: 0x2010, max: 0x201f }));
  const property = fc.property(fc.array(unit, { size: 'medium' }), (codes) => {
    const text = String.fromCharCode(...codes);
    expect([...wordsOf(text), 'e']).toEqual(wordsOf(`${text} É`));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
