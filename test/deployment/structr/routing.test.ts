import { expect, test } from 'vitest';
import { exportWith, id, LIBRARY, pages, release } from './exports.ts';

const FILES = {
  ...release('6.0'),
  ...LIBRARY,
  ...pages({
    index: 'not special',
    shut: ['shut', { position: 0, visibleToPublicUsers: false }],
    home: ['home', { position: 1, id: id(1) }],
    book: '<i>book</i> ${current.name}',
    'feed.xml': ['feed', { contentType: 'application/xml' }],
    intro: ['intro', { path: '/docs/intro' }],
    shop: ['${item} ${num}', { id: id(3) }],
    lost: ['lost', { showOnErrorCodes: '403,404' }],
  }),
  'page-paths.json': [
    {
      name: '/buy/{item}/p{num}',
      page: { id: id(3) },
      parameters: [
        { position: 1, valueType: 'Integer', defaultValue: '1' },
        { position: 0, valueType: 'String' },
      ],
    },
  ],
};

test.each([
  ['/', '200 home'],
  ['/index', '200 not special'],
  [`/${id(1)}`, '200 home'],
  ['/home/', '200 home'],
  ['/structr/html/home', '200 home'],
  ['/feed.xml', '200 feed'],
  ['/docs/intro', '200 intro'],
  [`/book/${id(11)}`, '200 <i>book</i> Clay'],
  ['/book/Ida', '200 <i>book</i> Ida'],
  ['/book/Secret', '200 <i>book</i> '],
  ['/buy/jug/p7/more', '200 jug 7'],
  ['/buy/jug/px', '200 jug 1'],
  ['/buy', '200  1'],
  ['/shut', '404 lost'],
  ['/nothing', '404 lost'],
])('%s gives "%s"', async (path, expected) => {
  const response = await (await exportWith(FILES)).fetch(new Request(`http://localhost${path}`));
  expect(`${response.status} ${await response.text()}`).toBe(expected);
});

test('a page is sent with its content type', async () => {
  const site = await exportWith(FILES);
  const typeOf = async (path) =>
    (await site.fetch(new Request(`http://localhost${path}`))).headers.get('content-type');
  expect(await typeOf('/home')).toMatch(/^text\/html; ?charset=utf-8$/i);
  expect(await typeOf('/feed.xml')).toMatch(/^application\/xml/);
});

test('a page of a site is served on its host only', async () => {
  const sites = [{ name: 'a', hostname: 'a.test', pages: ['home'], visibleToPublicUsers: true }];
  const site = await exportWith({ ...FILES, 'sites.json': sites });
  const statusAt = async (host) => (await site.fetch(new Request(`http://${host}/home`))).status;
  expect([await statusAt('a.test'), await statusAt('b.test')]).toEqual([200, 404]);
});
