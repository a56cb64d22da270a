import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Folder } from '../../../src/deployment/folder.ts';
import { readYamlSchema } from '../../../src/deployment/schema/index.ts';
import { printSchema } from '../../../src/deployment/schema/print.ts';
import { Problems } from '../../../src/problems/problems.ts';
import { describeSchema } from '../../../src/schema/describe.ts';
import { folderWith } from '../../sites.ts';

function read(files) {
  const [dir, problems] = [folderWith(Object.fromEntries(files)), new Problems()];
  const schema = readYamlSchema(new Folder(dir, dir, problems), problems);
  expect(problems.list()).toEqual([]);
  return schema;
}

test('a printed schema looks hand-written', () => {
  const files = new Map(
    Object.entries({
      'Post.yaml': `public: true
grants: { Editors: [ read, write ] }
properties:
  title: { type: String, notNull: true }
  author: { to: User, inverse: posts }
  name: { label: Working title }
  venue: { use: address, multiplicity: 0..N }
methods:
  onCreate: log('new')
`,
      '_shared.yaml': `properties:
  city: { type: String, options: { SEARCHABLE: true } }
groups:
  address:
    properties:
      street: String
      town: { use: city }
`,
    }),
  );
  expect(printSchema(read(files))).toEqual(files);
});

const some = (fields, requiredKeys = []) => fc.record(fields, { requiredKeys, noNullPrototype: true });
const pick = fc.constantFrom;
const text = fc.oneof(
  pick('null', 'no', '007', '1.10', 'true', '~', 'a: b', '#x', '[', ' x ', 'a\nb\n', 'ü, }'),
  fc.string({ minLength: 1, maxLength: 90 }).filter((one) => one.trim()),
);
const named = (prefix, value, maxLength) =>
  fc
    .array(value, { maxLength })
    .map((items) => Object.fromEntries(items.map((item, at) => [`${prefix}${at}`, item])));
const options = named('O', fc.oneof(text, some({ value: text, overridable: fc.boolean() }, ['value'])), 2);
const settings = {
  multiplicity: pick('0..1', '1', '0..N', '2..5'),
  label: text,
  hint: text,
  enabled: fc.boolean(),
  options,
};
const script = pick("log('a: b')", '{\n  return 1;\n}');
const plain = fc.oneof(
  pick('String', 'Date[]', 'Markdown'),
  some(
    {
      type: pick('String', 'Integer'),
      ...settings,
      default: fc.oneof(text, fc.array(text)),
      unique: pick(true, 'global', 'instance'),
      overrideMultiplicity: fc.boolean(),
    },
    ['type'],
  ),
  some({ type: pick('Enum[]'), format: pick('a, b'), notNull: fc.boolean(), indexed: fc.boolean() }, [
    'type',
  ]),
  some({ type: pick('Function'), read: script, write: script, strict: fc.boolean() }, ['type', 'read']),
);
const wiring = {
  inverseMany: fc.boolean(),
  cascadeDelete: pick('always', 'none'),
  propagation: some({ read: pick('add') }),
  properties: named('w', plain, 1),
};
const link = some({ to: pick('T0', 'User'), ...settings, ...wiring, rel: pick('LIKES') }, ['to']);
const use = (...names) => some({ use: pick(...names), ...settings }, ['use']);
const groupOf = (member) => ({
  ...settings,
  mode: pick('oneOf', 'anyOf'),
  properties: named('c', member, 3),
});
const inline = (member) => some({ type: pick('Group'), ...groupOf(member) }, ['type', 'properties']);
const child = fc.oneof(
  plain,
  use('value', 'friend'),
  some({ to: pick('Image'), many: fc.boolean() }, ['to']),
);
const methods = named(
  'm',
  fc.oneof(
    script,
    some(
      {
        source: script,
        static: fc.boolean(),
        httpVerb: pick('GET', 'POST'),
        api: pick('public', {}),
        parameters: pick({ from: 'Date' }),
      },
      ['source'],
    ),
  ),
  2,
);
const member = fc.oneof(
  child,
  inline(fc.oneof(child, inline(child))),
  use('box'),
  some({ to: pick('T0'), ...settings, ...wiring }, ['to']),
  some({ use: pick('friend'), ...wiring }, ['use']),
  some({ label: text }, ['label']),
);
const type = some(
  {
    ...{
      public: fc.boolean(),
      authenticated: fc.boolean(),
      label: text,
      options,
      storage: pick('store'),
      methods,
    },
    ...{
      changelog: fc.boolean(),
      grants: pick({ 'Chief editors': ['read'] }),
      views: pick({ teaser: ['id'], none: [] }),
    },
    properties: named('p', member, 5),
  },
  ['properties'],
);
const shared = fc.record({
  properties: fc.record({ value: plain, friend: link }),
  groups: fc.record({ box: some(groupOf(child), ['properties']) }),
  functions: methods,
});
const bothEnds = fc.record({ many: fc.boolean(), label: text, notNull: fc.boolean() });

test('printing and reading gives an equal schema', () => {
  fc.assert(
    fc.property(shared, type, type, bothEnds, bothEnds, (_shared, T0, T1, ours, theirs) => {
      const add = (owner, key, to, inverse, end) => ({
        ...owner,
        properties: { ...owner.properties, [key]: { to, inverse, ...end } },
      });
      const files = {
        _shared,
        T0: add(T0, 'there', 'T1', 'back', ours),
        T1: add(T1, 'back', 'T0', 'there', theirs),
      };
      const schema = read(Object.entries(files).map(([name, data]) => [`${name}.yaml`, data]));
      expect(describeSchema(read(printSchema(schema)))).toEqual(describeSchema(schema));
    }),
    { seed: 5, numRuns: Number(process.env.RUNS ?? 60), endOnFailure: true },
  );
});

test('descriptions differ where schemas do', () => {
  const texts = [
    'a: String\n  b: Date',
    'b: Date\n  a: String',
    'a: String[]\n  b: Date',
    'a: { type: String, label: A }\n  b: Date',
  ];
  const described = (properties) =>
    JSON.stringify(describeSchema(read([['T.yaml', `properties:\n  ${properties}`]])));
  expect(new Set(texts.map(described)).size).toBe(texts.length);
  expect(described('a: { type: String, multiplicity: 0..N }')).toBe(described('a: String[]'));
});
