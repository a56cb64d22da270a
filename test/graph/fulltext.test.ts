import fc from 'fast-check';
import { expect, test } from 'vitest';
import { siteWith } from '../sites.ts';

const FILES = {
  'schema/Note.yaml': `
public: true
properties:
  text: { type: String, fulltext: true }
  words: { type: "String[]", fulltext: true }
  title: { type: String, fulltext: true, options: { MULTILANG: true } }
  cites: { to: Note, many: true, properties: { why: { type: String, fulltext: true } } }
`,
  'content/site.yaml': 'locales: [en, de]',
  'content/data/Note.yaml': `
- { slug: a, text: A long note that names the kiln once and the red glaze, words: [blue sky, green] }
- { slug: b, text: Kiln upon kiln, title: { en: Fire, de: Feuer } }
- { slug: c, text: Glaze red Café Straße 陶芸教室, title: { en: Water } }
- { slug: d, text: A hidden kiln, draft: true }
`,
};

async function open() {
  const site = await siteWith(FILES);
  const find = site.engine.library.findFunction('searchFulltext');
  const search = (query, key = 'text', locale = 'en') =>
    find
      .run(site.scope({ locale }), `Note_${key}_fulltext`, query)
      .map((hit) => hit.get('node').stored('slug'))
      .join('');
  return { site, search };
}

test('readable matches come best first, with a score', async () => {
  const { site, search } = await open();
  expect(search('KILN')).toBe('ba');
  const script =
    "${{ const [b, a] = $.searchFulltext('Note_text_fulltext', 'kiln'); b.score > a.score && b.node.slug }}";
  expect(await site.evaluate(script)).toBe('b');
});

test('a search has operators, phrases, prefixes and typos, and ignores accents', async () => {
  const { search } = await open();
  const cases = {
    'cafe AND strasse': 'c',
    'upon cafe': 'bc',
    'upon OR cafe': 'bc',
    'kiln AND glaze': 'a',
    'kiln AND (upon OR cafe)': 'b',
    'kiln AND upon OR cafe': 'bc',
    'kiln -glaze': 'b',
    'kiln AND NOT upon': 'a',
    '+glaze kiln': 'ac',
    '"red glaze"': 'a',
    '"glaze red': 'c',
    gla: '',
    'gla*': 'ac',
    'glace~1': 'ac',
    教室: 'c',
    室教: '',
    '': '',
  };
  for (const [query, slugs] of Object.entries(cases))
    expect.soft([...search(query)].sort().join(''), query).toBe(slugs);
});

test('each item of a list is searched, and a phrase stays inside one', async () => {
  const { search } = await open();
  expect([search('green', 'words'), search('"blue sky"', 'words'), search('"sky green"', 'words')]).toEqual([
    'a',
    'a',
    '',
  ]);
});

test("a value in several languages is searched in the run's locale", async () => {
  const { search } = await open();
  expect([
    search('feuer', 'title', 'de_AT'),
    search('fire', 'title', 'de'),
    search('water', 'title', 'de'),
  ]).toEqual(['b', '', 'c']);
  expect([search('feuer', 'title', 'en'), search('fire', 'title', 'fr')]).toEqual(['', 'b']);
});

test('the index follows changes and rollbacks', async () => {
  const { site, search } = await open();
  const change = (code) =>
    site.evaluate(`\${{ $.doPrivileged(() => { const [b] = $.find('Note', 'slug', 'b'); ${code} }) }}`);
  expect(search('upon')).toBe('b');
  await change("b.text = 'clay'");
  expect([search('upon'), search('clay')]).toEqual(['', 'b']);
  await change("$.delete(b); throw new Error('stop')").catch(() => {});
  expect(search('clay')).toBe('b');
  await change('$.delete(b)');
  expect(search('clay')).toBe('');
});

test('relationships have indexes of their own', async () => {
  const { site } = await open();
  const link =
    "const [a, b, , d] = $.find('Note'); for (const to of [b, d]) $.createRelationship(a, to, 'CITES', {why: 'proof'});";
  await site.evaluate(`\${{ ${link} }}`, { as: 'superadmin' });
  const search = "$.searchRelationshipsFulltext('NoteCITESNote_why_fulltext', 'proof')";
  expect(await site.evaluate(`\${{ ${search}.map((hit) => hit.relationship.targetNode.slug).join() }}`)).toBe(
    'b',
  );
});

test('an unknown index gets the name of the right one', async () => {
  const { search } = await open();
  expect(() => search('a', 'txt')).toThrow(
    expect.objectContaining({
      message: 'no full-text index "Note_txt_fulltext"',
      hint: 'Did you mean "Note_text_fulltext"?',
    }),
  );
});

test('nothing that is typed into a search box is a mistake, except for its length', async () => {
  const { search } = await open();
  const typed = fc.array(fc.constantFrom(...'()"+-*~ \\', ' AND ', ' NOT ', 'kiln', '__proto__', '2'));
  fc.assert(
    fc.property(typed, (parts) => /^[abc]*$/.test(search(parts.join('')))),
    { seed: 5, numRuns: 500 },
  );
  expect(() => search('('.repeat(5000))).toThrow('at most 200 words');
});
