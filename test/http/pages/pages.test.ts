import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { buildSite } from '../../../src/build/build.ts';
import { exportWith, pages, release } from '../../deployment/structr/exports.ts';
import { folderWith, get, siteWith } from '../../sites.ts';
import { ask, member, peek } from './visiting.ts';

const withPages = (byName, files = {}) =>
  siteWith({
    ...Object.fromEntries(Object.entries(byName).map(([name, text]) => [`content/pages/${name}.html`, text])),
    ...files,
  });

test('a page sees the viewer, the query and posted fields', async () => {
  const site = await withPages({ p: '${me.name} ${request.a} ${request.b}' });
  const init = { method: 'POST', body: new URLSearchParams('b=2'), headers: await member(site, 'ada') };
  expect(await get(site, '/p?a=1', init)).toBe('ada 1 2');
});

test('a post that is too large is refused by a page, and one to another URL keeps its body', async () => {
  const site = await withPages(
    { p: 'x' },
    { 'content/site.yaml': 'upload: { maxFileSize: 1, maxRequestSize: 1 }' },
  );
  const post = (path, text) =>
    new Request(`http://localhost${path}`, { method: 'POST', body: new URLSearchParams({ text }) });
  expect((await site.fetch(post('/p', 'x'.repeat(1_100_000)))).status).toBe(413);
  const foreign = post('/other', 'hello');
  expect([(await site.fetch(foreign)).status, await foreign.text()]).toEqual([404, 'text=hello']);
});

describe('the locale', () => {
  const wishes = { Cookie: 'locale=fr', 'Accept-Language': 'es;q=0.5, de-AT, *;q=0.1' };

  test('follows the parameter, user, cookie and browser where the site lists none', async () => {
    const site = await withPages({ p: '${locale}' });
    const ada = await member(site, 'ada');
    await peek(site, "set(first(find('User')), 'locale', 'it')");
    const locale = (path, headers) => get(site, path, { headers });
    expect(await locale('/p?_locale=nl', { ...wishes, ...ada })).toBe('nl');
    expect(await locale('/p?locale=nl', wishes)).toBe('nl');
    expect(await locale('/p', { ...wishes, ...ada })).toBe('it');
    expect(await locale('/p', wishes)).toBe('fr');
    expect(await locale('/p', { ...wishes, Cookie: 'locale=nonsense' })).toBe('de_AT');
    expect((await ask(site, '/p')).headers.get('Vary')).toMatch(/Cookie.*Accept-Language/);
  });

  test('follows the URL alone where the site lists some', async () => {
    const site = await withPages({ p: '${locale}' }, { 'content/site.yaml': 'locales: [en, de, fr]' });
    const paths = ['/p', '/de/p?_locale=fr', '/p?_locale=fr'];
    expect(await Promise.all(paths.map((path) => get(site, path, { headers: wishes })))).toEqual([
      'en',
      'de',
      'fr',
    ]);
  });
});

describe('refusals', () => {
  test('an assert ends a page with its status and that error page, and leaves it out of a build', async () => {
    const site = await withPages({
      a: "secret${assert(false, 403, 'Not you.')}",
      b: "${assert(false, 410, 'Sold.')}",
      403: 'sorry ${statusCode}',
    });
    const [a, b] = [await ask(site, '/a'), await ask(site, '/b')];
    expect([a.status, await a.text(), b.status, await b.text()]).toEqual([403, 'sorry 403', 410, 'Sold.']);
    const out = join(folderWith(), 'dist');
    expect([(await buildSite(site, { out })).ok, existsSync(join(out, 'a'))]).toEqual([true, false]);
  });

  test('an assert ends an exported page too', async () => {
    const site = await exportWith({
      ...release('6.3'),
      ...pages({ p: "<p>${assert(false, 401, 'no')}</p>" }),
    });
    expect((await ask(site, '/p')).status).toBe(401);
  });

  test('a page for members is not found, unless it asks to sign in', async () => {
    const matter = 'visibleToPublicUsers: false\nvisibleToAuthenticatedUsers: true';
    const site = await withPages(
      { a: `---\n${matter}\n---\nA`, b: `---\n${matter}\nsignIn: true\n---\nB` },
      { 'content/site.yaml': 'base: /x' },
    );
    expect((await ask(site, '/x/a')).status).toBe(404);
    expect((await ask(site, '/x/b?q=1')).headers.get('Location')).toBe(
      '/x/admin/sign-in?return=%2Fx%2Fb%3Fq%3D1',
    );
    expect(await get(site, '/x/b', { headers: await member(site, 'ada') })).toBe('B');
  });

  test('an odd verb gets 405', async () => {
    const response = await ask(await withPages({ p: 'x' }), '/p', {}, { method: 'DELETE' });
    expect([response.status, response.headers.get('Allow')]).toEqual([405, 'GET, HEAD, POST, OPTIONS']);
  });

  test('a page of a site is served on its host only', async () => {
    const sites = [{ name: 'Shop', hostname: 'Shop.example', pages: ['p'] }];
    const site = await exportWith({ ...release('6.3'), ...pages({ p: '<p>x</p>' }), 'sites.json': sites });
    expect([(await ask(site, 'http://shop.example:81/p')).status, (await ask(site, '/p')).status]).toEqual([
      200, 404,
    ]);
  });
});

test.each([
  ['always', '/p?q=1', '/p/?q=1'],
  ['always', 'http://localhost//p', '/p/'],
  ['never', '/p/', '/p'],
  ['never', '/', null],
  ['ignore', '/p/', null],
])('with trailingSlash %s, %s leads to %s', async (setting, path, location) => {
  const site = await withPages({ p: 'x', index: 'x' }, { 'content/site.yaml': `trailingSlash: ${setting}` });
  expect((await ask(site, path)).headers.get('Location')).toBe(location);
});

describe('caching', () => {
  const control = async (...request) => (await ask(...request)).headers.get('Cache-Control');

  test('a page is unchanged only while its body is', async () => {
    const schema = { 'schema/Note.yaml': 'public: true\nstorage: store' };
    const site = await withPages({ p: "${size(find('Note'))}" }, schema);
    const held = { 'If-None-Match': (await ask(site, '/p')).headers.get('ETag') };
    expect((await ask(site, '/p', held)).status).toBe(304);
    await peek(site, "create('Note')");
    expect((await ask(site, '/p', held)).status).toBe(200);
    expect((await ask(site, '/p', { 'If-Modified-Since': 'Fri, 01 Jan 2100 00:00:00 GMT' })).status).toBe(
      200,
    );
  });

  test('nothing personal is shared, whatever the page asks for', async () => {
    const lasting = '---\ncacheForSeconds: 60\n---\n';
    const site = await withPages({
      p: lasting,
      own: "${setResponseHeader('Cache-Control', 'public, max-age=9')}",
      cookie: `${lasting}\${setCookie('a', 'b')}`,
      session: `${lasting}\${session.id}`,
    });
    const ada = await member(site, 'ada');
    expect([await control(site, '/p'), await control(site, '/own')]).toEqual([
      'max-age=60, s-maxage=60',
      'public, max-age=9',
    ]);
    for (const request of [['/p', ada], ['/own', ada], ['/cookie'], ['/session'], ['/none']])
      expect(await control(site, ...request)).toMatch(/^private.*no-store/);
  });

  test('HSTS is sent over https only', async () => {
    const site = await withPages({ p: 'x' });
    const [plain, secure] = [await ask(site, '/p'), await ask(site, 'https://localhost/p')];
    expect([plain, secure].map(({ headers }) => headers.get('Strict-Transport-Security'))).toEqual([
      null,
      'max-age=60',
    ]);
    expect(plain.headers.get('X-Frame-Options')).toBe('SAMEORIGIN');
  });
});
