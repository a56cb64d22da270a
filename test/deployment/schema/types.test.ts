import { expect, test } from 'vitest';
import { read } from '../content/read.ts';

const post = (text, files = {}) => read({ 'schema/Post.yaml': text, ...files });

test('the settings of a type are read', () => {
  const { schema, problems } = post(
    `public: true
storage: store
grants: { Editors: [read, create] }
api: { authenticated: [get, POST] }
traits: Seo
changelog: true
views: { teaser: [id, keywords] }`,
    { 'schema/Seo.YML': 'abstract: true\nproperties:\n  keywords: String[]' },
  );
  expect(problems).toEqual([]);
  const type = schema.types.get('Post');
  expect(type).toMatchObject({
    visibleByDefault: { public: true, authenticated: true },
    storage: 'store',
    grants: new Map([['Editors', new Set(['read', 'create'])]]),
    api: { authenticated: ['GET', 'POST'] },
    changelog: true,
    isAbstract: false,
  });
  expect(type.views.get('teaser')).toEqual(['id', 'keywords']);
  expect(type.properties.get('keywords').isList).toBe(true);
});

test.each([
  ['{ type: String, required: true, unique: yes }', { notNull: true, unique: true }],
  ['{ type: String, default: 01067, dbName: old }', { default: '01067', dbName: 'old' }],
  ['{ type: Integer, format: [1, 5] }', { format: '[1,5]' }],
  ['{ type: Enum, values: [yes, no] }', { format: 'yes, no' }],
  ['{ type: Cypher, format: "MATCH (n) RETURN n" }', { read: { source: { text: 'MATCH (n) RETURN n' } } }],
  ['{ type: Function, read: upper(this.name) }', { read: { strict: true } }],
  ['{ type: String, multilang: true }', { options: { MULTILANG: { value: 'true' } } }],
  [
    '{ type: String, options: { a: { value: 1, overridable: no } } }',
    { options: { A: { value: '1', overridable: false } } },
  ],
])('the property %s is read', (text, expected) => {
  const { schema, problems } = post(`properties:\n  a: ${text}`);
  expect(problems).toEqual([]);
  expect(schema.types.get('Post').properties.get('a').definition).toMatchObject(expected);
});

test('a shared property is one definition under each alias', () => {
  const { schema, problems } = post('properties:\n  from: { use: city }\n  dest: { use: city }', {
    'schema/_shared.yaml': 'properties:\n  city: String',
  });
  const { properties } = schema.types.get('Post');
  expect(problems).toEqual([]);
  expect(properties.get('from').definition).toBe(properties.get('dest').definition);
});

test('methods are text, settings or files, and functions come from two files', () => {
  const { schema, problems } = post(
    `methods:
  onCreate: log('new')
  teaser: { source: ./scripts/teaser.js, static: true, raw: true, httpVerb: get, parameters: { n: Integer } }
  old: { source: "1", wrapJsInMain: false, parameters: [{ name: day, parameterType: Date }] }`,
    {
      'schema/scripts/teaser.js': '// Short.\nreturn 1; // one',
      'schema/_functions.yaml': 'one: "1"',
      'schema/_shared.yaml': 'functions: { two: "2" }',
    },
  );
  expect(problems).toEqual([]);
  const { methods, lifecycle } = schema.types.get('Post');
  expect(lifecycle.onCreate[0].script.source.text).toBe("log('new')");
  const teaser = methods.get('teaser');
  expect(teaser).toMatchObject({
    isStatic: true,
    returnRawResult: true,
    httpVerb: 'GET',
    parameters: [{ name: 'n', type: 'Integer' }],
  });
  const { source } = teaser.script;
  expect(source.text).toBe('{// Short.\nreturn 1; // one\n}');
  expect(source.locate(source.text.indexOf('return'))).toEqual({
    file: 'schema/scripts/teaser.js',
    line: 2,
    column: 1,
  });
  expect(methods.get('old')).toMatchObject({
    script: { wrapInMain: false },
    parameters: [{ name: 'day', type: 'Date' }],
  });
  expect([...schema.functions.keys()]).toEqual(['two', 'one']);
});

test.each([
  ['propertis: {}', '1:1: error: the type Post has no setting "propertis". Did you mean "properties"?'],
  ['properties: { a: { type: String, notnull: true } }', 'Did you mean "notNull"?'],
  ['properties: { a: { type: Enum, format: small, large } }', 'a value with a comma needs quotes'],
  [
    'properties: { first-name: String }',
    '"first-name" cannot be the name of a property. Name it "firstName".',
  ],
  [
    'properties: { a: [String] }',
    'the property "a" has no type. Write "a: String", "a: String[]" for a list',
  ],
  ['properties: { a: { type: String, read: "1" } }', '"read" has no meaning for the type String'],
  ['properties: { a: { type: String, unique: maybe } }', '"unique" cannot be "maybe"'],
  ['properties: { a: { use: city } }', 'no shared property "city"'],
  ['properties: { a: { type: String, multiplicity: 3..2 } }', '"3..2" is no multiplicity'],
  ['grants: { Editors: [wirte] }', 'cannot be "wirte". Did you mean "write"?'],
  [
    'methods:\n  a: { return $.this.name; }',
    '2:6: error: a script must be text, but YAML reads this as a map. Put it in quotes',
  ],
  ['methods:\n  a: { static: true }', 'the method "a" has no source'],
  ['methods:\n  a: ./../site.yaml', 'no file "./../site.yaml" in the schema folder'],
])('%j is an error', (text, message) => {
  expect(post(text, { 'site.yaml': '' }).problems).toEqual([expect.stringContaining(message)]);
});

test('a file must be named after a type', () => {
  expect(read({ 'schema/blog-post.yaml': '' }).problems).toEqual([
    'schema/blog-post.yaml:1:1: error: "blog-post" cannot be the name of a type. Name the file BlogPost.yaml.',
  ]);
});
