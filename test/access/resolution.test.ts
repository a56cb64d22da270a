import { expect, test } from 'vitest';
import { explain } from '../../src/access/explain.ts';
import { failureOf, siteOfTypes } from '../typed-sites.ts';

const one = (type, name) => `$.findPrivileged('${type}', 'name', '${name}')[0]`;
const [ANN, SHELF, BOOK] = [one('User', 'ann'), one('Shelf', 's'), one('Book', 'b')];
const RIGHTS = `return ['read', 'write', 'delete'].filter((right) => $.isAllowed(${ANN}, ${BOOK}, right)).join()`;

async function library(propagation, security = '{}') {
  const types = {
    Shelf: `properties: { books: { to: Book, many: true, inverse: shelves, propagation: ${propagation} } }`,
    Book: `changelog: true
properties:
  price: { type: Integer, indexed: true }
  blurb: { type: String, fulltext: true }
  tag: { type: Function, read: "concat('at ', this.price)" }
  author: { to: Author, inverse: books }
  authors: { type: Count, format: author }`,
    Author: 'public: true\nchangelog: true',
  };
  const world = await siteOfTypes(types, { files: { 'content/site.yaml': `security: ${security}` } });
  await world.run(`const author = $.create('Author', { name: 'a' });
    const books = [$.create('Book', { name: 'b', price: 7, blurb: 'kiln', author })];
    $.create('Shelf', { name: 's', owner: $.create('User', { name: 'ann' }), books })`);
  return { ...world, ann: world.as('ann') };
}

test.each([
  ['{ read: keep }', 'read'],
  ['{ read: keep, write: keep, direction: both }', 'read,write'],
  ['{ read: keep, write: keep, direction: in }', ''],
  ['{ delete: add }', 'delete'],
])("with %s a shelf's owner may do this with its books: %s", async (propagation, rights) => {
  expect(await (await library(propagation)).run(RIGHTS)).toBe(rights);
});

test('add needs only read on the node before, keep needs the right itself, and flags do not travel', async () => {
  const { run } = await library('{ read: keep, write: add, delete: keep }');
  await run(`${SHELF}.owner = null; ${SHELF}.visibleToAuthenticatedUsers = true`);
  expect(await run(RIGHTS)).toBe('');
  await run(`$.grant(${ANN}, ${SHELF}, 'read')`);
  expect(await run(RIGHTS)).toBe('read,write');
});

test('a grant on a node stops rights from travelling to it', async () => {
  const { run } = await library('{ read: keep, write: keep }');
  await run(`$.grant(${ANN}, ${BOOK}, 'read')`);
  expect(await run(RIGHTS)).toBe('read');
});

test('site.yaml limits the depth', async () => {
  expect(await (await library('{ read: keep }', '{ resolutionDepth: 0 }')).run(RIGHTS)).toBe('');
  await expect(library('{ read: keep }', '{ resolutionDepth: deep }')).rejects.toThrow(
    'the resolutionDepth "deep" is not a number of links',
  );
});

test('an explanation names the path and the right at its start', async () => {
  const { site, run } = await library('{ read: keep }');
  const { data } = site.scope({ as: 'ann' });
  const book = data.byId(await run(`return ${BOOK}.id`));
  const { allowed, reason } = explain(data, book, 'read');
  expect([allowed, reason.kind, reason.from.stored('name'), reason.holding.kind]).toEqual([
    true,
    'resolution',
    's',
    'owner',
  ]);
  expect(reason.path.map((link) => link.target.id)).toEqual([book.id]);
  expect(explain(data, book, 'write')).toEqual({ allowed: false, reason: { kind: 'noRight' } });
});

test('a hidden property is absent for every reader', async () => {
  const { run, ann } = await library('{ read: keep, write: keep, hiddenProperties: [price, blurb, author] }');
  const author = one('Author', 'a');
  const cases = [
    [`${BOOK}.price`, null, 7],
    [`${BOOK}.tag`, 'at ', 'at 7'],
    [`${BOOK}.authors`, 0, 1],
    [`Object.keys(${BOOK}).includes('price')`, false, true],
    [`$.keys(${BOOK}, 'public').includes('price')`, false, true],
    [`$.toJson(${BOOK}).includes('price')`, false, true],
    ["$.find('Book', 'price', 7).length", 0, 1],
    ["$.cypher('MATCH (b:Book) WHERE b.price = 7 RETURN b').length", 0, 1],
    ["$.cypher('MATCH (a:Author)--(b:Book) RETURN b').length", 0, 1],
    ["$.searchFulltext('Book_blurb_fulltext', 'kiln').length", 0, 1],
    [`${author}.books.length`, 0, 1],
    [`$.incoming(${author}).length`, 0, 1],
    [`$.hasRelationship(${author}, ${BOOK})`, false, true],
    [`$.changelog(${BOOK}, false, 'key', 'price').length`, 0, 1],
    [`$.changelog(${author}, false, 'verb', 'link').length`, 0, 1],
  ];
  for (const [code, hidden, shown] of cases)
    expect.soft([await ann(`return ${code}`), await run(`return ${code}`)], code).toEqual([hidden, shown]);
  for (const act of [`${BOOK}.price = 7`, `${BOOK}.price = 8`, `${BOOK}.author = null`])
    expect((await failureOf(ann(act))).message).toMatch(/^this user may not write Book\.(price|author)$/);
  expect(await ann(`${BOOK}.slug = 'mine'; return ${BOOK}.slug`)).toBe('mine');
});

test('nobody gains a right by linking a foreign node to their own', async () => {
  const { run, ann } = await library('{ read: keep, write: keep }');
  await run("$.create('Book', { name: 'foreign', visibleToPublicUsers: true })");
  expect(await failureOf(ann(`${SHELF}.books.push(${one('Book', 'foreign')})`))).toMatchObject({
    status: 403,
  });
  expect(await ann(`${SHELF}.books.push($.create('Book')); return ${SHELF}.books.length`)).toBe(2);
});

test('ownerless rights cover what visitors created and made visible, but no content and no account', async () => {
  const files = {
    'content/site.yaml': 'security: { ownerless: [read, write] }',
    'content/data/Note/a.yaml': 'name: file',
  };
  const { anonymous } = await siteOfTypes({ Note: 'public: true' }, { files });
  await anonymous(`$.create('Note', { name: 'open' }); $.create('Note', { name: 'shut', visibleToPublicUsers: false });
    $.create('User', { name: 'eve', visibleToPublicUsers: true })`);
  await anonymous(`${one('Note', 'open')}.slug = 'x'`);
  for (const node of [one('Note', 'shut'), one('Note', 'file'), one('User', 'eve')])
    expect(await failureOf(anonymous(`${node}.slug = 'y'`))).toMatchObject({ status: 403 });
  expect(await failureOf(anonymous(`$.delete(${one('Note', 'open')})`))).toMatchObject({ status: 403 });
});
