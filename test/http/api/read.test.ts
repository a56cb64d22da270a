import { expect, test } from 'vitest';
import { derivedId } from '../../../src/graph/ids.ts';
import { apiWith, BLOG, fault, titled } from './client.ts';

const FIRST = derivedId('Post', 'first');
const UNSEEN = derivedId('Post', 'unseen');
const _ = undefined;

test('paths name collections, nodes, related nodes, links and views', async () => {
  const { play } = await apiWith();
  await play([
    ['GET /structr/rest/Post', _, 200, { ...titled('First', 'Second'), result_count: 2, page_count: 1 }],
    [`GET /api/Post/${FIRST}`, _, 200, { result: { title: 'First', author: { name: 'Ann' } } }],
    ['GET /api/Post/first/', _, 200, { result: { id: FIRST, date: '2031-03-01T00:00:00+0000' } }],
    [`GET /api/${FIRST}`, _, 200, { result: { shout: 'FIRST', codes: [] } }],
    [`GET /api/${FIRST}/tags`, _, 200, { result: [{ name: 'Clay' }] }],
    ['GET /api/Post/teaser', _, 200, '"result":[{"title":"First"},{"title":"Second"}]'],
    ['GET /api/Post/first/author', _, 200, { result: { name: 'Ann' }, result_count: 1 }],
    ['GET /api/Post/first/title', _, 200, { result: { title: 'First' } }],
    ['GET /api/Author/ann/posts/teaser?_sort=rating&_order=desc', _, 200, titled('Second', 'First')],
    ['GET /api/Post/first/out?domainOnly=true', _, 200, { result: [{ sourceId: FIRST }, {}] }],
    ['GET /api/Post/first/in', _, 200, { result: [] }],
    [`GET /api/Tag/${FIRST}`, _, 404],
    ['GET /api/Post/first/nothing', _, 404],
    ['GET /api/Psot', _, 404, { code: 404, hint: 'Did you mean "Post"?' }],
    ['GET /api/constructor', _, 404],
    ['GET /api/Secret', _, 401],
    ['GET /api/Secret as ada', _, 401],
    ['GET /api/Secret as root', _, 200],
    ['PUT /api/Post', {}, 405],
    ['POST /api/Post/first', {}, 405],
    ['GET /api/me', _, 401],
    ['GET /api/me as ada', _, 200, { result: { name: 'ada', isUser: true } }],
    ['GET /api/me/all as ada', _, 200, { result: { isAdmin: false } }],
    ['GET /api/_schema', _, 401],
    ['GET /api/_schema as root', _, 200, '"url":"/Post"'],
    [
      'GET /api/_schema/Post as root',
      _,
      200,
      { result: [{ views: { teaser: { title: { unique: true } } } }] },
    ],
    ['GET /api/_schema/Post/teaser as root', _, 200, { result: [{ jsonName: 'title', notNull: true }] }],
  ]);
});

test('parameters filter, sort and page', async () => {
  const { play } = await apiWith();
  await play([
    ['GET /api/Post?title=First', _, 200, titled('First')],
    ['GET /api/Post?title=SEC&_inexact=1', _, 200, titled('Second')],
    ['GET /api/Post?rating=[4 TO ]', _, 200, titled('Second')],
    ['GET /api/Post?tags=clay', _, 200, titled('First')],
    ['GET /api/Post?date=', _, 200, titled('Second')],
    [
      'GET /api/Post?_pageSize=1&_page=2',
      _,
      200,
      { ...titled('Second'), page: 2, page_size: 1, page_count: 2 },
    ],
    ['GET /api/Post?pageSize=1&page=9', _, 200, { result: [], result_count: 2 }],
    ['GET /api/Post?titel=x', _, 400, { hint: 'Did you mean "title"?' }],
    ['GET /api/Post?rating=abc', _, 422, fault('must_be_numerical')],
    ['GET /api/Post?_outputNestingDepth=deep', _, 422, 'must be a whole number'],
  ]);
});

test('depth, Accept and Range shape the output', async () => {
  const { play } = await apiWith();
  await play([
    ['GET /api/Post/first?_outputNestingDepth=0', _, 200, '"author":{},"tags":[]'],
    ['GET /api/Post/first?_outputNestingDepth=99999', _, 200],
    ['GET /api/Post/first/all', _, 200, '"type":"Author","name":"Ann"}'],
    ['GET /api/Post/first/all?_outputReductionDepth=1', _, 200, '"handle":"ann"'],
    ['GET /api/Post/first?_serializeNulls=false', _, 200, '"rating":3,"date"'],
    [
      'GET /api/Post/first',
      _,
      200,
      '{"title":"First","rating":3}',
      { Accept: 'application/json;properties=title,rating' },
    ],
    ['GET /api/Author/ann', _, 200, { result: { posts: [{ title: 'Second' }] } }, { Range: 'posts=1-5' }],
    ['GET /api/Post/first/teaser', _, 200, '&quot;title&quot;: &quot;First', { Accept: 'text/html,*/*' }],
  ]);
});

test('an unreadable node answers as an absent one does', async () => {
  const { send, play } = await apiWith();
  const absent = 'f'.repeat(32);
  for (const path of [
    '/api/Post/ID',
    '/api/ID',
    '/api/Post/ID/author',
    '/api/ID/out',
    '/api/Author?posts=ID',
  ]) {
    const shown = async (id) => {
      const { status, text } = await send(`GET ${path.replace('ID', id)}`);
      return [status, text.replace(id, '').replace(/"\d\.\d{9}"/g, '')];
    };
    expect(await shown(UNSEEN)).toEqual(await shown(absent));
  }
  await play([
    ['GET /api/Post/unseen', _, 404],
    ['GET /api/Author/ann/posts?_pageSize=1', _, 200, { result_count: 2 }],
    ['GET /api/Author/ann/in', _, 200, { result_count: 2 }],
  ]);
  expect((await send('GET /api/Secrte')).json.hint).toBeUndefined();
});

test('an Encrypted value shows only in a view that names it, and never filters', async () => {
  const { send, play } = await apiWith();
  const [id] = (await send('POST /api/Post as ada', { title: 'Keyed', token: 'hush' })).result;
  for (const view of ['public', 'all', 'custom', 'ui'])
    expect((await send(`GET /api/Post/${id}/${view} as ada`)).text).not.toMatch(/hush|token/);
  await play([
    [`GET /api/Post/${id}/keys as ada`, _, 200, { result: { token: 'hush' } }],
    [`GET /api/Post/${id}/token as ada`, _, 404],
    ['GET /api/Post?token=hush as root', _, 422],
    ['GET /api/Post?_sort=token as root', _, 422],
    ['GET /api/User?password=x as root', _, 422],
  ]);
});

test('a list stops at the soft limit unless that is lifted', async () => {
  const rows = Array.from({ length: 10_001 }, (_, at) => `r${at}`).join('\n');
  const { send } = await apiWith({
    'schema/Row.yaml': 'public: true\nviews: { public: [slug] }\n',
    'content/data/Row.csv': `slug\n${rows}\n`,
  });
  const { json } = await send('GET /api/Row');
  expect(json).toMatchObject({ result_count: 10_001, info: { limit: 10_000 } });
  expect(json.result).toHaveLength(10_000);
  expect((await send('GET /api/Row?_disableSoftLimit=true')).result).toHaveLength(10_001);
});

test('HEAD has no body, OPTIONS needs no grant, and no cache keeps an answer', async () => {
  const { send } = await apiWith();
  expect(await send('HEAD /api/Post')).toMatchObject({ status: 200, text: '' });
  const options = await send('OPTIONS /api/Secret');
  expect([options.status, options.headers.get('Allow')]).toEqual([
    200,
    'GET, POST, PATCH, DELETE, HEAD, OPTIONS',
  ]);
  const { headers, json } = await send('GET /api/Post as ada');
  expect(headers.get('Cache-Control')).toBe('private, no-store');
  expect(headers.get('Vary')).toMatch(/Authorization, Cookie/);
  expect(json.query_time).toMatch(/^\d+\.\d{9}$/);
});

test("the locale is the best of the site's own", async () => {
  const { play } = await apiWith({
    'content/site.yaml': 'locales: [en, de]\n',
    'schema/Word.yaml': 'public: true\nproperties:\n  text: { type: String, options: { MULTILANG: true } }\n',
    'content/data/Word/hi.yaml': 'text: { en: Hello, de: Hallo }\n',
  });
  await play([
    ['GET /api/Word/hi', _, 200, 'Hello'],
    ['GET /api/Word?_locale=de-AT', _, 200, 'Hallo', { 'Accept-Language': 'en' }],
    ['GET /api/Word/hi', _, 200, 'Hallo', { 'Accept-Language': 'fr, en;q=0.2, de-CH;q=0.8' }],
  ]);
});

test("the API lies under the base, and leaves the site's own pages their paths", async () => {
  const files = {
    ...BLOG,
    'content/pages/api/guide.html': '<p>Guide</p>',
    'content/files/api/a.txt': 'plain',
  };
  const { play } = await apiWith(files, { base: '/docs' });
  await play([
    ['GET /docs/api/Post/first', _, 200],
    ['GET /docs/api/guide', _, 200, 'Guide'],
    ['GET /docs/api/a.txt', _, 200, 'plain'],
    ['GET /docs/api/other', _, 404, { code: 404 }],
    ['GET /api/Post', _, 404],
  ]);
});

test('an answer that would grow without bound is refused', async () => {
  const slugs = Array.from({ length: 12 }, (_, at) => `n${at}`);
  const { play } = await apiWith(
    {
      'schema/Knot.yaml':
        'public: true\nproperties: { next: { to: Knot, many: true } }\nviews: { public: [next] }\n',
      'content/data/Knot.json': slugs.map((slug) => ({ slug, next: slugs })),
    },
    { timeLimit: 60_000 },
  );
  await play([['GET /api/Knot?_outputNestingDepth=99', _, 422, 'more than 250000 objects']]);
});

test("a stranger's account fields neither show nor filter", async () => {
  const { site, send, play } = await apiWith({ 'schema/User.yaml': 'authenticated: true\n' });
  await send('GET /api/me as bob');
  const bob = "first(find('User', 'name', 'bob'))";
  await site.evaluate(`\${set(${bob}, 'eMail', 'bob@example.org')}`, { as: 'superadmin' });
  const { text, result } = await send('GET /api/User/all?name=bob as ada');
  expect(text).not.toContain('bob@');
  expect((await send('GET /structr/csv/User/all as ada')).text).not.toContain('bob@');
  await play([
    ['GET /api/User?eMail=bob@example.org as ada', _, 200, { result_count: 0 }],
    [`GET /api/User/${result[0].id}/eMail as ada`, _, 200, { result: { eMail: null } }],
    ['GET /api/me/eMail as bob', _, 200, 'bob@'],
  ]);
});
