import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { describeSchema } from '../../../src/schema/describe.ts';
import { exportDefinition } from '../../../src/structure/exchange/export.ts';
import { imported, SHOP, schemaOf } from './schemas.ts';

const PIECES = [
  'a',
  'Ä',
  ' ',
  '"',
  "'",
  '`',
  '${x}',
  ']]>',
  '<!--',
  '*/',
  '//',
  '\\',
  '&amp;',
  '\n',
  '\r',
  '\t',
];
const ODD = ['\u0001', '\u0085', '\u2028', '\uffff', '😀', '#', ': ', '</d>'];
const text = fc
  .array(fc.constantFrom(...PIECES, ...ODD), { maxLength: 5 })
  .map((parts) => `x${parts.join('')}x`);
const some = (fields, requiredKeys = []) => fc.record(fields, { requiredKeys, noNullPrototype: true });
const alias = fc.constantFrom('title', 'firstName', 'last_name', 'a_b', '_x', 'version', 'constructor', 'x2');
const listing = (member) => fc.dictionary(alias, member, { maxKeys: 4, noNullPrototype: true });
const options = some({
  SEARCHABLE: fc.boolean(),
  NOTE: text,
  LOCKED: fc.constant({ value: 3, overridable: false }),
});
const multiplicity = fc.constantFrom('0..1', '1..1', '0..N', '1..N', '2..5');
const labels = { label: text, hint: text };
const script = text.map((words) => `{ return ${JSON.stringify(words)};\n}`);

const value = fc.oneof(
  fc.constantFrom('String', 'String[]', 'Markdown', 'Date', 'Long[]', 'Byte[]', 'Password', 'ZonedDateTime'),
  some({ type: fc.constant('String'), default: text, unique: fc.constantFrom(true, 'type'), ...labels }, [
    'type',
  ]),
  some(
    { type: fc.constantFrom('Boolean', 'Double'), multiplicity, options, acl: text, enabled: fc.boolean() },
    ['type'],
  ),
  some({ type: fc.constant('Integer'), format: fc.constant('[1,5]'), notNull: fc.boolean() }, ['type']),
  some({ type: fc.constantFrom('Enum', 'Enum[]'), format: fc.constant('s, m') }, ['type', 'format']),
);
const child = fc.oneof(
  fc.constantFrom('String', 'Integer[]', { to: 'Image' }, { to: 'Base', many: true }),
  some({ use: fc.constant('city'), multiplicity, ...labels }, ['use']),
);
const group = (member) =>
  some(
    {
      type: fc.constant('Group'),
      properties: listing(member),
      multiplicity,
      mode: fc.constant('oneOf'),
      ...labels,
    },
    ['type', 'properties'],
  );
const member = fc.oneof(
  value,
  value,
  some({ use: fc.constantFrom('city', 'postAddress'), multiplicity, ...labels }, ['use']),
  group(fc.oneof(child, group(child), fc.constant({ use: 'postAddress' }))),
  some({ to: fc.constantFrom('Base', 'BlogPost', 'File', 'User'), many: fc.boolean(), ...labels }, ['to']),
  some({ type: fc.constant('Function'), read: script }, ['type', 'read']),
);
const type = (traits) =>
  some(
    {
      ...{ properties: listing(member), label: text, description: text, public: fc.boolean(), options },
      ...{
        acl: text,
        defaultAcl: text,
        workflow: text,
        multipleAcls: fc.boolean(),
        traits: fc.subarray(traits),
      },
      permissions: fc.subarray(['type', 'instance', 'property', 'step']),
      grants: fc.constant({ Editors: ['read', 'create'] }),
      views: fc.constant({ short: ['name', 'id'] }),
      methods: some({
        onSave: script,
        ping: some({ source: script, static: fc.boolean(), summary: text }, ['source']),
      }),
    },
    ['properties'],
  );
const wiring = some({
  inverse: fc.constant('posts'),
  cascadeDelete: fc.constant('sourceToTarget'),
  properties: fc.constant({ since: 'Date' }),
});
const schemas = fc
  .record({
    _shared: fc.record({
      properties: fc.record({ city: some({ type: fc.constant('String'), options, ...labels }, ['type']) }),
      groups: fc.record({ postAddress: some({ properties: listing(child), ...labels }, ['properties']) }),
    }),
    _functions: some({ greet: script }),
    ...{ Base: type([]), FAQ: type([]), BlogPost: type(['Base', 'FAQ']), wiring, isMutual: fc.boolean() },
  })
  .map(({ wiring: link, isMutual, ...files }) => {
    const add = (name, more) => ({ ...files[name], properties: { ...more, ...files[name].properties } });
    const FAQ = add(
      'FAQ',
      isMutual && { posts: { to: 'BlogPost', many: true, inverse: 'faq', label: 'Posts' } },
    );
    return { ...files, FAQ, BlogPost: add('BlogPost', { faq: { to: 'FAQ', ...link } }) };
  });

function expectRoundTrip(files, format) {
  const schema = schemaOf(files);
  const { text: exported } = exportDefinition(schema, {
    format,
    workflow: true,
    unicode: !!files._functions?.greet,
  });
  const result = imported(exported);
  expect(result.problems.filter((line) => !line.includes('overrides'))).toEqual([]);
  expect(describeSchema(schemaOf(result.files))).toEqual(describeSchema(schema));
}

describe.each(['xml', 'json', 'ts'])('export as %s, then import', (format) => {
  it('gives the shop back', () => expectRoundTrip(SHOP, format));

  it('gives an equal schema', () => {
    fc.assert(
      fc.property(schemas, (files) => expectRoundTrip(files, format)),
      { seed: 5, numRuns: 40 },
    );
  }, 30_000);
});

it('exports something that imports without errors, whatever the types and options', () => {
  const choices = some(
    {
      ...{ format: fc.constantFrom('xml', 'json', 'ts'), types: fc.subarray(['Base', 'FAQ', 'BlogPost']) },
      ...{ dependencies: fc.boolean(), defaultsOnly: fc.boolean(), scripts: fc.boolean() },
    },
    ['format', 'types', 'dependencies'],
  );
  const importsCleanly = (files, chosen) => {
    const { problems } = imported(exportDefinition(schemaOf(files), chosen).text);
    expect(problems.filter((line) => line.includes(' error: '))).toEqual([]);
  };
  fc.assert(fc.property(schemas, choices, importsCleanly), { seed: 7, numRuns: 40 });
}, 30_000);
