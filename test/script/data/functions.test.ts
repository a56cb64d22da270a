import { describe, expect, test } from 'vitest';
import { siteOfTypes } from '../../typed-sites.ts';

const Book = `
public: true
changelog: true
properties:
  year: { type: Integer, indexed: true }
  isbn: { type: String, unique: true }
  pin: Encrypted
  sequel: { to: Book, rel: BEFORE }
`;

async function library() {
  const world = await siteOfTypes({ Book }, { env: { CORBEL_SECRET: 'key' } });
  await world.run(`const dune = $.create('Book', { name: 'Dune', year: 1965, isbn: '1' });
    $.create('Book', 'name', 'Emma', 'year', 1815, 'sequel', dune);
    $.create('Book', { name: 'Undated' })`);
  return world;
}

describe('queries', () => {
  test('StructrScript reads pairs and predicates', async () => {
    const { site } = await library();
    for (const [query, expected] of [
      ["find('Book', 'year', '1965')", 'Dune'],
      ["find('Book', 'name', 'dune')", ''],
      ["search('Book', 'name', 'UN')", 'Dune,Undated'],
      ["find('Book', 'year', null)", 'Undated'],
      ["find('Book', 'year', range(1815, 1965, false))", 'Dune'],
      ["find('Book', equals('year', lt(10000000000)))", 'Dune,Emma'],
      ["find('Book', or(startsWith('name', 'E'), empty('year')))", 'Emma,Undated'],
      ["find('Book', 'name', not(endsWith('a')), contains('name', 'DAT'))", 'Undated'],
      ["find('Book', sort('year'))", 'Emma,Dune,Undated'],
      ["find('Book', sort('sequel.name'), sort('name', true), page(1, 2))", 'Emma,Undated'],
      ["slice(find('Book', sort('name'), page(1, 2)), 1, 9)", 'Emma'],
    ]) {
      expect(await site.evaluate(`\${join(extract(${query}, 'name'), ',')}`), query).toBe(expected);
    }
  });

  test('JavaScript reads objects', async () => {
    const { run } = await library();
    const names = (query) => run(`return $.find('Book', ${query}).map((book) => book.name).join()`);
    expect(await names("{ $or: { year: 1815, name: 'Dune' }, $not: { isbn: '1' } }")).toBe('Emma');
    expect(await names("{ $or: [{ year: 1815, name: 'Dune' }, { isbn: '1' }] }")).toBe('Dune');
    expect(await names('{ year: $.predicate.any([1, 1815]) }')).toBe('Emma');
    expect(await names('{ year: $.predicate.any([]) }')).toBe('');
  });

  test('an id gives one entity of that type or null, and so does a missing id', async () => {
    const { run } = await library();
    const script =
      "const { id } = $.find('Book')[0]; return [$.find('Book', id).name, $.find('User', id), $.find('Book', null)]";
    expect(await run(script)).toEqual(['Dune', null, null]);
  });

  test.each([
    ["'Bok'", 'no type "Bok"'],
    ["'Book', 'dune'", '"dune" is neither an id nor a key with a value'],
    ["'Book', 'yaer', 1", 'Book has no property "yaer"'],
    ["'Book', 'year', 'old'", 'Book.year must be a whole number'],
    ["'Book', $.predicate.gt(1)", 'gt(…) does not say which property it is about'],
    ["'Book', $.predicate.page(0)", 'the page number must be 1 or more, but is "0"'],
  ])('find(%s) is an error', async (args, message) => {
    await expect((await library()).run(`$.find(${args})`)).rejects.toThrow(message);
  });
});

test('getOrCreate needs all values to match, and createOrUpdate a unique one', async () => {
  const { run } = await library();
  const books =
    await run(`$.getOrCreate('Book', { name: 'Dune', year: 1965 }); $.getOrCreate('Book', { name: 'Dune', year: 1 });
    $.createOrUpdate('Book', { isbn: '1', year: 2 }); $.createOrUpdate('Book', { isbn: '9', name: 'Dune', year: 3 });
    return $.find('Book', 'name', 'Dune').map((book) => book.year)`);
  expect(books).toEqual([2, 1, 3]);
});

test('set clears only through an object, and mergeProperties skips null', async () => {
  const { run } = await library();
  const years = await run(`const [dune, emma, undated] = $.find('Book');
    $.set(dune, 'year', null); $.set(emma, { year: null });
    $.mergeProperties(emma, dune, 'year'); $.mergeProperties(dune, undated, 'year');
    return [dune.year, emma.year, undated.year]`);
  expect(years).toEqual([1965, null, 1965]);
});

test('template fills in a mail template, and leaves data as text', async () => {
  const { run, anonymous } = await library();
  await run("$.create('MailTemplate', { name: 'hi', locale: 'de', text: 'Hallo $' + '{this.name}' })");
  const script =
    "const book = $.create('Book', { name: '$' + '{me}' }); return ['de', 'en'].map((locale) => $.template('hi', locale, book))";
  expect(await anonymous(script)).toEqual(['Hallo ${me}', '']);
});

describe('files', () => {
  test('content is written, appended and copied in an encoding', async () => {
    const { run } = await library();
    const copy =
      await run(`const [a, b] = ['a.txt', 'a.txt'].map((name) => $.create('File', { name, parent: $.createFolderPath('/x/y') }));
      a.contentType = 'text/plain'; $.setContent(a, 'ä', 'ISO-8859-1'); $.appendContent(a, 'b'); $.copyFileContents(a, b);
      return [b.path, b.size, b.contentType, $.getContent(b, 'ISO-8859-1'), $.find('Folder').length]`);
    expect(copy).toEqual(['/x/y/a-2.txt', 2, 'text/plain', 'äb', 2]);
  });

  test.each([
    ["$.createFolderPath('/a/../b')", 'Folder.name must match'],
    ["$.create('File', { name: 'a' }); $.createFolderPath('/a/b')", '"/a" is a file'],
    ["$.create('File', { name: 'a', base64Data: '%%' })", 'File.base64Data must be Base64'],
    ["$.setContent($.find('Book')[0], 'x')", 'expected a File, but got a Book'],
    ["$.setContent($.create('File', { name: 'a' }), 'x', 'morse')", '"morse"'],
  ])('%s is an error', async (script, message) => {
    await expect((await library()).run(script)).rejects.toThrow(message);
  });
});

describe('the changelog', () => {
  const DUNE = "$.find('Book')[0]";

  test('has committed changes, but no secret', async () => {
    const { run } = await library();
    await run(`$.set(${DUNE}, { year: 1966, pin: '1234' })`);
    await run(`${DUNE}.year = 1; $.rollbackTransaction()`);
    const log = await run(`return $.changelog(${DUNE}.id)`);
    expect(log.map(({ verb, key, relDir }) => key ?? relDir ?? verb)).toEqual([
      'create',
      'name',
      'year',
      'isbn',
      'in',
      'year',
    ]);
    expect(log.at(-1)).toMatchObject({ verb: 'change', prev: 1965, val: 1966, userId: 'anonymous' });
  });

  test('is filtered and resolved', async () => {
    const { run } = await library();
    expect(await run(`return $.changelog(${DUNE}, false, 'key', 'name', 'key', 'year').length`)).toBe(2);
    expect(await run(`return $.changelog(${DUNE}, false, { timeTo: '2001-01-01' })`)).toEqual([]);
    expect(await run(`return $.changelog(${DUNE}, true, { relType: 'BEFORE' })[0].targetObj.name`)).toBe(
      'Emma',
    );
  });

  test('does not reveal links to unreadable nodes', async () => {
    const { run, anonymous } = await library();
    const links = `return $.changelog(${DUNE}, false, 'verb', 'link').length`;
    expect(await anonymous(links)).toBe(1);
    await run("$.find('Book')[1].draft = true");
    expect(await anonymous(links)).toBe(0);
  });

  test('of a user outlives what they deleted', async () => {
    const { run, as } = await library();
    await run("$.create('User', { name: 'ann', isAdmin: true })");
    await as('ann')("$.delete($.find('Book', 'name', 'Undated'))");
    expect(await run("return $.userChangelog($.find('User')[0])")).toMatchObject([
      { verb: 'delete', type: 'Book' },
    ]);
  });
});
