import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CorbelError } from '../../../src/problems/error.ts';
import {
  checkRestQuery,
  compileRestQuery,
  toRestQuery,
  urlParameters,
} from '../../../src/script/rest-query/index.ts';
import { bookshop, plain, scopeWith, snippet, thrownBy } from '../bookshop.ts';

const DUNE = 'Dune; or, Sand';

async function open() {
  const site = await bookshop();
  const run = (text, names = {}) =>
    compileRestQuery(site.engine, snippet(text), { strict: true })(scopeWith(site, names));
  const idOf = (slug) =>
    [...site.engine.graph.indexes.hashed(schema.types.get('Book'), 'slug').get(slug)][0].id;
  const { schema } = site.engine.graph;
  return { site, schema, idOf, run, query: (text, names = {}) => plain(run(text, names)) };
}

test('filters, sorting and paging', async () => {
  const { query } = await open();
  const cases = [
    ['Book', ['Anchor', 'Buoy', DUNE, 'Eddy']],
    ['/structr/rest/Book/teaser?genre=poetry&sort=name&order=desc', ['Buoy', 'Anchor']],
    ['/Book?_sort=genre&_order=asc&_sort=year&_order=desc&_pageSize=3', ['Buoy', 'Anchor', DUNE]],
    ['Book?_sort=nothing&_pageSize=3&_page=2', ['Eddy']],
    ['Book?pageSize=3&_page=9', []],
    ['Book?page=2', ['Buoy']],
    ['Book?name=Buoy;Eddy', ['Buoy', 'Eddy']],
    ['Book?name=O,y&_inexact=1', ['Buoy']],
    ['Book?name=anch&loose=true', ['Anchor']],
    ['Book?name=anchor', []],
    ['Book?year=[1990 TO 1995]', ['Anchor', 'Buoy']],
    ['Book?year=[ TO 1990];[2000 TO ]', ['Anchor', DUNE]],
    ['Book?year=[1990 TO ]&year=[ TO 1994]', ['Anchor']],
    ['Book?published=[1991-01-01T00:00:00Z TO ]', ['Buoy']],
    ['Book?codes=x', ['Buoy']],
    ['Book?codes=x,y', ['Anchor']],
    ['Book?tags=sea&_inexact=1', ['Anchor', 'Buoy']],
    ['Book?author=bo;cy', [DUNE]],
    ['Book?genre=&name=Eddy&', ['Eddy']],
    ['Work?type=Work', []],
    ['me', []],
  ];
  for (const [text, names] of cases) expect.soft(query(text), text).toEqual(names);
});

test('paths lead to one node, its links and its values', async () => {
  const { query, idOf } = await open();
  const a = idOf('a');
  expect(query(`/${a}`)).toEqual(['Anchor']);
  expect(query(`/Work/${a}/ui`)).toEqual(['Anchor']);
  expect(query(`/Tag/${a}`)).toEqual([]);
  expect(query(`/Book/${a}/tags`)).toEqual(['sea', 'sky']);
  expect(query(`/Book/${a}/tags?sort=name&order=desc&pageSize=1`)).toEqual(['sky']);
  expect(query(`/Book/${a}/author`)).toEqual(['Ada']);
  expect(query(`/Book/${a}/genre`)).toEqual([{ genre: 'poetry' }]);
  expect(query(`/Book/${a}/out?domainOnly=true`)).toHaveLength(4);
});

test('an unreadable node is not found, by its id or along a link', async () => {
  const { query, idOf } = await open();
  expect(query(`/Book/${idOf('c')}`)).toEqual([]);
  expect(query(`/Book/${idOf('b')}/sequel`)).toEqual([]);
  expect(query(`/Book/${idOf('d')}/in`)).toEqual([]);
});

test('embedded values fill in filters, bounds, ids and paging', async () => {
  const { query, idOf } = await open();
  expect(query('Book?name=${x}', { x: DUNE })).toEqual([DUNE]);
  expect(query('Book?name=${x}', { x: ['Eddy', 'Buoy'] })).toEqual(['Buoy', 'Eddy']);
  expect(query('Book?name=B${x}y', { x: 'uo' })).toEqual(['Buoy']);
  expect(query('Book?year=[${x} TO ${y}]', { x: '1995', y: null })).toEqual(['Buoy', DUNE]);
  expect(query('Book?genre=${x}&_pageSize=${1}&_page=${y}', { x: null, y: '2' })).toEqual(['Buoy']);
  expect(query('Book/${x}/tags', { x: idOf('b') })).toEqual(['sea']);
});

test('an embedded segment is never a view, a second segment or nothing', async () => {
  const { query, idOf } = await open();
  for (const x of ['teaser', '', null, `${idOf('a')}/tags`, '?name=Buoy'])
    expect(query('Book/${x}', { x })).toEqual([]);
});

test.each([
  ['Bok', 422, 1, 'no type "Bok"', 'Did you mean "Book"?'],
  [
    'Book?gerne=x',
    400,
    6,
    '"gerne" is neither a property of Book nor a built-in parameter',
    'Did you mean "genre"?',
  ],
  ['Book?name=a,b;c', 422, 6, 'the filter "name=a,b;c" mixes "," and ";"', 'Use ";" for either'],
  ['Book?year=[1-2]', 422, 6, '"year=[1-2]" is not a range', 'Write [1 TO 9]'],
  ['Book?genre=[]', 400, 6, 'needs a property that is indexed and has a default', 'genre=[ TO ]'],
  ['Book?${"a"}=b', 400, 6, 'cannot stand for the name of a parameter', 'Write the name out'],
  ['Book?_pageSize=0', 422, 16, 'pageSize must be a whole number from 1, but is "0"', ''],
  ['Book?pin=1', 422, 6, 'Book.pin is secret', ''],
  ['Book?name=${a', 422, 11, 'is never closed', 'Add the missing'],
])('%s is refused when it runs and when it is checked', async (text, status, column, message, hint) => {
  const { run, schema } = await open();
  for (const error of [thrownBy(() => run(text)), ...checkRestQuery(schema, snippet(text)).errors]) {
    expect(error).toMatchObject({ status, location: { column }, message: expect.stringContaining(message) });
    expect(error.hint ?? '').toContain(hint);
  }
  expect(checkRestQuery(schema, snippet(text)).errors).toHaveLength(1);
});

test('the check gives the type of the items and every mistake', async () => {
  const { schema } = await open();
  const { type, errors } = checkRestQuery(schema, snippet('Author/${x}/books?sort=yaer&year=abc&genre=${y}'));
  expect(type.name).toBe('Book');
  expect(errors.map(({ message }) => message)).toEqual([
    'Book has no property "yaer" to sort by',
    expect.stringContaining('Book.year must be'),
  ]);
});

test('in the parameters of a URL, an empty value asks for no value', async () => {
  const { site, schema } = await open();
  const asked = toRestQuery(
    schema.types.get('Book'),
    urlParameters(new URLSearchParams('genre=&_pageSize=5')),
  );
  expect(plain(site.scope({}).data.find(asked.query))).toEqual(['Eddy']);
  expect(asked).toMatchObject({ page: 1, pageSize: 5 });
});

const PIECES = [
  ...'/?&=;,[] ',
  ' TO ',
  'Book',
  'name',
  'year',
  'tags',
  'Buoy',
  '_sort',
  '_page',
  '1',
  'me',
  'ui',
];
const noise = (more = []) =>
  fc.array(fc.constantFrom(...PIECES, ...more), { minLength: 1 }).map((parts) => parts.join(''));

test('whatever is embedded, it is compared as one value', async () => {
  const { query } = await open();
  const property = fc.property(noise(), (x) => {
    expect(query('Book?name=${x}', { x })).toEqual(x === 'Buoy' ? ['Buoy'] : []);
    expect(query('Book?name=Eddy;[${x}', { x })).toEqual(['Eddy']);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('any query gives a list or a located error', async () => {
  const { run, schema } = await open();
  const texts = fc.tuple(
    fc.constantFrom('', 'Book?', 'Book?year='),
    noise(['${x}', '${', '}', '\0', '__proto__']),
  );
  const property = fc.property(texts, (parts) => {
    const text = parts.join('');
    for (const error of checkRestQuery(schema, snippet(text)).errors) expect(error.code).not.toBe('failed');
    try {
      run(text, { x: 'a' });
    } catch (error) {
      expect(error).toBeInstanceOf(CorbelError);
      expect(error.code).not.toBe('failed');
      expect(error.location.file).toBe('query');
    }
  });
  fc.assert(property, { seed: 2, numRuns: 1000 });
});
