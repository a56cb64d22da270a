import { describe, expect, it } from 'vitest';
import { exportDefinition } from '../../../src/structure/exchange/export.ts';
import { formatLoss } from '../../../src/structure/exchange/loss.ts';
import { imported, SHOP, schemaOf } from './schemas.ts';

const shop = schemaOf({ ...SHOP, User: 'properties: { nick: String }' });
const script = (options = {}) => exportDefinition(shop, { format: 'ts', ...options });

describe('an exported script', () => {
  it('reads like this', () => {
    expect(
      script({ types: ['Shop'], deleteExisting: true }).text,
    ).toBe(`import { schemaScript } from 'astro-corbel/core';

const schema = schemaScript();

// Deletion of existing types, with all their instances
schema.deleteType('Shop');
schema.deleteType('Place');

// Shared properties and groups
schema.property('city', {
  type: 'String',
  label: 'City',
  options: { SEARCHABLE: true, MAXLENGTH: { value: 40, overridable: false } },
});
schema.group('address', {
  properties: {
    street: 'String',
    town: { use: 'city' },
  },
});

// Types with their assignments
schema.type('Place', {
  properties: {
    region: { use: 'city', hint: 'Where it is' },
  },
});

schema.type('Shop', {
  label: 'Läden',
  traits: ['Place'],
  public: true,
  acl: 'Staff',
  properties: {
    openSince: { type: 'Date', notNull: true },
    venue: { use: 'address', multiplicity: '0..N' },
    billing: { use: 'address', label: 'Bills' },
    about: 'Markdown',
  },
});

// Assignments that depend on other types
schema.assign('Shop', 'keeper', { to: 'Person', inverse: 'shops' }, { position: 0 });

// Scripts
schema.script('Shop', 'onSave', "log('saved')");

await schema.run();
`);
  });

  it.each([
    ['scripts', false, 'log(', false],
    ['imports', false, 'import ', false],
    ['overwriteScripts', false, 'overwriteScripts: false', true],
    ['deleteExisting', true, 'deleteType', true],
    ['defaultsOnly', true, 'label', false],
    ['systemTypes', true, 'nick', true],
    ['workflow', true, 'Review', true],
    ['unicode', true, 'L\\u00e4den', true],
    ['dependencies', false, 'use:', false],
  ])('follows %s: %s, and still imports', (option, value, words, isThere) => {
    const { text } = script({ [option]: value });
    expect([script().text.includes(words), text.includes(words)]).toEqual([!isThere, isThere]);
    expect(imported(text).problems).toEqual([]);
  });

  it('lists what the options leave out', () => {
    expect(script({ scripts: false }).losses.map(formatLoss)).toEqual([
      expect.stringMatching(/^User: what the schema adds/),
      'Shop: workflow: "Review" is left out',
      'Shop.onSave: the method is left out',
      'greet: the function is left out',
    ]);
  });

  it('sums up groups, dependencies and scripts', () => {
    const { summary } = script({ types: ['Shop'] });
    expect(summary).toMatchObject({ types: ['Place', 'Shop'], groups: ['Shop.venue', 'Shop.billing'] });
    expect(summary.dependencies).toContainEqual({ where: 'Shop.venue.town', kind: 'shared', on: 'city' });
    expect(summary.dependencies).toContainEqual({ where: 'Shop.keeper', kind: 'link', on: 'Person' });
    expect(summary.scripts).toEqual([{ type: 'Shop', name: 'onSave', event: 'onSave' }]);
  });

  it('stands alone without dependencies', () => {
    const { text, losses } = script({ types: ['Shop'], dependencies: false });
    const { files, problems } = imported(text);
    expect([Object.keys(files), problems]).toEqual([['Shop'], []]);
    expect(files.Shop).toContain('region:');
    expect(losses.map(formatLoss)).toContain('Shop.keeper: the link to Person is left out');
  });

  it.each([
    [true, 'saved'],
    [false, 'mine'],
  ])('with overwriteScripts: %s leaves the script that logs %s', (overwriteScripts, word) => {
    const site = schemaOf({ Shop: "methods: { onSave: log('mine'), other: log(1) }" });
    const { files } = imported(script({ overwriteScripts }).text, site);
    expect(files.Shop).toContain(`onSave: log('${word}')\n  other: log(1)`);
  });
});

describe('the import of a script', () => {
  it.each([
    ['process.exit(1);', 'in:2:1: error: this is not a call of the schema builder'],
    ["import 'node:fs';", 'in:2:1: error: this is not a call of the schema builder'],
    ["s.type('A', { label: process.title });", 'in:2:22: error: this is not a literal value'],
    ["s.type('A', { label: `${1}` });", 'in:2:22: error: this is not a literal value'],
    ["s.type('A', { get label() {} });", 'this is not a literal value'],
    ["s.constructor('A');", 'the builder has no method "constructor"'],
    ['s.type(1);', 'these are not the arguments of type. Write type(name, settings?).'],
    ["s.type('../x');", 'in:2:1: error: "../x" cannot be the name of a type'],
    ["s.type('A', { properties: { __proto__: 'String' } });", 'in:2:29: error: "__proto__" cannot be'],
    ["s.type('A', { properties: { x: 'Strng' } });", 'in:2:29: error: no property type "Strng"'],
    ["s.type('A', { properties: { x: { use: 'gone' } } });", 'in:2:34: error: no shared property "gone"'],
    ["s.type('A'); s.type('A');", 'in:2:14: error: "A" is declared twice'],
    ["s.assign('A', 'x', 'String');", 'the script has not declared the type "A"'],
    ["s.deleteType('User');", 'User is built in, and cannot be deleted'],
    ["s.run(); s.type('A');", 'this call comes after run()'],
    ['s.type(', 'in:2:8: error: this is neither XML, JSON nor a schema script'],
    [`s.type('A', ${'['.repeat(50_000)}`, /^in:\d+:\d+: error: /],
  ])('refuses bad script %#', (line, expected) => {
    expect(imported(`const s = schemaScript();\n${line}`).problems[0]).toMatch(expected);
  });
});
