import { describe, expect, test } from 'vitest';
import { exportWith, problemsOf } from './exports.ts';

const withSchema = (definitions, files = {}, methods = []) =>
  exportWith({ 'schema/schema.json': { definitions, methods }, ...files });
const typeOf = (site, name) => site.engine.graph.schema.types.get(name);
const link = (source, rel, target, settings) => ({
  [source + rel + target]: {
    rel,
    $source: `#/definitions/${source}`,
    $target: `#/definitions/${target}`,
    ...settings,
  },
});

test.each([
  [
    { type: 'string', format: '[a-z]+', unique: true, default: '' },
    { type: 'String', format: '[a-z]+', unique: true, default: null },
  ],
  [
    { type: 'string', format: 'date-time', datePattern: '' },
    { type: 'Date', format: undefined },
  ],
  [
    { type: 'string', format: 'date-time', datePattern: 'yyyy' },
    { type: 'Date', format: 'yyyy' },
  ],
  [
    { type: 'string', enum: ['a', 'b'] },
    { type: 'Enum', format: 'a, b' },
  ],
  [{ type: 'string', fqcn: 'com.example.Colour' }, { type: 'String' }],
  [
    { type: 'boolean', default: 'false' },
    { type: 'Boolean', default: 'false' },
  ],
  [
    { type: 'integer', minimum: 1, maximum: 5, exclusiveMaximum: true },
    { type: 'Integer', format: '[1,5[' },
  ],
  [
    { type: 'number', minimum: 0.5, exclusiveMinimum: true },
    { type: 'Double', format: ']0.5,]' },
  ],
  [
    { type: 'long', indexed: true, compound: true },
    { type: 'Long', indexed: true, compound: true },
  ],
  [{ type: 'array', items: { type: 'date' } }, { type: 'Date[]' }],
  [
    { type: 'array', items: { type: 'string', enum: ['a'] } },
    { type: 'Enum[]', format: 'a' },
  ],
  [{ type: 'array', items: { type: 'Byte[]' } }, { type: 'Byte[]' }],
  [
    { type: 'function', readFunction: '{ 1 }', readFunctionWrapJS: false },
    { type: 'Function', read: { wrapInMain: false } },
  ],
  [
    { type: 'script', contentType: 'application/x-cypher', source: 'RETURN 1' },
    { type: 'Cypher', read: { source: { text: 'RETURN 1' } } },
  ],
  [
    { type: 'thumbnail', format: '400,300,true' },
    { type: 'Thumbnail', format: '400,300,true' },
  ],
  [{ type: 'password' }, { type: 'Password' }],
  [{ type: 'encrypted' }, { type: 'Encrypted' }],
])('reads the property %j', async (property, expected) => {
  const site = await withSchema({ Thing: { properties: { p: property }, required: ['p'] } });
  expect(typeOf(site, 'Thing').properties.get('p').definition).toMatchObject({ ...expected, notNull: true });
  expect(problemsOf(site)).toEqual([]);
});

test('reads traits, views in their order, flags and grants', async () => {
  const site = await withSchema({
    Dated: { isAbstract: true, properties: { day: { type: 'string' } }, visibleToPublicUsers: true },
    Note: {
      traits: ['Dated'],
      required: ['name'],
      views: { teaser: ['day', 'id', 'name'] },
      viewOrder: { teaser: 'name, day' },
      grants: { Editors: { read: true, write: true, delete: false } },
      changelogDisabled: true,
    },
  });
  const note = typeOf(site, 'Note');
  expect(note.views.get('teaser')).toEqual(['name', 'day', 'id']);
  expect(note).toMatchObject({ visibleAlways: { public: true }, changelog: false, isAbstract: false });
  expect([...note.grants.get('Editors')]).toEqual(['read', 'write']);
  expect(note.properties.get('name').definition.notNull).toBe(true);
});

test('reads relationships, and names the ends that have no name', async () => {
  const site = await withSchema({
    Author: {},
    Story: {},
    ...link('Author', 'WROTE', 'Story', {
      cardinality: 'OneToMany',
      cascade: { delete: 'sourceToTarget', create: 'always' },
      aclResolution: 'Out',
      aclReadMask: 'Keep',
      aclHiddenProperties: '-price, fee',
      properties: { role: { type: 'string' } },
    }),
    ...link('Story', 'SHOWS', 'Image', {
      $target: 'https://structr.org/v1.1/static/Image',
      targetName: 'pictures',
    }),
  });
  expect(typeOf(site, 'AuthorWROTEStory').relationship.definition).toMatchObject({
    targetName: 'wroteStories',
    sourceName: 'authorWrote',
    manySources: false,
    cascadeDelete: 'sourceToTarget',
    autocreate: 'always',
    propagation: {
      direction: 'sourceToTarget',
      read: 'keep',
      write: 'remove',
      hiddenProperties: ['price', 'fee'],
    },
  });
  expect(typeOf(site, 'AuthorWROTEStory').properties.has('role')).toBe(true);
  expect(typeOf(site, 'Story').properties.get('pictures')).toMatchObject({
    many: true,
    opposite: { many: true },
  });
});

test('runs methods, function properties, counts and projections, with bodies from files', async () => {
  const books = { $ref: '#/definitions/Shelf/properties/books' };
  const site = await withSchema(
    {
      Book: { visibleToPublicUsers: true },
      Shelf: {
        visibleToPublicUsers: true,
        properties: {
          loud: { type: 'function', readFunction: './Shelf/functions/loud.readFunction' },
          total: { type: 'count', format: 'books' },
          titles: { type: 'array', items: books, properties: ['name'] },
        },
        methods: { label: [{ codeType: 'java', source: 'x' }, { source: './Shelf/methods/label.0' }] },
      },
      ...link('Shelf', 'HOLDS', 'Book', { targetName: 'books' }),
    },
    {
      'schema/Shelf/functions/loud.readFunction': 'upper(this.name)',
      'schema/Shelf/methods/label.0': '{ return "shelf " + $.this.name; }',
      'schema/_globalMethods/greet': "'hello'",
      'schema-methods.json': [{ name: 'old', source: "'old'" }],
      'post-deploy.conf': "create('Shelf', 'name', 'top', 'books', merge(create('Book', 'name', 'Clay')))",
    },
    [{ name: 'greet', source: './_globalMethods/greet' }],
  );
  const script =
    'const [s] = $.find("Shelf"); return [s.loud, s.total, s.label(), $.call("greet"), $.call("old")].join()';
  expect(await site.evaluate(`\${{ ${script} }}`)).toBe('TOP,1,shelf top,hello,old');
  expect(await site.evaluate("${first(find('Shelf')).titles}")).toContain('Clay');
  expect(problemsOf(site)).toEqual([]);
});

test('names what it cannot run, and reads no file outside the schema folder', async () => {
  const site = await withSchema(
    {
      Thing: {
        properties: {
          a: { type: 'custom', fqcn: 'com.example.A' },
          b: { type: 'string', validators: ['com.example.B'] },
        },
        methods: {
          far: { source: './../deployment.conf' },
          snake: { source: 'python{ 1 }' },
          twice: [{ source: '1' }, { source: '2' }],
        },
      },
    },
    { 'deployment.conf': '' },
  );
  expect(site.problems.map(({ level, message }) => `${level}: ${message}`)).toEqual([
    'warning: Thing.a is the Java class com.example.A, and is left out',
    'warning: the Java validators of Thing.b are not run: com.example.B',
    'warning: the schema folder has no file "./../deployment.conf", so this script is empty',
    'warning: a script in python cannot be run',
    'warning: the method "twice" has several overloads, of which only the first is called',
  ]);
});

describe("a 3.x schema, which carries Structr's own model", () => {
  const stock = (settings) => ({ isBuiltinType: true, ...settings });
  const text = { type: 'string' };
  const OLD = {
    User: stock({
      $extends: '#/definitions/Principal',
      $implements: ['https://structr.org/v1.1/definitions/User'],
      properties: { isUser: { type: 'boolean' }, localStorage: text, nickname: text },
      methods: { onCreation: { codeType: 'java', source: 'org.structr.X.y();' }, wave: { source: "'hi'" } },
    }),
    Folder: stock({
      $extends: 'org.structr.Tree?typeParameters=a.B',
      properties: { x: { type: 'custom', fqcn: 'org.structr.P' } },
    }),
    Location: stock({ properties: { latitude: { type: 'number' }, city: text } }),
    Mailbox: stock({}),
    Div: stock({ category: 'html', $extends: '#/definitions/DOMElement' }),
    Venue: {
      $extends: '#/definitions/Location',
      $implements: ['#/definitions/Favoritable'],
      views: { public: ['city'] },
    },
    Note: {},
    ...link('Venue', 'IN', 'Note', { targetName: 'city' }),
    ...link('Folder', 'CONTAINS', 'File', { targetName: 'files' }),
    ...link('Mailbox', 'KEEPS', 'File', {}),
    ...link('User', 'FOLLOWS', 'User', { sourceName: 'followers', targetName: 'follows' }),
  };

  test("keeps the author's additions to built-in types, and nothing else of them", async () => {
    const site = await withSchema(OLD);
    const user = typeOf(site, 'User');
    expect(['nickname', 'followers', 'localStorage'].map((name) => user.properties.has(name))).toEqual([
      true,
      true,
      false,
    ]);
    expect([...user.methods.keys(), ...user.lifecycle.onCreate]).toEqual(['wave']);
    expect(['Mailbox', 'Div', 'FolderCONTAINSFile'].filter((name) => typeOf(site, name))).toEqual([]);
    expect(problemsOf(site)).toEqual([]);
  });

  test("loads a built-in type that an author's type extends", async () => {
    const venue = typeOf(await withSchema(OLD), 'Venue');
    expect(venue.lineage.map(({ name }) => name)).toEqual(['NodeInterface', 'Location', 'Venue']);
    expect(venue.properties.get('city').kind).toBe('link');
    expect(venue.views.get('public')).toEqual(['id', 'type', 'name', 'city']);
  });
});
