import { describe, expect, test } from 'vitest';
import { failureOf, siteOfTypes } from '../typed-sites.ts';

describe('a broken schema', () => {
  test.each([
    ['properties:\n  v: Strng', 2, 'no property type "Strng"'],
    ['properties:\n  v: { type: Integer, format: "1..5" }', 2, '"1..5" is not an interval'],
    ['properties:\n  v: { type: String, format: "(a" }', 2, '(a'],
    ['properties:\n  v: { type: Integer, default: many }', 2, 'the default of A.v must be a whole number'],
    ['properties:\n  v: { type: Encrypted, unique: true }', 2, '"v" cannot be unique'],
    ['properties:\n  v: { to: Nowhere }', 2, 'the unknown type "Nowhere"'],
    ['properties:\n  owner: String', 2, 'A.owner is built in'],
    ['traits: [User]\nproperties:\n  password: String', 3, 'A.password is built in'],
    ['traits: [A]', 1, 'traits form a cycle: A → A'],
    ['views:\n  short: [nme]', 2, 'lists the unknown "nme"'],
  ])('%j is a located error', async (A, line, message) => {
    const { problems } = await failureOf(siteOfTypes({ A }));
    expect(problems).toMatchObject([
      { message: expect.stringContaining(message), location: { file: 'schema/A.yaml', line } },
    ]);
  });
});

describe('traits', () => {
  const types = {
    A: `
abstract: true
properties: { v: { type: String, default: a }, w: Integer }
views: { short: [v] }
methods: { who: "'a'", onCreate: "log('A')" }`,
    B: `
properties: { v: { type: String, default: b } }
methods: { who: "'b'", onCreate: "log('B')" }`,
    C: 'traits: [A, B]\nviews: { short: [w] }\nmethods: { onCreate: "log(\'C\')" }',
  };

  test('the later one wins, views add up, and all lifecycle methods run', async () => {
    const { run, logs } = await siteOfTypes(types);
    const found = await run(
      "const c = $.create('C', { w: 1 }); return [c.who(), JSON.parse($.toJson(c, 'short'))]",
    );
    expect(found).toEqual(['b', { v: 'b', w: 1 }]);
    expect(logs).toEqual(['A', 'B', 'C']);
  });

  test('a query finds subtypes, oldest first, and an abstract type has no instances', async () => {
    const { run } = await siteOfTypes(types);
    await run("for (const type of ['C', 'B', 'C']) $.create(type)");
    expect(await run("return $.find('B').map((node) => node.type)")).toEqual(['C', 'B', 'C']);
    await expect(run("$.create('A')")).rejects.toThrow('there can be no node of the type A');
  });

  test('scripts can ask for the relatives of a type', async () => {
    const { run } = await siteOfTypes(types);
    const found = await run(
      "return [$.ancestorTypes('C'), $.ancestorTypes('C', ['A']), $.inheritingTypes('A')]",
    );
    expect(found).toEqual([['B', 'A'], ['B'], ['C']]);
  });
});

describe('views', () => {
  const types = {
    Book: `
properties:
  pin: Encrypted
  size: { type: Enum, values: [s, l], notNull: true, default: s }
  author: { to: Author, inverse: books }
views: { deep: [name, author], own: [author] }`,
    Author: 'views: { deep: [name, books] }',
  };
  const json = async (args) => {
    const { run } = await siteOfTypes(types);
    const book = "$.create('Book', { name: 'B', author: $.create('Author', { name: 'A' }) })";
    return run(`return JSON.parse($.toJson(${book}, ${args}))`);
  };

  test('public holds the declared properties but no secret', async () => {
    expect(Object.keys(await json("'public'"))).toEqual(['id', 'type', 'name', 'slug', 'size', 'author']);
  });

  test.each(['custom', 'ui', 'all'])('%s shrinks nested nodes', async (view) => {
    expect(Object.keys((await json(`'${view}'`)).author)).toEqual(['id', 'type', 'name']);
  });

  test('a node nested in itself shrinks', async () => {
    expect((await json("'deep'")).author.books).toEqual([
      { id: expect.any(String), type: 'Book', name: 'B' },
    ]);
  });

  test('below the depth, a node is {} and a list []', async () => {
    expect(await json("'deep', 0")).toEqual({ name: 'B', author: {} });
    expect(await json("'deep', 1")).toEqual({ name: 'B', author: { name: 'A', books: [] } });
  });

  test('a type without the view is {}, and a view that no type has an error', async () => {
    expect(await json("'own'")).toEqual({ author: {} });
    await expect(json("'depe'")).rejects.toMatchObject({
      message: 'no view "depe"',
      hint: 'Did you mean "deep"?',
    });
  });

  test('scripts can describe types and properties', async () => {
    const { run } = await siteOfTypes(types);
    expect(await run("return [$.enumInfo('Book', 'size'), $.enumInfo('Book', 'size', true)]")).toEqual([
      [{ value: 's' }, { value: 'l' }],
      ['s', 'l'],
    ]);
    expect(await run("return $.propertyInfo('Book', 'size')")).toMatchObject({
      type: 'Enum',
      notNull: true,
      defaultValue: 's',
    });
    expect(await run("return $.typeInfo('Author', 'deep')")).toMatchObject([
      { jsonName: 'name' },
      { jsonName: 'books', isCollection: true, relatedType: 'Book' },
    ]);
    expect(await run("return $.typeInfo('BookAUTHORAuthor')")).toMatchObject([
      { isRel: true, relInfo: { targetMultiplicity: '1' } },
    ]);
  });
});
