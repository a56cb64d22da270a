import { afterEach, expect, test, vi } from 'vitest';
import { Recorder } from '../../../src/graph/reads.ts';
import { PageCache } from '../../../src/http/cache/page-cache.ts';
import { rendererOf } from '../../../src/render/renderer.ts';
import { get, siteWith } from '../../sites.ts';
import { ADA, open } from '../accounts/client.ts';

afterEach(() => vi.useRealTimers());

const BLOG = {
  'schema/Post.yaml': 'public: true\nproperties:\n  title: String\n  text: String\n  publicFrom: Date\n',
  'content/data/Post/a.yaml': 'title: A\ntext: one\n',
  'content/data/Post/b.yaml': 'title: B\ntext: two\n',
  'content/pages/list.html': "${join(extract(find('Post'), 'title'), ' ')}",
  'content/pages/post.html': '---\npath: /posts/{slug}\ncurrent: Post\n---\n${current.text}',
};

const rendersOf = (site) => vi.spyOn(rendererOf(site.engine), 'renderPage').mockClear();

/** Those of some paths for which a request renders a page. */
async function rendered(site, paths, init = {}) {
  const found = [];
  for (const path of paths) {
    const renderPage = rendersOf(site);
    await get(site, path, init);
    if (renderPage.mock.calls.length > 0) found.push(path);
  }
  return found;
}

const pageWith = (text, options) => siteWith({ 'content/pages/index.html': text }, options);

test('a kept page has the headers and bytes of a new one, and answers 304 and HEAD', async () => {
  const site = await pageWith("é${setResponseHeader('X-Own', 'yes')}");
  const ask = async (init) => {
    const response = await site.fetch(new Request('http://localhost/', init));
    return {
      status: response.status,
      headers: Object.fromEntries(response.headers),
      text: await response.text(),
    };
  };
  const first = await ask();
  const renderPage = rendersOf(site);
  expect(await ask()).toEqual(first);
  expect(await ask({ method: 'HEAD' })).toEqual({ ...first, text: '' });
  expect(await ask({ headers: { 'If-None-Match': first.headers.etag } })).toMatchObject({
    status: 304,
    text: '',
  });
  expect(renderPage).not.toHaveBeenCalled();
});

test('a write drops the pages that read what it changed, and no others', async () => {
  const site = await siteWith(BLOG);
  const paths = ['/list', '/posts/a', '/posts/b'];
  expect(await rendered(site, [...paths, ...paths])).toEqual(paths);
  await site.evaluate("${set(first(find('Post', 'slug', 'a')), 'text', 'new')}", { as: 'superadmin' });
  expect(await rendered(site, paths)).toEqual(['/posts/a']);
  expect(await get(site, '/posts/a')).toBe('new');
});

test('a page goes when a public date passes', async () => {
  vi.useFakeTimers({ toFake: ['Date'], now: new Date('2030-01-01T00:00:00Z') });
  const site = await siteWith({ ...BLOG, 'content/data/Post/c.yaml': 'title: C\npublicFrom: 2030-01-02\n' });
  expect(await get(site, '/list')).toBe('A B');
  expect(await rendered(site, ['/list'])).toEqual([]);
  vi.setSystemTime(new Date('2030-01-02T00:00:00Z'));
  expect(await get(site, '/list')).toBe('A B C');
});

test('a query that is not read does not count', async () => {
  expect(await rendered(await pageWith('${host}'), ['/?a=1', '/?a=2', '/'])).toEqual(['/?a=1']);
});

test.each(['request.a', 'queryString', 'parameterMap'])('the query counts if %s is read', async (script) => {
  const site = await pageWith(`\${${script}}`);
  expect(await rendered(site, ['/', '/?a=1', '/?a=2', '/?a=1', '/'])).toEqual(['/', '/?a=1', '/?a=2']);
});

test('each host and locale has a page of its own', async () => {
  const site = await pageWith('${host} ${locale}');
  const ask = async (host, language) =>
    (await site.fetch(new Request(`http://${host}/`, { headers: { 'Accept-Language': language } }))).text();
  const answers = [await ask('a.test', 'de'), await ask('b.test', 'de'), await ask('a.test', 'fr')];
  expect(answers).toEqual(['a.test de', 'b.test de', 'a.test fr']);
});

test.each([
  '---\ndontCache: true\n---\ntext',
  '${now}',
  '${rint(5)}',
  '${{ new Date().getTime() }}',
  '${session.a}',
  "${getSessionAttribute('a')}",
  '${remoteAddress}',
  "${getRequestHeader('X-A')}",
  "${getCookie('a')}",
  "${setCookie('a', 'b')}",
  "${setResponseHeader('Set-Cookie', 'a=b')}",
  "${setResponseHeader('Cache-Control', 'private')}",
  '${setResponseCode(202)}',
  "${log('seen')}",
  '${applicationStore.a}',
])('%j is rendered each time', async (text) => {
  const site = await pageWith(text);
  expect((await site.fetch(new Request('http://localhost/'))).ok).toBe(true);
  expect(await rendered(site, ['/'])).toEqual(['/']);
});

test('a signed-in user neither fills the cache nor reads it', async () => {
  const { site } = await open({ 'content/pages/name.html': 'Hello ${me.name}' });
  const headers = { 'X-User': ADA.name, 'X-Password': ADA.password };
  const login = await site.fetch(
    new Request('http://localhost/api/login', { method: 'POST', body: JSON.stringify(ADA) }),
  );
  const cookie = { Cookie: login.headers.getSetCookie()[0].split(';')[0] };
  const answers = [];
  for (const each of [headers, cookie, {}, headers, cookie, {}])
    answers.push(await get(site, '/name', { headers: each }));
  expect(answers).toEqual(['Hello ada', 'Hello ada', 'Hello ', 'Hello ada', 'Hello ada', 'Hello ']);
});

test('site.yaml turns the cache off, and the option wins over it', async () => {
  const files = { ...BLOG, 'content/site.yaml': 'cache: false\n' };
  expect(await rendered(await siteWith(files), ['/list', '/list'])).toHaveLength(2);
  expect(await rendered(await siteWith(files, { cache: true }), ['/list', '/list'])).toHaveLength(1);
});

test('the cache stays within its bytes, and drops the least recently used pages', () => {
  const cache = new PageCache(100_000);
  const put = (key, size) => cache.set(key, { body: Buffer.alloc(size), headers: [] }, new Recorder().reads);
  for (let count = 0; count < 50; count++) {
    put(`page ${count}`, 5000);
    cache.get('page 0');
  }
  put('huge', 20_000);
  expect(cache.bytes).toBeLessThanOrEqual(100_000);
  expect(['page 0', 'page 1', 'page 49', 'huge'].filter((key) => cache.get(key))).toEqual([
    'page 0',
    'page 49',
  ]);
});
