import { describe, expect, it } from 'vitest';
import { formatLoss } from '../../../src/structure/exchange/loss.ts';
import { toStructrSchema } from '../../../src/structure/exchange/structr.ts';
import { imported, SHOP, schemaOf } from './schemas.ts';

describe('the export as schema.json', () => {
  it.each([
    ['{ type: String, unique: true, default: 5 }', { type: 'string', unique: true, default: '5' }],
    [
      '{ type: Integer, format: "[1,5[" }',
      { type: 'integer', minimum: 1, maximum: 5, exclusiveMaximum: true },
    ],
    ['{ type: Enum, format: "s, m" }', { type: 'string', enum: ['s', 'm'] }],
    ['Date', { type: 'string', format: 'date-time' }],
    ['Date[]', { type: 'array', items: { type: 'date' } }],
    ['{ type: Function, read: "1", strict: false }', { type: 'function', readFunction: '1' }],
  ])('writes %s without loss', (yaml, expected) => {
    const { json, losses } = toStructrSchema(schemaOf({ A: `properties:\n  x: ${yaml}` }));
    expect(json.definitions.A.properties).toEqual({ x: expected });
    expect(losses).toEqual([]);
  });

  it('writes a link as a relationship with a property on each end', () => {
    const { definitions } = toStructrSchema(schemaOf(SHOP)).json;
    expect(definitions.ShopKEEPERPerson).toMatchObject({
      rel: 'KEEPER',
      cardinality: 'ManyToOne',
      sourceName: 'shops',
    });
    expect(definitions.Person.properties.shops).toEqual({
      type: 'array',
      items: { $ref: '#/definitions/Shop' },
      $link: '#/definitions/ShopKEEPERPerson',
    });
  });

  it('lists each thing that Structr cannot hold', () => {
    expect(toStructrSchema(schemaOf(SHOP), ['Shop']).losses.map(formatLoss)).toEqual(
      expect.arrayContaining([
        'city: the definition is no longer shared: each use gets a copy',
        'Place.region: the option MAXLENGTH is left out',
        'Shop: acl: "Staff" is left out',
        'Shop.venue: the group becomes one String',
        "Shop.onSave: the script runs by Structr's lenient rules",
      ]),
    );
  });

  it('refuses a type that the schema lacks', () => {
    expect(() => toStructrSchema(schemaOf(SHOP), ['Shoop'])).toThrow('the schema declares no type "Shoop"');
  });
});

describe('the import of schema.json', () => {
  const json = (definitions) => JSON.stringify({ definitions }, null, 1);

  it('writes plain files, and names what it leaves out', () => {
    const Book = {
      required: ['isbn'],
      properties: { isbn: { type: 'string', default: '' }, pages: { type: 'integer', default: 'many' } },
      views: { public: ['isbn', 'gone'], ui: ['id'] },
      methods: { onSave: [{ source: 'log(1)' }, { source: 'log(2)' }] },
    };
    const { files, problems } = imported(json({ Book }), schemaOf({ Book: 'public: true' }));
    expect(files.Book).toBe(`public: true
properties:
  isbn: { type: String, notNull: true }
  pages: Integer
views:
  public: [ isbn ]
methods:
  onSave: { strict: false, source: log(1) }
  onSave2: { strict: false, source: log(2) }
`);
    expect(problems).toEqual([
      expect.stringContaining('"default" does not fit'),
      expect.stringContaining('unknown gone'),
    ]);
  });

  it.each([
    ['{"definitions":\n {,}}', /^in:2:3: error/],
    ['['.repeat(100_000), 'nested more than'],
    ['{}', 'this JSON has no object "definitions"'],
    [json({ A: 3 }), 'in:3:3: error: a definition must be an object'],
    [json({ '../x': {} }), 'in:3:3: error: "../x" cannot be the name of a type'],
    [json({ _shared: {} }), '"_shared" cannot be the name of a type'],
    [
      '{"definitions":{"A":{"properties":{\n"__proto__":{"type":"string"}}}}}',
      'in:2:1: error: "__proto__" cannot be',
    ],
    [json({ A: { traits: ['Gone'] } }), /^in:3:3: error: .*"Gone"/],
  ])('refuses bad file %#', (text, expected) => {
    expect(imported(text).problems.find((line) => line.includes('error'))).toMatch(expected);
  });
});
