import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { request } from 'node:http';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { Writable } from 'node:stream';
import { expect, onTestFinished, test, vi } from 'vitest';
import { healthPathOf } from '../../src/host/health.ts';
import { logStyleOf, pathToLog, RequestLog } from '../../src/host/request-log.ts';
import { CORBEL, eventually, PLAIN_NODE, read, serveCorbel, start } from '../commands.ts';
import { folderWith, writeFiles } from '../sites.ts';
import { filesIn, projectWith } from '../store/projects.ts';

const FILES = {
  'schema/Note.yaml': `public: true\nstorage: store\ngrants: { Everyone: [read, create] }\napi: { public: [GET, POST] }
properties:\n  text: String\n`,
  'content/site.yaml': 'url: https://example.org\nregistration: true\n',
  'content/pages/index.html': 'Hello',
};
const config = (options) => ({ 'corbel.config.mjs': `export default ${JSON.stringify(options)}` });

async function served(files, args = [], env = {}) {
  const project = projectWith({ ...FILES, ...files });
  const server = await serveCorbel(project.dir, args, env);
  onTestFinished(server.stop);
  return { ...project, ...server, ask: (path, init) => fetch(server.origin + path, init) };
}

/** A write that the server has begun to work on, and whose body is still to come. */
async function slowWrite(origin) {
  const write = request(`${origin}/api/Note`, { method: 'POST', headers: { Expect: '100-continue' } });
  await once(
    write.on('error', () => {}),
    'continue',
  );
  return write;
}

/** Starts to stop a server, and gives the promise of its end in an object. */
async function stopping(server) {
  const ended = server.stop();
  await eventually(() => expect(server.printed.stdout).toContain('Stopping. Work under way gets'));
  return { ended };
}

test('the health endpoint tells of a broken edit, waiting mail and a lost store, and of a page that it hides', async () => {
  const dead = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  onTestFinished(() => void dead.close());
  await once(dead, 'listening');
  const server = await served({}, ['--watch', '--base', '/docs'], {
    CORBEL_SMTP_URL: `smtp://127.0.0.1:${dead.address().port}`,
  });
  const health = async () => {
    const response = await server.ask('/docs/_health?from=probe');
    return [response.status, await response.json()];
  };
  expect(await health()).toEqual([200, { status: 'ok', checks: { store: 'ok', content: 'ok', mail: 'ok' } }]);

  writeFiles(server.dir, { 'content/files/_health': 'Mine' });
  await eventually(() =>
    expect(server.printed.stderr).toContain('the health endpoint hides what the site has at /_health'),
  );
  writeFiles(server.dir, { 'schema/Note.yaml': 'properties: [', 'content/pages/index.html': 'New' });
  await server.ask('/docs/api/registration', { method: 'POST', body: '{"eMail":"ida@example.org"}' });
  const checks = { store: 'ok', content: 'not-reloaded', mail: 'mail-waiting' };
  await eventually(async () => expect(await health()).toEqual([200, { status: 'warn', checks }]));
  expect(await (await server.ask('/docs/')).text()).toBe('Hello');

  rmSync(join(server.state, 'store.lock'));
  expect(await health()).toMatchObject([503, { status: 'fail', checks: { store: 'lock-lost' } }]);
});

test('the log has a line for each request, and nothing of its query, headers or body', async () => {
  const server = await served(
    { ...config({ health: '/up' }), 'content/pages/fail.html': '${{ throw new Error($.request.text) }}' },
    ['--log', 'json'],
  );
  const headers = { Cookie: 'a=SECRET', Authorization: 'Bearer SECRET', 'User-Agent': 'SECRET' };
  await server.ask('/reset-password?key=SECRET', { headers });
  await server.ask('/api/login', { method: 'POST', body: '{"name":"ada","password":"SECRET"}' });
  await server.ask('/a%0Ab');
  await server.ask('/up');
  await server.ask('/fail?text=a%0Aforged%1B');
  const { stdout, all } = await server.stop();
  expect(stdout.match(/^\{.*/gm).map((line) => JSON.parse(line))).toMatchObject([
    { method: 'GET', path: '/reset-password', status: 401, client: '127.0.0.1', ms: expect.any(Number) },
    { method: 'POST', path: '/api/login', status: 401 },
    { path: '/a%0Ab', status: 404 },
    { path: '/fail', status: 500 },
  ]);
  expect(all).not.toContain('SECRET');
  expect(all).toContain('a\\nforged\\u001b');
});

test.each([
  ['http://ada:SECRET@host/a?b', '/a'],
  ['/a;jsessionid=SECRET', '/a'],
  ['/confirm%3Fkey%3DSECRET', '/confirm'],
  ['/a\r\n\u001b[2J\u0085 200', '/a%0D%0A%1B[2J%85%20200'],
  [`/${'a'.repeat(400)}`, `/${'a'.repeat(299)}`],
])('the target %j is logged as one harmless word', (target, logged) => {
  expect(pathToLog(target)).toBe(logged);
});

test('a log that nobody reads drops lines, and says how many', () => {
  const told = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => told.mockRestore());
  const out = new Writable({ write: (_chunk, _encoding, done) => done() });
  const log = new RequestLog('text', out);
  const answer = () => {
    log.follow({ url: '/', socket: {} }, { on: (_event, listener) => listener() });
    log.flush();
  };
  out.cork();
  out.write(Buffer.alloc(9 * 2 ** 20));
  answer();
  answer();
  out.uncork();
  answer();
  expect(told.mock.calls).toEqual([
    ['warning: 2 requests are missing from the log, as it was not being read.'],
  ]);
});

test('a wrong log style or health path is refused', () => {
  expect(() => logStyleOf('jsno')).toThrow('there is no request log "jsno"');
  expect(() => healthPathOf('up')).toThrow('"up" cannot be the path of the health endpoint');
});

test('a stop takes no new connection, finishes a write, and closes the store', async () => {
  const server = await served({});
  await server.ask('/');
  await server.ask('/nothing');
  const write = await slowWrite(server.origin);
  const { ended } = await stopping(server);
  await expect(server.ask('/')).rejects.toThrow();
  const [response] = await once(write.end('{"name":"last"}'), 'response');
  expect(response.resume().statusCode).toBe(201);
  const { code, stdout } = await ended;
  expect([code, stdout.match(/ GET \S+ \d+/g)]).toEqual([0, [' GET /nothing 404']]);
  expect(read(server.state, 'store.json')).toContain('"last"');
  expect(existsSync(join(server.state, 'store.lock'))).toBe(false);
});

test('a request that never ends is cut off at the deadline, or by a second signal', async () => {
  const [hasty, patient] = await Promise.all(
    [0.2, 600].map((stopTimeout) => served(config({ stopTimeout }))),
  );
  await Promise.all([slowWrite(hasty.origin), slowWrite(patient.origin)]);
  expect(await hasty.stop()).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('requests did not end within 0.2 s'),
  });
  expect(existsSync(join(hasty.state, 'store.lock'))).toBe(false);
  await stopping(patient);
  expect((await patient.stop()).code).toBe(143);
});

test('without room for its store and its log, a server refuses writes, keeps serving and loses nothing', async () => {
  const project = projectWith(FILES);
  const command = [PLAIN_NODE, CORBEL, 'serve', '--port', '0', '--log', 'text'];
  // The limit is on the size of each file, and holds for root too.
  const child = spawn('sh', ['-c', 'ulimit -f 16; exec "$@" > log 2>&1', 'sh', ...command], {
    cwd: project.dir,
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  const log = () => readFileSync(join(project.dir, 'log'), 'utf8');
  const origin = await eventually(() => log().match(/http:\/\/127\.0\.0\.1:\d+/)[0]);
  const write = (name) =>
    fetch(`${origin}/api/Note`, { method: 'POST', body: JSON.stringify({ name, text: 'a'.repeat(3000) }) });
  const saved = [];
  while ((await write(`n${saved.length}`)).ok) saved.push(`n${saved.length}`);
  expect(await (await write('more')).json()).toMatchObject({
    code: 503,
    message: expect.stringContaining('(EFBIG)'),
  });
  expect(log()).toContain('error: nothing was saved, because a file would grow');
  for (let round = 0; round < 60; round++) await fetch(`${origin}/${'a'.repeat(300)}`);
  await eventually(() => expect(log().length % 8192).toBe(0));
  expect(await (await fetch(origin)).text()).toBe('Hello');
  child.kill();
  expect(await once(child, 'close')).toEqual([1, null]);
  expect(saved).not.toEqual([]);
  expect(await (await project.open()).names('Note')).toEqual(saved);
});

test('with --watch, a build keeps its last output through a broken edit', async () => {
  const dir = folderWith(FILES);
  const build = start(CORBEL, ['build', '--watch'], { cwd: dir });
  onTestFinished(build.stop);
  await eventually(() => expect(build.printed.stdout).toContain('Watching'));
  const before = filesIn(join(dir, 'dist'));
  writeFiles(dir, { 'content/pages/index.html': '${uper("a")}' });
  await eventually(() =>
    expect(build.printed.stderr).toMatch(/index.html:1:3: error: .*Nothing in dist was changed/s),
  );
  expect(filesIn(join(dir, 'dist'))).toEqual(before);
  writeFiles(dir, { 'content/pages/index.html': 'Mended' });
  await eventually(() => expect(read(dir, 'dist/index.html')).toBe('Mended'));
});
