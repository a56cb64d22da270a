import { expect, test } from 'vitest';
import { throughTicket } from '../../../src/admin/preview/files.ts';
import { inTransaction } from '../../../src/script/transaction.ts';
import { siteSecret } from '../../../src/store/records.ts';
import { browserOf, inboxOf } from '../../http/accounts/client.ts';
import { deploymentWith } from './sites.ts';

const PASSWORD = 'correct horse';
const ADA = { name: 'ada', password: PASSWORD };
const AS_ADA = { 'X-User': 'ada', 'X-Password': PASSWORD };
const FILES = {
  'schema/Note.yaml':
    'public: true\nstorage: store\nproperties:\n  count: Integer\n  code: { type: String, unique: true }\n',
  'content/site.yaml': 'accounts: { limits: { signIn: 3/15m } }',
  'content/pages/who.txt': '---\nprerender: false\n---\n${me.eMail}',
  'content/pages/notes.txt': `\${join(extract(find('Note'), 'name'), ' ')}`,
};

async function twoServers(files = {}, options = {}) {
  const deployment = await deploymentWith({ ...FILES, ...files });
  const servers = [await deployment.open(options), await deployment.open(options)];
  const id = await servers[0].run(`
    $.create('User', { name: 'ada', eMail: 'ada@example.org', password: '${PASSWORD}', isAdmin: true });
    return $.create('Note', { name: 'first', count: 0 }).id`);
  return { servers, id };
}

/** Two clients with one set of cookies, as behind a load balancer. */
function switching(servers) {
  const [here, there] = servers.map((site) => browserOf(site));
  const carryCookies = () => {
    for (const entry of here.cookies) there.cookies.set(...entry);
  };
  return { here, there, carryCookies };
}

const statuses = async (responses) => (await Promise.all(responses)).map(({ status }) => status).sort();

test('of two writes at once, only one gets a unique value, and only one passes If-Match', async () => {
  const { servers, id } = await twoServers();
  const all = (method, path, init) =>
    statuses(servers.map((site, at) => site.send(method, path, { ...AS_ADA, ...init(at) })));
  expect(await all('POST', '/api/Note', () => ({ body: { code: 'x' } }))).toEqual([201, 422]);
  const tag = (await servers[0].send('GET', `/api/Note/${id}`, AS_ADA)).headers.get('ETag');
  // Both requests have passed their look for news before either body arrives.
  const bodies = servers.map(() => new TransformStream());
  const puts = servers.map((site, at) =>
    site.fetch(
      new Request(`http://localhost/api/Note/${id}`, {
        method: 'PUT',
        headers: { ...AS_ADA, 'If-Match': tag },
        body: bodies[at].readable,
        duplex: 'half',
      }),
    ),
  );
  const writers = bodies.map(({ writable }) => writable.getWriter());
  await Promise.all(writers.map((writer, at) => writer.write(Buffer.from(`{"count": ${at + 1}}`))));
  for (const writer of writers) void writer.close();
  expect(await statuses(puts)).toEqual([200, 412]);
});

test('a page that writes is rendered again if another server came between, and counts once', async () => {
  let interrupt = () => {};
  const functions = { interrupt: () => interrupt() };
  const count = `const [note] = $.find('Note'); const seen = note.count; $.interrupt(); $.setResponseHeader('X-Seen', String(seen));`;
  const write = `$.doPrivileged(() => { note.count = seen + 1; })`;
  const page = (code) => `---\nprerender: false\n---\n\${{ ${count} ${code}; $.print(note.count); }}`;
  const { servers, id } = await twoServers(
    {
      'content/pages/outer.txt': page(write),
      'content/pages/inner.txt': page(`try { $.doInNewTransaction(() => { ${write}; }); } catch {}`),
    },
    { functions },
  );
  const [one, other] = servers;
  for (const [path, expected] of [
    ['/outer.txt', 11],
    ['/inner.txt', 22],
  ]) {
    interrupt = () => {
      interrupt = () => {};
      const { graph } = other.engine;
      inTransaction(other.scope({ as: 'superadmin' }), () =>
        graph.set(graph.get(id), 'count', graph.get(id).stored('count') + 10),
      );
    };
    const response = await one.send('GET', path);
    expect([(await response.text()).trim(), response.headers.get('X-Seen')]).toEqual([
      `${expected}`,
      `${expected - 1}`,
    ]);
  }
  expect([await other.run(`return $.find('Note')[0].count`), one.heard]).toEqual([22, []]);
});

test('a session, its end, and a revoked right hold on the other server at once', async () => {
  const { servers } = await twoServers();
  const { here, there, carryCookies } = switching(servers);
  await here.post('/api/login', ADA);
  carryCookies();
  expect([await there.who(), (await there.get('/api/Group')).status]).toEqual(['ada@example.org', 200]);
  await servers[0].run(`$.find('User')[0].isAdmin = false;`);
  expect((await there.get('/api/Group')).status).not.toBe(200);
  await here.post('/api/logout', {});
  expect(await there.who()).toBe('');

  expect(await servers[1].text('/notes.txt')).toContain('first');
  await servers[0].run(`$.find('Note')[0].hidden = true;`);
  expect(await servers[1].text('/notes.txt')).not.toContain('first');
});

test('a mailed key, a refresh token and a record work once, whichever server gets them', async () => {
  const { servers } = await twoServers();
  const { here, there } = switching(servers);
  const { refresh_token } = (await (await here.post('/api/token', ADA)).json()).result;
  expect(
    await statuses(servers.map((site) => browserOf(site).post('/api/token', { refresh_token }))),
  ).toEqual([200, 401]);
  const nextMail = inboxOf(servers[1]);
  await there.post('/api/reset-password', { eMail: 'ada@example.org' });
  const { key } = await nextMail();
  const resets = servers.map((site, at) =>
    browserOf(site).post('/reset-password', { key, password: `a new password ${at}` }),
  );
  expect(await statuses(resets)).toEqual([200, 400]);

  const [one, other] = servers.map(({ store }) => store.records('keys'));
  one.put('key', 'value');
  expect([other.take('key'), one.take('key')]).toEqual(['value', undefined]);
  expect([one, other, one].map((records) => records.update('count', (count = 0) => count + 1))).toEqual([
    1, 2, 3,
  ]);
});

test('servers agree on the secret, and count attempts together', async () => {
  const { servers } = await twoServers();
  expect(siteSecret(servers[1].engine)).toBe(siteSecret(servers[0].engine));
  const attempt = (at, password) => browserOf(servers[at % 2]).post('/api/login', { name: 'ada', password });
  for (const at of [0, 1, 2, 3]) expect((await attempt(at, PASSWORD)).status).toBe(200);
  expect(await statuses([0, 1, 2, 3, 4].map((at) => attempt(at, `wrong ${at}`)))).toEqual([
    401, 401, 401, 429, 429,
  ]);
});

test('the ticket of a preview opens its private files on the other server', async () => {
  const { servers } = await twoServers();
  await servers[0].run(`$.setContent($.create('File', { name: 'private.bin' }), 'bytes');`);
  const url = /"(.*)"/.exec(throughTicket(servers[0].scope({ as: 'ada' }), '<img src="/private.bin">'))[1];
  expect(await servers[1].text(url)).toBe('bytes');
  expect((await servers[1].send('GET', url.replace(/preview\/./, 'preview/!'))).status).toBe(404);
});
