import { expect, test } from 'vitest';
import { judgeOptions } from '../../src/schema/options.ts';
import { siteWith } from '../sites.ts';
import { problemsOf } from './shops.ts';

const SHARED = `properties:
  city: { type: String, label: City, options: { SEARCHABLE: true, MULTILINE: { value: false, overridable: false } } }
  fixed: { type: String, overrideMultiplicity: false }
  code: { type: String, unique: global }
  friend: { to: Shop }
  unused: Nonsense
`;
const problems = (properties, files = {}) =>
  problemsOf(
    { 'schema/_shared.yaml': SHARED, 'schema/Shop.yaml': `properties:\n  ${properties}`, ...files },
    {},
  );

test('an assignment has its own alias, position and settings', async () => {
  const site = await siteWith({
    'schema/_shared.yaml': SHARED,
    'schema/Shop.yaml': `properties:
  partners: { use: friend, multiplicity: 0..N, inverse: partnerOf }
  towns: { use: city, multiplicity: 1..3, hint: Where, options: { searchable: false } }
  name: { label: Title, options: { MULTILANG: true } }
  seat: { use: city, default: Linz }
  notes: { type: Markdown, multiplicity: 0..N, multilang: true }`,
    'content/data/Shop/a.yaml':
      'name: { en: A, de: Ä }\ntowns: Wels\npartners: [a]\nnotes: { en: ["*x*", y] }',
  });
  const { types } = site.engine.graph.schema;
  const { properties } = types.get('Shop');
  const own = [...properties.values()].filter(({ isBuiltIn }) => !isBuiltIn).map(({ name }) => name);
  expect(own).toEqual(['partners', 'towns', 'seat', 'notes', 'partnerOf']);
  expect(properties.get('towns').definition).toMatchObject({
    ...{ label: 'City', hint: 'Where', notNull: true },
    options: { SEARCHABLE: { value: 'false' }, MULTILINE: { value: 'false' } },
  });
  expect([
    properties.get('name').definition.label,
    types.get('User').properties.get('name').definition.label,
  ]).toEqual(['Title', undefined]);
  const script =
    "${{ const [a] = $.find('Shop'); return [a.name, a.seat, a.towns.length, a.partners.length, ...a.notes].join(); }}";
  expect(await site.evaluate(script, { as: 'superadmin', locale: 'de' })).toBe(
    'Ä,Linz,1,1,<p><em>x</em></p>,<p>y</p>',
  );
});

test.each([
  ['a: { use: fixed, multiplicity: 0..N }', '2:34: error: "a" may not override "multiplicity"'],
  ['a: { use: city, options: { MULTILINE: true } }', '2:30: error: the option MULTILINE is not overridable'],
  [
    'a: { use: city, options: { SEARCHABLE: 1 } }',
    'warning: the option SEARCHABLE has this value in the definition',
  ],
  ['a: { use: city, label: City }', 'warning: "a" overrides "label" with the value that "city" has already'],
  ['a: { use: city, type: Date }', 'An assignment cannot override that'],
  ['a: { use: friend, to: User }', 'An assignment cannot override that'],
  ['a: { use: cty }', 'no shared property "cty". Did you mean "city"?'],
  ['town: String\n  toWn: String', '3:3: error: "toWn" clashes with "town"'],
  ['g: { type: Group, properties: { ab: Date, aB: Date } }', '"aB" clashes with "ab"'],
  ['g: Group', 'the group "g" has no properties'],
  ['g: { type: Group, properties: { f: { type: Function, read: "1" } } }', 'cannot stand in a group'],
  [
    'g: { type: Group, properties: { s: { to: Shop, inverse: x } } }',
    'a link in a group, which cannot have "inverse"',
  ],
  ['g: { type: Group, properties: { s: { to: Shpo } } }', 'unknown type "Shpo". Did you mean "Shop"?'],
  [
    'g: { type: Group, default: { x: 1 }, properties: { a: Date } }',
    'the default of Shop.g has no property "x"',
  ],
  ['a: { type: String, mode: oneOf }', '"a" is no group, so it has no mode'],
  ['a: { type: Password, multiplicity: 0..N }', 'cannot repeat'],
  ['a: { type: String, notNull: true, multiplicity: 0..1 }', 'contradicts "notNull: true"'],
  ['a: { type: String, options: { MAXLENGTH: long } }', 'MAXLENGTH must be a whole number'],
  ['nmae: { label: Title }', 'the property "nmae" has no type. Did you mean "name"?'],
  ['slug: { multilang: true }', 'the built-in "slug" cannot be MULTILANG'],
])('%j is reported', async (properties, expected) => {
  expect(await problems(properties)).toEqual([expect.stringContaining(expected)]);
});

test('a group that contains itself is reported where the circle closes', async () => {
  const shared = 'groups:\n  a: { properties: { b: { use: b } } }\n  b: { properties: { a: { use: a } } }';
  expect(await problems('x: { use: a }', { 'schema/_shared.yaml': shared })).toEqual([
    expect.stringContaining('_shared.yaml:3:32: error: the group "a" contains itself: a > b > a'),
  ]);
});

const group = (child) => `g: { type: Group, multiplicity: 0..N, properties: { a: ${child} } }`;
test.each([
  ['a: { type: Integer, multiplicity: 2..3 }', 'a: [1]', 'Shop.a needs at least 2, but has 1'],
  ['a: { type: Integer, multiplicity: 2..3 }', 'a: [1, 2, 3, 4]', 'Shop.a takes at most 3, but has 4'],
  ['a: { type: Integer, multiplicity: 1..N }', 'a: []', 'Shop.a must not be empty'],
  ['a: { use: friend, multiplicity: 2..3 }', 'a: [x]', 'Shop.a needs at least 2, but has 1'],
  ['name: { options: { MAXLENGTH: 2 } }', 'name: abc', 'Shop.name may have 2 characters, but has 3'],
  [
    'g: { type: Group, mode: oneOf, properties: { a: String, b: String } }',
    'g: { a: x, b: y }',
    'takes only one',
  ],
  [
    group('{ type: String, unique: instance }'),
    'g: [{ a: x }, { a: x }]',
    'Shop.g[1].a repeats the value "x"',
  ],
  ['a: { use: code }\n  b: { use: code }', 'a: x\nb: x', 'Shop.b repeats the value "x"'],
])('%j refuses %j', async (properties, data, expected) => {
  expect(await problems(properties, { 'content/data/Shop/x.yaml': data })).toEqual([
    expect.stringContaining(expected),
  ]);
});

test.each([
  ['global', ['Kiosk', 'Other', 'Shop']],
  ['derivedTypes', ['Kiosk', 'Shop']],
  ['type', ['Shop']],
  ['instance', []],
])('a value that is unique as %s is refused in %j', async (mode, expected) => {
  const site = await siteWith({
    'schema/_shared.yaml': `properties: { code: { type: String, unique: ${mode} } }`,
    'schema/Shop.yaml': 'storage: store\nproperties: { code: { use: code } }',
    'schema/Kiosk.yaml': 'traits: [Shop]',
    'schema/Other.yaml':
      'storage: store\nproperties: { g: { type: Group, properties: { c: { use: code } } } }',
    'content/data/Shop/a.yaml': 'code: x',
  });
  const refused = [];
  for (const [type, key] of Object.entries({ Kiosk: 'code', Other: 'g.c', Shop: 'code' })) {
    await site.evaluate(`\${create('${type}', '${key}', 'x')}`, { as: 'superadmin' }).catch((error) => {
      expect(error.message).toMatch(/another \w+ has the/);
      refused.push(type);
    });
  }
  expect(refused).toEqual(expected);
});

test('an assignment that is not enabled is out of use, and its data draws no warning', async () => {
  const site = await siteWith({
    'schema/Shop.yaml': `properties:
  a: { type: Integer, notNull: true, enabled: false }
  b: { to: Shop, enabled: false }
views: { public: [id, a] }`,
    'content/data/Shop/x.yaml': 'a: no number\nb: nowhere',
    'content/data/Shop.csv': 'slug,a\ny,1\n',
  });
  expect(site.problems).toEqual([]);
  await expect(site.evaluate("${find('Shop', 'a', 1)}")).rejects.toThrow('Shop has no property "a"');
});

test('options are judged row by row', () => {
  const inherited = [
    { key: 'A', value: '0' },
    { key: 'LOCKED', value: '0', overridable: false },
    { key: 'BOTH', value: '0', overridable: false },
  ];
  const rows = ['a=1', 'locked=1', 'BOTH=false', ' =1', 'X=1', 'x=2', 'Y='].map((row) => row.split('='));
  const verdicts = judgeOptions(
    rows.map(([key, value]) => ({ key, value })),
    inherited,
  );
  expect(verdicts.map(({ state, fault, isLocked }) => [state, fault, isLocked])).toEqual([
    ['valid', null, false],
    ['notOverridable', null, true],
    ['invalid', 'sameValue', true],
    ['invalid', 'blankKey', false],
    ['invalid', 'repeatedKey', false],
    ['invalid', 'repeatedKey', false],
    ['invalid', 'blankValue', false],
  ]);
});
