import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { recordsOf } from '../../../src/store/records.ts';
import { ADA, open, PASSWORD, wait } from './client.ts';

const BY_HEADER = { 'X-User': 'ada', 'X-Password': PASSWORD };
const COUNTER = {
  'content/pages/count.txt':
    "---\nprerender: false\n---\n${setSessionAttribute('n', concat(session.n, 'x'))}${session.n}",
};
const tokensOf = async (response) => (await response.json()).result;
const bearer = (pair) => ({ Authorization: `Bearer ${pair.access_token}` });

test('signing in sets a safe cookie whose id the store does not hold, and signing out ends it', async () => {
  const { site, browser } = await open();
  const client = browser();
  expect((await client.get('/who.txt')).headers.has('Set-Cookie')).toBe(false);
  const response = await client.post('/structr/rest/login', {
    eMail: ' Ada@Example.org',
    password: PASSWORD,
  });
  expect((await response.json()).result.name).toBe('ada');
  expect(response.headers.get('Set-Cookie')).toMatch(
    /^JSESSIONID=\w{64}; Path=\/; Max-Age=\d+; HttpOnly; SameSite=Lax$/,
  );
  const id = client.cookies.get('JSESSIONID');
  expect(JSON.stringify(recordsOf(site.engine, 'sessions').entries())).not.toContain(id);
  expect(await browser().who({ 'X-StructrSessionToken': id })).toBe('ada@example.org');
  expect((await client.post('/api/logout')).status).toBe(200);
  expect(client.cookies.size).toBe(0);
  expect(await browser().who({ Cookie: `JSESSIONID=${id}` })).toBe('');
});

test('the cookie is Secure on an https site, and keeps to the base', async () => {
  const { browser } = await open({ 'content/site.yaml': 'url: https://example.org/docs' });
  const response = await browser().submit('/docs/api/login', ADA);
  expect(response.headers.get('Set-Cookie')).toMatch(/Path=\/docs;.*Secure$/);
});

test('a session starts with its first value, and keeps it under a new id at sign-in', async () => {
  const client = (await open(COUNTER)).browser();
  await client.get('/count.txt');
  const before = client.cookies.get('JSESSIONID');
  expect(await client.text('/count.txt')).toBe('xx');
  await client.post('/api/login', ADA);
  expect(await client.text('/count.txt')).toBe('xxx');
  expect(await client.text('/count.txt', { Cookie: `JSESSIONID=${before}` })).toBe('x');
});

test.each([
  [
    [50, 50, 61],
    ['ada@example.org', 'ada@example.org', ''],
  ],
  [
    [59, 59, 59, 4],
    ['ada@example.org', 'ada@example.org', 'ada@example.org', ''],
  ],
])('a session ends when it is idle or old: pauses of %j minutes', async (pauses, expected) => {
  const site = await open({
    'content/site.yaml': 'accounts: { lifetimes: { idleSession: 1h, session: 3h } }',
  });
  const client = site.browser();
  await client.post('/api/login', ADA);
  for (const [index, minutes] of pauses.entries()) {
    wait(minutes);
    expect(await client.who()).toBe(expected[index]);
  }
});

test.each([
  "set(data, 'blocked', true)",
  "set(data, 'confirmationKey', 'x')",
  "set(data, 'password', 'another one')",
  'delete(data)',
])('%s shuts a user out on every path at once', async (change) => {
  const { browser, asAdmin } = await open();
  const client = browser();
  await client.post('/api/login', ADA);
  const pair = await tokensOf(await browser().post('/api/token', ADA));
  const ways = () => Promise.all([client.who(), browser().who(bearer(pair)), browser().who(BY_HEADER)]);
  expect(await ways()).toEqual(Array(3).fill('ada@example.org'));
  await asAdmin(`each(find('User'), ${change})`);
  expect(await ways()).toEqual(['', 401, 401]);
  expect((await browser().post('/api/token', { refresh_token: pair.refresh_token })).status).toBe(401);
});

test.each(['cookie', 'token'])('a new password keeps only the %s that set it', async (way) => {
  const { browser } = await open();
  const [first, second] = [browser(), browser()];
  await Promise.all([first, second].map((client) => client.post('/api/login', ADA)));
  const pair = await tokensOf(await browser().post('/api/token', ADA));
  const put = (password) =>
    way === 'cookie'
      ? first.send('PUT', '/api/me', { password })
      : browser().send('PUT', '/api/me', { password }, bearer(pair));
  expect((await (await put('short')).json()).message).toBe('the password must have at least 8 characters');
  expect((await put('a new password')).status).toBe(200);
  expect([await first.who(), await second.who(), await browser().who(bearer(pair))]).toEqual(
    way === 'cookie' ? ['ada@example.org', '', 401] : ['', '', 'ada@example.org'],
  );
});

test('a request under way cannot write once the password has changed', async () => {
  const { browser, setAda, site, ada } = await open();
  const client = browser();
  await client.post('/api/login', ADA);
  const pull = async (controller) => {
    await setAda('password', "'another one'");
    controller.enqueue(Buffer.from('{"name":"eve"}'));
    controller.close();
  };
  const headers = { Cookie: `JSESSIONID=${client.cookies.get('JSESSIONID')}` };
  const init = {
    method: 'PUT',
    headers,
    body: new ReadableStream({ pull }, { highWaterMark: 0 }),
    duplex: 'half',
  };
  expect((await site.fetch(new Request('http://localhost/api/me', init))).status).toBe(401);
  expect(ada.stored('name')).toBe('ada');
});

test('a refresh token works once and is no access token, and signing out revokes both kinds', async () => {
  const { browser } = await open();
  const first = await tokensOf(await browser().post('/api/token', ADA));
  const renew = (pair) => browser().post('/api/token', {}, { 'Refresh-Token': pair.refresh_token });
  expect(await browser().who({ Authorization: `Bearer ${first.refresh_token}` })).toBe(401);
  const second = await tokensOf(await renew(first));
  expect(second).toMatchObject({ token_type: 'Bearer', expiration_date: expect.stringMatching(/^\d{13}$/) });
  expect((await renew(first)).status).toBe(401);
  await browser().post('/api/logout', {}, bearer(second));
  expect([await browser().who(bearer(second)), (await renew(second)).status]).toEqual([401, 401]);
});

test("Structr's hash is replaced at the first login", async () => {
  const { browser, addUser } = await open();
  const sha = (text) => createHash('sha512').update(text).digest('hex');
  const user = await addUser('old', 'old@example.org', {
    salt: 'abcdefgh12345678',
    password: sha(`${sha('corbel')}abcdefgh12345678`),
  });
  const client = browser();
  await client.post('/api/login', { name: 'old', password: 'corbel' });
  expect(await client.who()).toBe('old@example.org');
  expect([user.stored('password').slice(0, 8), user.stored('salt')]).toEqual(['$scrypt$', null]);
});

test("taking someone's name or address as a name does not get in their way", async () => {
  const { browser, asAdmin } = await open();
  for (const [index, name] of ['ada', 'ada@example.org'].entries())
    await asAdmin(
      `create('User', 'name', '${name}', 'eMail', '${index}@example.org', 'password', 'a stranger')`,
    );
  const as = (name, password) => browser().who({ 'X-User': name, 'X-Password': password });
  expect(
    await Promise.all([
      as('ada', PASSWORD),
      as('ada@example.org', PASSWORD),
      as('ada@example.org', 'a stranger'),
    ]),
  ).toEqual(['ada@example.org', 'ada@example.org', 401]);
});

test('failures are limited for a while and by address, and successes are not', async () => {
  const { browser } = await open({ 'content/site.yaml': 'accounts: { limits: { signIn: 2/5m } }' });
  expect(new Set(await Promise.all(Array.from({ length: 5 }, () => browser().who(BY_HEADER))))).toEqual(
    new Set(['ada@example.org']),
  );
  const guess = (password) =>
    browser().post('/api/login', { name: 'ada', password }, { 'X-Forwarded-For': password });
  expect((await Promise.all(['a', 'b', 'c'].map(guess))).map(({ status }) => status).sort()).toEqual([
    401, 401, 429,
  ]);
  expect(Number((await guess(PASSWORD)).headers.get('Retry-After'))).toBeGreaterThan(200);
  expect(await browser('192.0.2.1').who(BY_HEADER)).toBe('ada@example.org');
  wait(6);
  expect((await guess(PASSWORD)).status).toBe(200);
});

test("behind a trusted proxy, limits count by the proxy's word, and IPv6 by network", async () => {
  const { browser } = await open({
    'content/site.yaml': 'trustProxy: true\naccounts: { limits: { wrongKeys: 1/5m } }',
  });
  const statuses = [];
  for (const hops of ['a, 192.0.2.1', 'b, 192.0.2.1', '2001:db8::1', '2001:db8:0:0:5::2'])
    statuses.push((await browser().get('/reset-password?key=x', { 'X-Forwarded-For': hops })).status);
  expect(statuses).toEqual([400, 429, 400, 429]);
});

test.each([
  [{}, 200],
  [{ Origin: 'http://localhost' }, 200],
  [{ Origin: 'https://public.example' }, 200],
  [{ Origin: 'null', 'Sec-Fetch-Site': 'same-origin' }, 200],
  [{ Origin: 'http://other.example' }, 403],
  [{ Origin: 'http://localhost:81', 'Sec-Fetch-Site': 'same-site' }, 403],
  [{ Origin: 'null' }, 403],
  [{ Referer: 'http://other.example/page' }, 403],
  [{ 'Sec-Fetch-Site': 'cross-site' }, 403],
])('a post with %j gets %i', async (headers, status) => {
  const { browser } = await open({}, { env: { CORBEL_URL: 'https://public.example' } });
  expect((await browser().post('/api/logout', {}, headers)).status).toBe(status);
});

test.each([
  [true, 200, 200],
  [false, 403, 200],
])(
  'with CORS credentials %s, that origin gets %i for a session and %i for a token',
  async (credentials, ...statuses) => {
    const cors = `cors: { origins: [https://app.example], credentials: ${credentials} }`;
    const { browser } = await open({ 'content/site.yaml': cors });
    for (const [index, path] of ['/api/login', '/api/token'].entries()) {
      const response = await browser().post(path, ADA, { Origin: 'https://app.example' });
      expect([response.status, response.headers.has('Set-Cookie')]).toEqual([statuses[index], credentials]);
    }
  },
);

test('onStructrLogin and onStructrLogout get the user', async () => {
  const lines = [];
  const hook = (name) => `  ${name}: "log('${name} ', retrieve('user').name)"`;
  const schema = ['functions:', hook('onStructrLogin'), hook('onStructrLogout')].join('\n');
  const client = (
    await open({ 'schema/_shared.yaml': schema }, { log: (line) => lines.push(line) })
  ).browser();
  await client.post('/api/login', ADA);
  await client.post('/api/logout');
  expect(lines).toEqual(['onStructrLogin ada', 'onStructrLogout ada']);
});
