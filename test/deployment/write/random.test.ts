import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assign, writable } from './writable.ts';

const FILES = {
  'data/Post/a.md': '---\r\n# about a\r\ntitle: "A"\r\nodd:  [1,2]\r\ntags:\r\n  - x\r\n---\r\nBody\r\n',
  'data/Post/b.json': '{\n\t"title": "B",\n\t"author": "ada"\n}',
  'data/Post.yaml':
    'c: &c\n  title: C\n  words: &w [p, q]\nd:\n  <<: *c\n  teaser: { en: t }\ne: { words: *w }\n',
  'data/Author/ada.md': 'Hi',
  'data/Author/ada.de.md': 'Hallo',
  'data/Guest.json': '[{"name": "Bo", "posts": ["a"]}, {"name": "Bo"}]\n',
  'data/Tag.csv': 'name;color;posts\nX;red;\nY;"blue";a|b\n',
};
const PIECES = [
  ...'\n\n\r\t  :#-"\'\\[]{},;&*!|=aZé1.',
  '---',
  '\u2028',
  '\0',
  '<<<<<<< ',
  '=======',
  '>>>>>>> ',
  '```',
];
const text = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 8 });
const maybe = (value) => fc.option(value, { freq: 4 });
const picks = fc.uniqueArray(fc.nat(5), { maxLength: 3 });
const languages = fc.dictionary(fc.constantFrom('en', 'de', 'fr'), maybe(text), { noNullPrototype: true });
const common = {
  name: maybe(text),
  slug: fc.oneof(text, fc.constantFrom('a', 'ada', 'bo')),
  draft: fc.boolean(),
};
const VALUES = {
  Post: {
    ...common,
    title: maybe(text),
    body: maybe(text),
    teaser: languages,
    words: fc.array(text, { maxLength: 3 }),
    price: maybe(fc.integer().map((number) => number / 1000)),
    visibleToPublicUsers: fc.boolean(),
    author: picks.map((list) => list.slice(0, 1)),
    tags: picks,
  },
  Author: { ...common, bio: languages, posts: picks, edited: picks },
  Tag: { ...common, color: maybe(text), visibleToAuthenticatedUsers: fc.boolean(), posts: picks },
};
const step = fc.oneof(
  ...Object.entries(VALUES).map(([type, values]) =>
    fc.record({
      type: fc.constant(type),
      action: fc.constantFrom('set', 'set', 'set', 'make', 'remove'),
      pick: fc.nat(5),
      values: fc.record(values, { requiredKeys: [] }),
    }),
  ),
);

function run(site, { type, action, pick, values }) {
  const choose = (name, index) => site.all(name)[index % site.all(name).length];
  const node = action === 'make' ? site.make(type) : choose(type, pick);
  if (!node) return;
  if (action === 'remove') return site.graph.remove(node);
  for (const [key, value] of Object.entries(values)) {
    const { related } = node.type.properties.get(key);
    const far = related && [...new Set(value.map((index) => choose(related.name, index)))].filter(Boolean);
    assign(site.graph, node, { [key]: far ?? value });
  }
}

test('after random transactions, the folder reads as the graph that is in memory', () => {
  const transactions = fc.array(fc.array(step, { minLength: 1, maxLength: 3 }), {
    minLength: 1,
    maxLength: 6,
  });
  let edits = 0;
  const property = fc.property(transactions, (all) => {
    const site = writable(FILES);
    for (const steps of all) {
      try {
        edits += site.write(() => steps.map((one) => run(site, one))).edits.length;
      } catch (error) {
        if (!/^data\/Tag.csv cannot hold this change: "|^another \w+ has the slug/.test(error.message))
          throw error;
      }
    }
    site.expectReload(['tags']);
  });
  fc.assert(property, { seed: 4, numRuns: 40 });
  expect(edits).toBeGreaterThan(100);
});

test('whatever text is written, all bytes outside its value stay', () => {
  const layouts = [
    [
      'data/Post/a.md',
      '\uFEFF---\r\n# c\r\nodd:   1\ntitle:  ',
      '  # why\r\nz: [1,\r\n  2]\r\n---\r\nBody\n\r\nend',
    ],
    ['data/Post/a.md', '---\ntitle: ', '\n\n# c\n...\n'],
    ['data/Post/a.json', '{ "odd":1,\r\n\t"title" : ', ' }'],
    ['data/Post.yaml', '- slug: b\n-   slug: a\n    title: ', '\n    odd: >\n      x\n- {slug: c}'],
    ['data/Post.yaml', 'b: {}\na: {title: ', ',odd: 1} # c\n'],
  ];
  const property = fc.property(
    fc.constantFrom(...layouts),
    fc.array(text, { minLength: 1, maxLength: 4 }),
    ([path, head, tail], titles) => {
      const site = writable({
        [path]: `${head}"old"${tail}`.replace('"old"', path.endsWith('json') ? '$&' : 'old'),
      });
      for (const title of titles) {
        site.set(site.node('Post', 'a'), { title });
        const written = site.text(path);
        expect([written.slice(0, head.length), written.slice(-tail.length)]).toEqual([head, tail]);
      }
      site.expectReload();
    },
  );
  fc.assert(property, { seed: 4, numRuns: 40 });
});
