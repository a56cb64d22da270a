import { expect, it } from 'vitest';
import { canPaste, describeStructure, pasteTargets } from '../../src/core.ts';
import { siteWith } from '../sites.ts';

const FILES = {
  'schema/_shared.yaml': 'properties:\n  city: { type: String, options: { ROWS: 2 } }\n',
  'schema/Seo.yaml': 'abstract: true\nproperties:\n  summary: String\nmethods:\n  hello: "1"\n',
  'schema/Shop.yaml': `traits: [Seo]
properties:
  zip: { type: String, enabled: false }
  venue: { type: Group, multiplicity: 0..N, properties: { town: { use: city, options: { ROWS: 2, WIDE: true } } } }
  keeper: { to: Person, inverse: shops, properties: { since: Date } }
views:
  teaser: [id, keeper]
`,
  'schema/Person.yaml': '',
  'content/data/Shop/a.yaml': '',
};

it('describes types with their properties, options, views and methods as JSON', async () => {
  const structure = await describeStructure(await siteWith(FILES));
  const [person, , shop] = structure.types;
  expect(JSON.parse(JSON.stringify(structure))).toEqual(structure);
  expect(shop).toMatchObject({ path: 'Shop', source: 'files', instances: 1, settings: { traits: ['Seo'] } });
  expect(shop.properties.slice(0, 5)).toMatchObject([
    { path: 'Shop.zip', origin: 'own', isEnabled: false, location: { file: 'schema/Shop.yaml', line: 3 } },
    {
      kind: 'group',
      multiplicity: '0..N',
      children: [{ path: 'Shop.venue.town', use: 'city', type: 'String' }],
    },
    { kind: 'link', type: 'Person', inverse: 'Person.shops', children: [{ path: 'Shop.keeper.since' }] },
    { alias: 'summary', origin: 'inherited', declaredBy: 'Seo' },
    { origin: 'builtIn' },
  ]);
  expect(shop.properties[1].children[0].options).toMatchObject([
    { path: 'Shop.venue.town:options.ROWS', state: 'invalid', fault: 'sameValue' },
    { key: 'WIDE', state: 'valid' },
  ]);
  expect(person.properties[0]).toMatchObject({
    path: 'Person.shops',
    origin: 'inverse',
    multiplicity: '0..N',
  });
  expect(shop.views).toContainEqual(expect.objectContaining({ path: 'Shop:views.teaser', isDeclared: true }));
  expect(shop.methods).toMatchObject([{ path: 'Seo:methods.hello', source: '1' }]);
  expect(structure.shared).toMatchObject([{ path: '_shared.city', usedBy: ['Shop.venue.town'] }]);
});

it('tells which paste items a menu enables', async () => {
  const site = await siteWith(FILES);
  const at = async (op, target) =>
    (await pasteTargets(site, { op, path: 'Shop.venue' })).find(({ path }) => path === target);
  expect(await at('cut', 'Shop')).toMatchObject({ places: [], placesAs: ['into'] });
  expect(await at('cut', 'Shop.zip')).toMatchObject({ places: ['above', 'below'] });
  expect(await at('copy', 'Shop.zip')).toMatchObject({ places: [], placesAs: ['above', 'below'] });
  expect(await at('cut', 'Shop.venue')).toBeUndefined();
  expect(await at('cut', 'Person')).toMatchObject({ places: ['into'] });
  expect(
    await canPaste(site, { op: 'cut', path: 'Shop.venue', place: 'below', target: 'Shop.venue.town' }),
  ).toEqual({
    isAllowed: false,
    code: 'group-cycle',
    reason: 'Shop.venue cannot be pasted into itself',
  });
});
