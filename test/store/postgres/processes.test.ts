import { expect, onTestFinished, test } from 'vitest';
import { eventually, serveCorbel } from '../../commands.ts';
import { ownCluster, PASSWORD, query } from '../../postgres.ts';
import { deploymentWith } from './sites.ts';

const FILES = {
  'schema/Note.yaml': `public: true
storage: store
properties:
  count: Integer
  code: { type: String, unique: true }
methods:
  bump: "{ $.this.count += 1; return $.this.count; }"
  hang: "{ $.this.count = -1; $.log('hanging'); for (;;); }"
`,
  'content/pages/count.txt': `\${first(find('Note')).count}`,
};

async function serve(deployment) {
  const server = await serveCorbel(deployment.checkout(), [], { CORBEL_DATABASE_URL: deployment.url });
  onTestFinished(() => server.stop());
  const send = (path, { body, ...headers } = {}) =>
    fetch(server.origin + path, {
      method: body ? 'POST' : 'GET',
      headers,
      body: body && JSON.stringify(body),
    });
  return { ...server, send, count: async () => Number(await (await send('/count.txt')).text()) };
}

test('two servers lose no update, share sessions, and outlast the database and each other', async () => {
  const cluster = ownCluster();
  const deployment = await deploymentWith(FILES, await cluster.addDatabase('site'));
  const servers = await Promise.all([serve(deployment), serve(deployment)]);
  const [one, other] = servers;
  const setUp = await deployment.open();
  const id = await setUp.run(`$.create('User', { name: 'ada', password: 'correct horse', isAdmin: true });
    return $.create('Note', { count: 0 }).id`);
  await setUp.close();
  const signIn = async (server) => {
    const response = await server.send('/api/login', { body: { name: 'ada', password: 'correct horse' } });
    return response.headers.getSetCookie()[0].split(/[=;]/)[1];
  };
  const ada = { 'X-StructrSessionToken': await signIn(one) };
  const bump = (server) => server.send(`/api/Note/${id}/bump`, { ...ada, body: {} });
  const times = (count, work) =>
    Promise.all(Array.from({ length: count }, (_, at) => work(servers[at % 2], at)));

  const counts = await times(60, async (server) => (await (await bump(server)).json()).result);
  expect(counts.toSorted((a, b) => a - b)).toEqual(Array.from({ length: 60 }, (_, at) => at + 1));
  expect([await one.count(), await other.count()]).toEqual([60, 60]);
  const creations = await times(40, (server, at) =>
    server.send('/api/Note', { ...ada, body: { code: `${at >> 2}` } }),
  );
  expect(creations.map(({ status }) => status).sort()).toEqual([
    ...Array(10).fill(201),
    ...Array(30).fill(422),
  ]);

  cluster.stop('immediate');
  for (const server of servers) {
    const refusal = await bump(server);
    expect([refusal.status, refusal.headers.get('Retry-After')]).toEqual([503, '2']);
    expect(await refusal.json()).toMatchObject({ message: 'the database cannot be reached' });
    expect([(await server.send('/api/Note', ada)).status, await server.count()]).toEqual([503, 60]);
    expect(await (await server.send('/_health')).json()).toMatchObject({
      checks: { store: 'database-lost' },
    });
  }
  cluster.start();
  await eventually(async () => expect((await bump(one)).status).toBe(200));
  await eventually(async () => expect(await other.count()).toBe(61));

  void one.send(`/api/Note/${id}/hang`, { ...ada, body: {} }).catch(() => {});
  await eventually(() => expect(one.printed.all).toContain('hanging'));
  expect(await query(deployment.url, "SELECT granted FROM pg_locks WHERE locktype = 'advisory'")).toEqual([
    { granted: true },
  ]);
  expect(await other.count()).toBe(61);
  const waiting = bump(other);
  process.kill(one.pid, 'SIGKILL');
  expect((await (await waiting).json()).result).toBe(62);
  const { code, all } = await other.stop();
  expect([code, all]).toEqual([0, expect.stringMatching(/cannot be reached.*the database is back/s)]);
  expect(all).not.toContain(PASSWORD);
});
