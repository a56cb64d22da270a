import { beforeAll, expect, test } from 'vitest';
import { BLOG, USERS } from './blog.ts';
import { adminSite, bundle } from './harness.ts';

beforeAll(bundle);

const locationOf = async (answer) => (await answer).headers.get('Location');

test('a visitor is sent to sign in and back, and the API answers 401', async () => {
  const visitor = (await adminSite(BLOG, { admin: false, base: '/shop' })).as();
  expect(await locationOf(visitor.get('/admin'))).toBe('/shop/admin/sign-in');
  expect(await locationOf(visitor.get('/admin/content/Post?q=a'))).toBe(
    `/shop/admin/sign-in?return=${encodeURIComponent('/shop/admin/content/Post?q=a')}`,
  );
  for (const path of ['session', 'home', 'lists/Post', 'library', 'nothing'])
    expect(await visitor.get(path)).toMatchObject({ status: 401, body: { code: 401, reason: 'signed-out' } });
  expect((await visitor.get('/')).body).not.toContain('admin');
});

test('an editor gets a shell that is neither kept nor framed, with assets that are kept for good', async () => {
  const site = await adminSite(BLOG, { users: USERS, base: '/shop' });
  const { headers, body } = await site.as('eve').get('/admin/content/Post');
  expect(headers.get('Cache-Control')).toBe('private, no-store');
  expect(headers.get('Content-Security-Policy')).toMatch(/^default-src 'none'.*frame-ancestors 'none'$/);
  expect(headers.get('Content-Security-Policy')).not.toContain('unsafe');
  const [, path] = /src="\/shop(\/admin\/assets\/main-\w+\.js)"/.exec(body);
  const script = await site.as().get(path);
  expect(script.headers.get('Cache-Control')).toContain('immutable');
  expect(script.body).not.toContain('cm-content');
  const again = await site.as().get(path, undefined, { 'If-None-Match': script.headers.get('ETag') });
  expect(again.status).toBe(304);
  expect((await site.as().get('/admin/assets/licenses.txt')).body).toMatch(
    /react-dom [\d.]+ \(MIT\)\s+MIT License/,
  );
  for (const name of ['main-AAAAAAAA.js', '..%2Fmanifest.json', 'manifest.json'])
    expect((await site.as().get(`/admin/assets/${name}`)).status).toBe(404);
});

test('a member who can only write and delete their comments sees their account instead of the app', async () => {
  const comment = 'public: true\napi: { authenticated: [POST, DELETE] }\ngrants: { Editors: [read, delete] }';
  const site = await adminSite({ ...BLOG, 'schema/Comment.yaml': comment }, { users: USERS });
  const { types } = (await site.as('eve').get('session')).body;
  expect(types.find(({ name }) => name === 'Comment').isContent).toBe(true);
  const { body } = await site.as('max').get('/admin');
  expect(body).toContain('You are signed in as max. There is nothing for you to edit here.');
  expect(body).not.toContain('<script');
});

test("the site's own page at /admin wins, and leaves the app at /admin/home", async () => {
  const site = await adminSite({ 'content/pages/admin.html': '<p>Ours</p>' });
  expect((await site.as('admin').get('/admin')).body).toContain('Ours');
  expect((await site.as('admin').get('/admin/home')).body).toContain('id="app"');
});

test.each([
  ['on loopback', '', {}, undefined, 200],
  ['in production', '', { NODE_ENV: 'production' }, undefined, 403],
  ['behind a proxy', 'trustProxy: true', {}, undefined, 403],
  ['with a public address', '', { CORBEL_URL: 'https://example.org' }, undefined, 403],
  ['on all interfaces', '', {}, false, 403],
  ['on all interfaces while watching', '', { NODE_ENV: 'production' }, true, 200],
  ['switched on', 'admin: { code: true }', { NODE_ENV: 'production' }, false, 200],
  ['switched off', 'admin: { code: false }', {}, true, 403],
])('code for an admin, %s', async (_name, yaml, env, isDevelopment, status) => {
  const site = await adminSite({ 'content/site.yaml': yaml }, { env });
  // This only tells the site an address; the server stays on loopback.
  if (isDevelopment !== undefined) site.live.listensAt('http://0.0.0.0:4321', isDevelopment);
  await site.live.reload();
  const answer = await site.as('admin').get('library');
  expect(answer.status).toBe(status);
  expect((await site.as('admin').get('session')).body.mayCode).toBe(status === 200);
  if (status === 200) expect(answer.body.find(({ name }) => name === 'upper').params).toMatch(/^\(\w+\)$/);
  else expect(answer.body.hint).toBe('Write "admin: { code: true }" into site.yaml.');
});

test('the API refuses editors code, other sites writes, and unknown paths and verbs', async () => {
  const eve = (await adminSite(BLOG, { users: USERS })).as('eve');
  expect(await eve.get('library')).toMatchObject({
    status: 403,
    body: { message: 'only admins may do this' },
  });
  const foreign = await eve.delete('lists/Post', { ids: [] }, { Origin: 'https://other.example' });
  expect(foreign).toMatchObject({ status: 403, body: { message: 'this request comes from another site' } });
  expect((await eve.get('constructor')).body.message).toBe('the admin has no endpoint "constructor"');
  expect((await eve.put('session', {})).status).toBe(405);
  expect((await eve.get('session?_locale=12')).body.message).toBe('"12" is no locale');
});

test('the session describes the types that a user may work on, and no others', async () => {
  const shop = `label: Shop front
grants: { Editors: [read, write] }
properties:
  openSince: { type: Date, hint: The first day, default: 2031-03-01 }
  size: { type: Enum, format: "small, large", notNull: true }
  venue: { use: address, multiplicity: 1..3 }
  keeper: { to: Author, inverse: shops }`;
  const shared =
    'groups:\n  address:\n    properties: { street: { type: String, options: { MULTILINE: true } } }';
  const site = await adminSite(
    { ...BLOG, 'schema/Shop.yaml': shop, 'schema/_shared.yaml': shared },
    { users: USERS },
  );
  const { body } = await site.as('eve').get('session');
  expect(body).toMatchObject({ user: { name: 'eve', isAdmin: false }, mayCode: false });
  expect(
    body.types
      .filter(({ isContent }) => isContent)
      .map(({ name }) => name)
      .sort(),
  ).toEqual(['Author', 'Post', 'Shop']);
  expect(body.types.map(({ name }) => name)).not.toContain('Invoice');
  const type = body.types.find(({ name }) => name === 'Shop');
  expect(type).toMatchObject({ label: 'Shop front', rights: { write: true, create: false, delete: false } });
  expect(type.workflow.steps.map(({ name }) => name)).toEqual(['Edit', 'Live']);
  expect(type.properties.filter(({ isBuiltIn }) => !isBuiltIn)).toMatchObject([
    { label: 'Open since', hint: 'The first day', default: expect.stringMatching(/^2031-03-01/) },
    { choices: ['small', 'large'], min: 1, max: 1 },
    {
      type: 'Group',
      isList: true,
      min: 1,
      max: 3,
      children: [{ name: 'street', options: { MULTILINE: 'true' } }],
    },
    { kind: 'link', target: 'Author', isInverse: false },
  ]);
});

test('an admin through a group is offered and allowed what an admin in person is', async () => {
  const site = await adminSite(BLOG, { users: { gus: ['Editors'] } });
  await site.live.site.evaluate("${set(first(find('Group', 'name', 'Editors')), 'isAdmin', true)}", {
    as: 'superadmin',
  });
  const [gus, admin] = [site.as('gus'), site.as('admin')];
  const offered = async (client) => ({ ...(await client.get('session')).body, user: null });
  expect(await offered(gus)).toEqual(await offered(admin));
  expect((await gus.get('lists/User')).body).toEqual((await admin.get('lists/User')).body);
  const { id } = (await admin.get('session')).body.user;
  expect((await gus.patch(`people/${id}`, { eMail: 'root@example.com' })).status).toBe(200);
});
