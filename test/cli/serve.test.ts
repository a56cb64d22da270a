import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { addUser, corbel, eventually, read, serveCorbel } from '../commands.ts';
import { pages, release } from '../deployment/structr/exports.ts';
import { folderWith, writeFiles } from '../sites.ts';

const FILES = {
  'schema/Post.yaml': 'public: true\nproperties:\n  title: String\n',
  'content/site.yaml': 'url: https://example.org\nregistration: true\n',
  'content/data/Post/one.yaml': 'title: One\n',
  'content/pages/index.html': '${first(find("Post")).title} ${me.name} ${remoteAddress} ${isLive}',
};

async function served(dir, ...args) {
  const server = await serveCorbel(dir, args);
  onTestFinished(server.stop);
  const ask = (path, init) => fetch(server.origin + path, init);
  const retitle = async (title, headers) => {
    const { result } = await (await ask('/api/Post')).json();
    return (
      await ask(`/api/Post/${result[0].id}`, { method: 'PUT', headers, body: JSON.stringify({ title }) })
    ).status;
  };
  return { ...server, ask, retitle, home: async (headers) => (await ask('/', { headers })).text() };
}

test('serves under a base, mails links to its own address, and lets go of the store when stopped', async () => {
  const dir = folderWith(FILES);
  const server = await served(dir, '--base', '/docs');
  expect(await (await server.ask('/docs/')).text()).toBe('One  127.0.0.1 true');
  expect((await server.ask('/')).status).toBe(404);
  await server.ask('/docs/api/registration', { method: 'POST', body: '{"eMail":"ida@example.org"}' });

  const { code, stdout } = await server.stop();
  expect(code).toBe(0);
  expect(stdout).toContain(
    `Serving at ${server.origin}/docs/\nMail is written to ${join(dir, '.corbel/outbox')}`,
  );
  const [mail] = readdirSync(join(dir, '.corbel/outbox'));
  expect(read(dir, `.corbel/outbox/${mail}`).replaceAll('=\r\n', '')).toContain(
    `${server.origin}/docs/confirm_`,
  );
  expect(readdirSync(join(dir, '.corbel')).filter((name) => name.includes('lock'))).toEqual([]);
});

test('says why it cannot start, and lets a build run beside it', async () => {
  const dir = folderWith(FILES);
  const { port } = new URL((await served(dir)).origin);
  const broken = folderWith({ 'schema/Post.yaml': 'properties: { a: Strnig }' });
  const damaged = folderWith({ ...FILES, '.corbel/store.json': '{"half' });
  for (const [cwd, given, message] of [
    [folderWith(FILES), port, `port ${port} is already in use on 127.0.0.1. Choose another with --port`],
    [dir, '0', /store .* in use/],
    [dir, 'http', '"http" is not a port'],
    [broken, '0', /Post.yaml:1:\d+: error: .*did not start, because of 1 error/s],
    [damaged, '0', 'the store is damaged'],
  ]) {
    const result = await corbel(cwd, 'serve', '--port', given);
    expect(result).toMatchObject({ code: 1, stdout: '', stderr: expect.stringMatching(message) });
  }
  expect((await corbel(dir, 'build')).code).toBe(0);
});

test('with --watch it follows edits, keeps sessions, and does not reload for its own writes', async () => {
  const dir = folderWith(FILES);
  const admin = await addUser(dir, 'ada', '--admin');
  const server = await served(dir, '--watch');
  const body = JSON.stringify({ name: 'ada', password: admin['X-Password'] });
  const login = await server.ask('/api/login', { method: 'POST', body });
  const session = { Cookie: login.headers.getSetCookie()[0].split(';')[0] };
  expect(await server.retitle('Two', session)).toBe(200);

  writeFiles(dir, { 'content/pages/index.html': '${uper("a")}' });
  await eventually(() => expect(server.printed.stdout).toContain('The last good site goes on'));
  expect(server.printed.stdout).not.toContain('Reloaded');
  expect(await server.home(session)).toMatch(/^Two ada/);

  writeFiles(dir, { 'content/pages/index.html': 'Mended for ${me.name}' });
  await eventually(async () => expect(await server.home(session)).toBe('Mended for ada'));
});

test('a warning about a template is printed once, however often its page is asked for', async () => {
  const server = await served(folderWith({ ...release('6.3'), ...pages({ p: '<p>${{ throw 1 }}</p>' }) }));
  for (let round = 0; round < 3; round++) expect((await server.ask('/p')).status).toBe(200);
  expect((await server.stop()).stderr.match(/warning/g)).toHaveLength(1);
});

test('without --watch, a write that meets a changed file makes it read the files again', async () => {
  const dir = folderWith(FILES);
  const admin = await addUser(dir, 'ada', '--admin');
  const server = await served(dir);
  writeFiles(dir, { 'content/data/Post/one.yaml': '# By hand\ntitle: Edited\n' });
  expect(await server.retitle('Two', admin)).toBe(409);
  expect(await server.home()).toMatch(/^Edited/);
  expect(await server.retitle('Two', admin)).toBe(200);
  expect(read(dir, 'content/data/Post/one.yaml')).toBe('# By hand\ntitle: Two\n');
});
