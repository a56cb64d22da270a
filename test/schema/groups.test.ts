import { describe, expect, test } from 'vitest';
import { declareTypes } from '../../integrations/entry-types.ts';
import { apiWith, fault } from '../http/api/client.ts';
import { get } from '../sites.ts';
import { A, FILES, open, problemsOf } from './shops.ts';

describe('reading', () => {
  test('a page repeats over a group, with its defaults, Markdown, dates and links', async () => {
    const page = `---\npath: /{slug}\ncurrent: Shop\n---\n<i c:each="v in current.venue">\${v.town} \${v.floor} \${v.since} \${v.keeper.name} \${v.note}</i>`;
    const { site } = await open({ 'content/pages/shop.html': page });
    expect(site.check()).toEqual([]);
    expect(await get(site, '/a')).toContain(
      '<i>Linz 1 2031-03-01 Ada <p><em>Hi</em></p></i><i>Graz 3   </i>',
    );
    const note = "${first(find('Shop', 'slug', 'a')).venue[0].note}";
    expect(await site.evaluate(note, { locale: 'de' })).toContain('Servus');
  });

  test('a link to a node that the viewer may not read is null, and matches no query', async () => {
    const { site, js } = await open({ 'content/data/Person/ada.yaml': 'name: Ada\ndraft: true' });
    expect(await site.evaluate("${{ return $.find('Shop')[0].venue[0].keeper === null; }}")).toBe('true');
    expect(await site.evaluate("${size(find('Shop', 'venue.keeper', 'ada'))}")).toBe('0');
    expect(await js('return a.venue[0].keeper.name')).toBe('Ada');
  });

  test('JSON and the columns of a table give entries too', async () => {
    const { js } = await open({
      'content/data/Shop/c.json': { venue: { town: 'Steyr' } },
      'content/data/Shop.csv':
        'slug,Venue.1.Town,venue.2.town,venue.2.floor,office.town,office.old\nd,Ried,Gmunden,4,Wien,x\n',
    });
    const towns =
      "$.find('Shop', $.predicate.sort('slug')).map((s) => s.venue.map((v) => v.town + v.floor)).join(' ')";
    expect(await js(`return ${towns}`)).toBe('Linz1,Graz3 Enns1 Steyr1 Ried1,Gmunden4');
  });

  test.each([
    ['venue:\n  - town: A\n  - floor: 2', '3:5: error: Shop.venue[1].town must not be empty'],
    ['venue:\n  - { town: A, floor: x }', '2:23: error: Shop.venue[0].floor must be'],
    [
      'office:\n  town: A\n  twon: B',
      '3:3: warning: Shop.office has no property "twon". Did you mean "town"?',
    ],
    ['office.twon: B', 'warning: Shop has no property "office.twon". Did you mean "office.town"?'],
    ['office: Linz', '1:9: error: Shop.office must be a map, but is "Linz"'],
    ['office: [{ town: A }]', 'For several, give it multiplicity: 0..N.'],
    ['office: { town: A, keeper: adda }', '1:28: error: no Person "adda". Did you mean "ada"?'],
    [
      'office: { town: A, street: A very long street }',
      '1:28: error: Shop.office.street may have 12 characters, but has 18',
    ],
    ['office: { town: A, code: clear }', 'Shop.office.code is Encrypted, but stands here in clear'],
    ['office: { town: A }\noffice.town: B', '2:14: error: Shop.office.town already has another value'],
  ])('%j is reported once, at its place', async (text, expected) => {
    expect(await problemsOf({ 'content/data/Shop/c.yaml': text })).toEqual([
      expect.stringContaining(expected),
    ]);
  });

  test('the checker knows the shape of a group', async () => {
    const page = `<i c:each="s in find('Shop', 'venue.tonw', 'x')"><b c:each="v in s.venue">\${v.twon} \${v.keeper.nmae}</b></i>`;
    expect(await problemsOf({ 'content/pages/index.html': page })).toEqual([
      expect.stringContaining('Shop.venue has no property "tonw". Did you mean "town"?'),
      expect.stringContaining('Shop.venue has no property "twon". Did you mean "town"?'),
      expect.stringContaining('Person has no property "nmae"'),
    ]);
  });

  test('the types of Astro entries spell a group out, without its secrets', async () => {
    expect(declareTypes((await open()).site)).toContain(
      '"venue": Array<{ "street": string | null; "town": string; "note": string | null; "since": Date | null; "floor": number; "keeper": Reference | null }>;',
    );
  });
});

test('queries look into groups, where any entry may match', async () => {
  const { site, js } = await open();
  const names = (args) =>
    js(`const p = $.predicate; return $.find('Shop', ${args}).map((s) => s.name).join()`);
  expect(await names("'venue.town', 'Graz'")).toBe('A');
  expect(await names("'venue.floor', p.range(2, 5)")).toBe('A');
  expect(await names("'venue.keeper', 'ada'")).toBe('A');
  expect(await names("p.empty('venue.street')")).toBe('B');
  expect(await names("p.empty('office')")).toBe('A');
  expect(await names("p.sort('venue.town')")).toBe('B,A');
  expect(await js("return $.searchFulltext('Shop_venue_street_fulltext', 'road')[0].node.name")).toBe('A');
  expect(
    await js(`return $.cypher("MATCH (s:Shop) WHERE s.office.town = 'Wels' RETURN s.name").join()`),
  ).toBe('B');
  await expect(names("'venue.code', 'x'")).rejects.toThrow('Shop.venue.code is secret');
  await expect(names("'venue', 'x'")).rejects.toThrow('Shop.venue is a group');
  const listed = JSON.parse(await get(site, '/api/Shop?venue.town=Graz;Enns&_sort=venue.town'));
  expect(listed.result.map(({ name }) => name)).toEqual(['B', 'A']);
});

describe('writing', () => {
  test('a script changes one nested value, and the file only there', async () => {
    const { js, file } = await open();
    await js("a.venue[0].town = 'Wien'; b.venue[0].floor = 2; b.office.town = 'Ried'");
    expect(file('Shop/a.yaml')).toBe(A.replace('Linz', 'Wien'));
    expect(file('Shop/b.md')).toBe(
      '---\nname: B\nvenue.town: Enns\noffice: { town: Ried }\nvenue.0.floor: 2\n---\n',
    );
  });

  test('secrets, other languages and disabled values move with their entry', async () => {
    const first = await open();
    await first.js("a.venue[0].code = '4711'");
    await first.js("a.venue.unshift({ town: 'Steyr', keeper: 'ada' }); a.venue.pop()");
    expect(first.file('Shop/a.yaml')).toMatch(/Steyr[\s\S]*# by the church[\s\S]*Servus[\s\S]*old: kept/);
    expect(first.file('Shop/a.yaml')).not.toMatch(/4711|Graz/);
    const { js } = await first.reopen();
    expect(await js('return a.venue.map((v) => `${v.town} ${v.code} ${v.keeper.name}`).join()')).toBe(
      'Steyr null Ada,Linz 4711 Ada',
    );
  });

  test('Markdown from a script is sanitised, also after a restart', async () => {
    const first = await open();
    await first.js("b.office.note = 'x <script>alert(1)</script>'");
    expect(await first.js('return `${b.office.note}`')).not.toContain('<script');
    expect(await (await first.reopen()).js('return `${b.office.note}`')).not.toContain('<script');
  });

  test('a language in a file of its own is changed there', async () => {
    const german = '---\noffice: { note: Hallo }\n---\n';
    const { site, file } = await open({ 'content/data/Shop/b.de.md': german });
    const before = file('Shop/b.md');
    await site.evaluate("${set(first(find('Shop', 'slug', 'b')), 'office.note', 'Servus')}", {
      as: 'superadmin',
      locale: 'de',
    });
    expect([file('Shop/b.md'), file('Shop/b.de.md')]).toEqual([before, german.replace('Hallo', 'Servus')]);
  });

  test('a table keeps its columns', async () => {
    const { js, file } = await open({
      'content/data/Shop.csv': 'slug,venue.1.town,venue.2.town\nc,Ried,\nd,,\n',
    });
    await js("for (const slug of ['c', 'd']) $.find('Shop', { slug })[0].venue.push({ town: 'Wien' })");
    expect(file('Shop.csv')).toBe('slug,venue.1.town,venue.2.town\nc,Ried,Wien\nd,Wien,\n');
  });

  test('a link follows a rename, and goes with its node', async () => {
    const { js, file } = await open();
    await js("$.find('Person')[0].slug = 'lovelace'");
    expect(file('Shop/a.yaml')).toBe(A.replace('keeper: ada', 'keeper: lovelace'));
    await js("$.delete($.find('Person'))");
    expect(file('Shop/a.yaml')).toBe(A.replace('    keeper: ada\n', ''));
  });

  test('the store keeps groups, and those that lead to a stored node', async () => {
    const first = await open({
      'schema/Guest.yaml': 'storage: store\ntraits: [Person]\nproperties: { home: { use: address } }',
    });
    await first.js(
      "a.venue[1].keeper = $.create('Guest', { name: 'G', home: { town: 'Ried', note: 'n', since: '2031-01-02' } })",
    );
    await first.js("$.find('Person', { slug: 'ada' })[0].slug = 'al'");
    expect(first.file('Shop/a.yaml')).toBe(A.replace('keeper: ada', 'keeper: al'));
    const { site, js } = await first.reopen();
    expect(site.problems).toEqual([]);
    expect(
      await js(
        'const { home } = a.venue[1].keeper; return home.town + home.note.source + home.since.getUTCDate()',
      ),
    ).toBe('Riedn2');
  });
});

test('the API takes and gives groups, and names the place of a fault', async () => {
  const { send, play } = await apiWith({
    ...FILES,
    'schema/Shop.yaml': `storage: store\n${FILES['schema/Shop.yaml']}`,
  });
  const post = (venue, ...answer) => ['POST /api/Shop as root', { venue }, ...answer];
  await play([
    post([{ town: 'A' }, { floor: 2 }], 422, fault('must_not_be_empty', { property: 'venue[1].town' })),
    post([{ town: 'A', twon: 'B' }], 422, { ...fault('unknown_property'), hint: 'Did you mean "town"?' }),
    post({ town: 'A' }, 422, fault('must_be_a_list')),
    post(['A'], 422, fault('must_be_a_map', { property: 'venue[0]' })),
    post([{ town: 'A', keeper: 'nobody' }], 422, fault('object_not_found')),
    ['GET /api/_schema/Shop/public as root', undefined, 200, '"multiplicity":"0..N"'],
    ['GET /structr/openapi/schema.json as root', undefined, 200, '"maxLength":12'],
  ]);
  const venue = [
    { town: 'A', code: '4711', keeper: 'ada', since: '2031-03-01T10:00:00.123Z' },
    { town: 'B' },
  ];
  const [id] = (await send('POST /api/Shop as root', { venue })).result;
  const shown = await send(`GET /api/Shop/${id} as root`);
  expect(shown.result.venue).toMatchObject([{ town: 'A', floor: 1, keeper: { name: 'Ada' } }, { town: 'B' }]);
  expect(shown.text).not.toContain('code');
  await play([
    [`PUT /api/Shop/${id} as root`, { venue: shown.result.venue.toReversed() }, 200],
    [`PUT /api/Shop/${id} as root`, { 'venue.1.floor': 7 }, 200],
    [
      `GET /api/Shop/${id} as root`,
      undefined,
      200,
      { result: { venue: [{ town: 'B' }, { town: 'A', floor: 7 }] } },
    ],
    [
      'POST /structr/csv/Shop as root',
      'name;venue.1.town;venue.2.town;office\nC;Ried;;"{""town"":""Wels""}"\n',
      201,
    ],
    [
      'GET /api/Shop?name=C as root',
      undefined,
      200,
      { result: [{ venue: [{ town: 'Ried' }], office: { town: 'Wels' } }] },
    ],
    ['GET /structr/csv/Shop?name=C as root', undefined, 200, '""town"":""Ried""'],
  ]);
});

test('an entry that is a YAML alias does not change with its anchor', async () => {
  const { js, reopen } = await open({
    'content/data/Shop/a.yaml': 'office: &o { town: Linz }\nvenue: [*o, *o]\n',
  });
  await js("a.office.town = 'Wels'; a.venue[1].town = 'Enns'");
  expect(await (await reopen()).js('return [a.office, ...a.venue].map((v) => v.town).join()')).toBe(
    'Wels,Linz,Enns',
  );
});
