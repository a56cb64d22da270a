import { expect, test } from 'vitest';
import { derivedId } from '../../../src/graph/ids.ts';
import { apiWith, BLOG, fault, titled } from './client.ts';

const ANN = derivedId('Author', 'ann');
const FIRST = derivedId('Post', 'first');
const ID = 'a'.repeat(32);
const _ = undefined;

test('a node is created, changed in part, and deleted', async () => {
  const { send, play } = await apiWith();
  const made = await send('POST /api/Post as ada', { id: ID, title: 'New', rating: 2, author: 'ann' });
  expect([made.status, made.result, made.headers.get('Location')]).toEqual([201, [ID], `/api/Post/${ID}`]);
  await play([
    [`PUT /api/Post/${ID} as ada`, { rating: null, price: 1.5 }, 200, { result: [] }],
    [`GET /api/Post/${ID} as ada`, _, 200, { result: { title: 'New', rating: null, price: 1.5 } }],
    [`PUT /api/Post/${ID}/title as ada`, { title: 'Newer' }, 200],
    [`PATCH /api/${ID} as ada`, '{"big": 9223372036854775807}', 200],
    [
      `GET /api/Post?big=9223372036854775807 as ada`,
      _,
      200,
      '"title":"Newer","rating":null,"big":9223372036854775807',
    ],
    [`PUT /api/Post/${ID} as bob`, { rating: 1 }, 403],
    [`DELETE /api/Post/${ID}`, _, 401],
    [`DELETE /api/Post/${ID} as bob`, _, 403],
    [`DELETE /api/Post/${ID} as ada`, _, 200, { result: [] }],
    [`GET /api/Post/${ID} as ada`, _, 404],
    ['PUT /api/me as ada', { locale: 'de' }, 200],
    ['PUT /api/me as ada', { isAdmin: true }, 403],
  ]);
});

test('bad input is refused with its token', async () => {
  const { play } = await apiWith();
  await play([
    ['POST /api/Post as ada', '{"title":', 400],
    ['POST /api/Post as ada', '"text"', 422, 'a JSON object is needed here'],
    ['POST /api/Post as ada', '', 422, fault('must_not_be_empty', { type: 'Post', property: 'title' })],
    ['POST /api/Post as ada', { title: 'A', rating: 9 }, 422, fault('must_be_in_range', { detail: '[1,5]' })],
    [
      'POST /api/Post as ada',
      { titel: 'A' },
      422,
      { ...fault('unknown_property'), hint: 'Did you mean "title"?' },
    ],
    ['POST /api/Post as ada', '{"__proto__": 1}', 422, fault('unknown_property')],
    ['POST /api/Post as ada', { title: 'A', shout: 'B' }, 422, fault('is_read_only_property')],
    ['POST /api/Post as ada', { title: 'A', author: { name: 'Nobody' } }, 422, fault('object_not_found')],
    ['POST /api/Post as ada', { title: 'A', tags: [{ nmae: 'x' }] }, 422, fault('unknown_property')],
    ['POST /api/Post as ada', { title: 'First' }, 422, fault('already_taken', { existingNodeUuid: FIRST })],
    ['GET /api/Post as ada', _, 200, { result_count: 2 }],
  ]);
});

test('a clash with an unreadable node does not give its id', async () => {
  const { send } = await apiWith();
  const { json, text } = await send('POST /api/Post as ada', { title: 'Unseen' });
  expect(json).toMatchObject(fault('already_taken', { property: 'title' }));
  expect(text).not.toContain(derivedId('Post', 'unseen'));
});

test('`type` selects only a subtype that is open too', async () => {
  const { play } = await apiWith({ ...BLOG, 'schema/Ad.yaml': 'traits: [Author, Secret]\n' });
  await play([
    ['POST /api/Post as ada', { type: 'Review', title: 'R', stars: 4 }, 201],
    ['GET /api/Post?type=Review as ada', _, 200, { result: [{ stars: 4 }] }],
    ['POST /api/Post as ada', { type: 'User', name: 'eve' }, 422, fault('must_be_of_type')],
    ['POST /api/Post as ada', { title: 'T', tags: [{ type: 'User' }] }, 422, fault('must_be_of_type')],
  ]);
});

test('bulk writes are all or nothing', async () => {
  const { send, play } = await apiWith();
  const { result, headers } = await send('POST /api/Post as ada', [{ title: 'A' }, { title: 'B' }]);
  expect([result.length, headers.get('Location')]).toEqual([2, null]);
  await play([
    ['POST /api/Post as ada', [{ title: 'C' }, { title: 'A' }], 422],
    ['PATCH /api/Post as ada', [{ title: 'C' }, { id: ID }], 404],
    ['PATCH /api/Post as ada', [{ title: 'C' }, { id: 7 }], 422],
    ['DELETE /api/Post as ada', _, 403],
    ['DELETE /api/Post?titel=A as ada', _, 400],
    ['GET /api/Post as ada', _, 200, titled('First', 'Second', 'A', 'B')],
    ['PATCH /api/Post as ada', [{ id: result[0], title: 'Z' }, { title: 'C' }], 200],
    ['DELETE /api/Post?title=B;C&_pageSize=1 as ada', _, 200],
    ['GET /api/Post as ada', _, 200, titled('First', 'Second', 'Z')],
  ]);
});

test('nested objects are found, updated or created, and links are written by path', async () => {
  const { play } = await apiWith();
  const details = { 'Structr-Return-Details-For-Created-Objects': 'true' };
  const merge = { 'Structr-Force-Merge-Of-Nested-Properties': 'enabled' };
  const post = { id: ID, title: 'N', author: { handle: 'ann' }, tags: ['clay', { name: 'Glaze' }] };
  const tags = (...names) => ({ result: names.map((name) => ({ name })) });
  await play([
    ['POST /api/Post as ada', post, 201, { result: [{ type: 'Post', id: ID }, { type: 'Tag' }] }, details],
    [`PUT /api/Post/${ID} as ada`, { author: { id: ANN, name: 'Mine' } }, 403],
    [`PUT /api/Post/${ID} as ada`, { tags: [{ name: 'Kiln' }] }, 200, _, merge],
    [`GET /api/Post/${ID}/tags as ada`, _, 200, tags('Clay', 'Glaze', 'Kiln')],
    [`POST /api/Post/${ID}/tags as root`, { name: 'Ash' }, 201],
    [`DELETE /api/Post/${ID}/tags?name=Glaze;Kiln as root`, _, 200],
    ['GET /api/Tag as root', _, 200, tags('Clay', 'Ash')],
    [`PUT /api/Post/${ID}/tags as root`, { any: derivedId('Tag', 'clay') }, 200],
    [`GET /api/Post/${ID}/tags as root`, _, 200, tags('Clay')],
    ['POST /api/Author/ann/posts as ada', { title: 'Guest' }, 201],
    ['GET /api/Author/ann/posts as ada', _, 200, titled('First', 'Second', 'N', 'Guest')],
  ]);
});

test('a relationship type is a collection', async () => {
  const { send, play } = await apiWith();
  const [{ type }] = (await send('GET /api/Post/second/out?domainOnly=true')).result;
  const [id] = (await send('POST /api/Post as root', { title: 'Loose' })).result;
  await play([
    [
      `POST /api/${type} as root`,
      { sourceId: id },
      422,
      fault('must_not_be_empty', { property: 'targetId' }),
    ],
    [`POST /api/${type} as root`, { sourceId: id, targetId: id }, 422, fault('must_be_of_type')],
    [`POST /api/${type} as root`, { sourceId: id, targetId: ANN }, 201],
    [`GET /api/Post/${id}/author as root`, _, 200, { result: { id: ANN } }],
    [`DELETE /api/${type}?sourceId=${id} as root`, _, 200],
    [`GET /api/Post/${id}/author as root`, _, 200, { result: null }],
  ]);
});

test.each(['public', 'all', 'ui', 'custom', 'teaser', 'keys'])(
  'what a GET of the view %s gave can be sent back with one change',
  async (view) => {
    const { send } = await apiWith();
    const post = { id: ID, title: 'Mine', price: 2, date: '2031-03-01T10:00:00.123Z', token: 'hush' };
    await send('POST /api/Post as ada', { ...post, author: 'ann', tags: ['clay'] });
    const everything = async () => (await send('GET /api/Post as root')).result;
    const before = await everything();
    const { result } = await send(`GET /api/Post/${ID}/${view} as ada`);
    for (const title of ['Changed', 'Mine']) {
      const fresh = title === 'Mine' ? {} : result;
      const answer = await send(`PUT /api/Post/${ID} as ada`, { ...fresh, title });
      expect(answer.status, answer.text).toBe(200);
    }
    expect(await everything()).toEqual(before);
  },
);

test('the ETag follows values and links, is the same in all views, and guards writes', async () => {
  const { send, play } = await apiWith();
  await send('POST /api/Post as ada', { id: ID, title: 'Mine' });
  const tag = async (view = '') => (await send(`GET /api/Post/${ID}${view} as ada`)).headers.get('ETag');
  const first = await tag();
  expect(await tag('/teaser')).toBe(first);
  await play([[`GET /api/Post/${ID} as ada`, _, 304, _, { 'If-None-Match': `"x", W/${first}` }]]);
  const saved = await send(`PUT /api/Post/${ID} as ada`, { rating: 2 }, { 'If-Match': first });
  const second = await tag();
  expect([saved.status, saved.headers.get('ETag')]).toEqual([200, second]);
  await play([
    [`PUT /api/Post/${ID} as ada`, { rating: 3 }, 412, _, { 'If-Match': first }],
    [`DELETE /api/Post/${ID} as ada`, _, 412, _, { 'If-Match': first }],
    [`GET /api/Post/${ID} as ada`, _, 200, { result: { rating: 2 } }, { 'If-None-Match': first }],
    ['POST /api/Author as root', { posts: [ID], draft: true }, 201],
  ]);
  expect(await tag()).toBe(second);
  await send('POST /api/Author as root', { posts: [ID] });
  expect(await tag()).not.toBe(second);
});

test('a header keeps a deletion from cascading', async () => {
  const { send, play } = await apiWith({
    'schema/Box.yaml':
      'storage: store\nproperties:\n  toys: { to: Toy, many: true, autocreate: always, cascadeDelete: sourceToTarget }\n',
    'schema/Toy.yaml': 'storage: store\n',
  });
  const [a, b] = (await send('POST /api/Box as root', [{ toys: [{ name: 'a' }] }, { toys: [{ name: 'b' }] }]))
    .result;
  await play([
    [`DELETE /api/Box/${a} as root`, _, 200],
    [`DELETE /api/Box/${b} as root`, _, 200, _, { 'Structr-Cascading-Delete': 'disabled' }],
    ['GET /api/Toy as root', _, 200, { result: [{ name: 'b' }] }],
  ]);
});
