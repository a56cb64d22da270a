import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { siteWith } from '../../sites.ts';

/** Two origins on loopback. They need a thread of their own, as a request blocks this one. */
const SERVERS = `
const { createServer } = require('node:http');
const { gzipSync } = require('node:zlib');
async function answer(request, response) {
  const { pathname, searchParams } = new URL(request.url, 'http://test');
  const body = Buffer.concat(await request.toArray()).toString('latin1');
  const redirect = (status, location) => response.writeHead(status, { location }).end();
  if (pathname === '/go') return redirect(Number(searchParams.get('status') ?? 302), searchParams.get('to'));
  if (pathname === '/loop') return redirect(302, '/loop');
  if (pathname === '/stall') return response.write('a');
  if (pathname === '/slow') return setTimeout(() => response.end('late'), 700);
  if (pathname === '/drop') return request.socket.destroy();
  if (pathname === '/zip') return response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(Buffer.alloc(1e6)));
  if (pathname === '/latin')
    return response.writeHead(404, { 'content-type': 'text/plain; charset=iso-8859-1' }).end(Buffer.from([0xe4]));
  response.setHeader('x-method', request.method).end(JSON.stringify({ method: request.method, headers: request.headers, body }));
}
const listen = () => new Promise((resolve) => {
  const server = createServer(answer).listen(0, '127.0.0.1', () => resolve('http://127.0.0.1:' + server.address().port));
});
Promise.all([listen(), listen()]).then((origins) => require('node:worker_threads').parentPort.postMessage(origins));
`;

let worker: Worker;
let here: string;
let there: string;
beforeAll(async () => {
  worker = new Worker(SERVERS, { eval: true });
  [[here, there]] = await once(worker, 'message');
});
afterAll(() => worker.terminate());

async function open(http = {}) {
  const files = { 'content/site.yaml': `http: ${JSON.stringify(http)}`, 'content/files/note.txt': 'hello' };
  const site = await siteWith(files);
  const run = async (code) =>
    JSON.parse(
      await site.evaluate(`\${{ const url = '${here}'; const f = ${code}; return JSON.stringify(f()); }}`),
    );
  const echo = async (call) => JSON.parse(await run(`() => (${call}).body`));
  return { site, run, echo };
}

test('GET and HEAD give the status, the headers and the decoded body', async () => {
  const { site, run } = await open();
  expect(await run("() => $.GET(url + '/latin')")).toMatchObject({ status: 404, body: 'ä' });
  expect(await run("() => [...$.GET(url + '/latin', 'application/octet-stream').body]")).toEqual([0xe4]);
  expect(await run('() => $.HEAD(url)')).toEqual({
    status: 200,
    headers: expect.objectContaining({ 'x-method': 'HEAD' }),
  });
  expect(await site.evaluate(`\${GET('${here}').status}`)).toBe('200');
});

test('bodies go as JSON, a form or text, and JSON replies to PUT, PATCH and DELETE are parsed', async () => {
  const { run, echo } = await open();
  expect(await echo('$.POST(url, {a: [1]})')).toMatchObject({
    body: '{"a":[1]}',
    headers: { 'content-type': 'application/json' },
  });
  expect((await echo("$.POST(url, {a: 'b&c'}, 'application/x-www-form-urlencoded')")).body).toBe('a=b%26c');
  expect(await echo("$.POST(url, 'ä', 'text/plain', 'ISO-8859-1', 'u', 'p')")).toMatchObject({
    body: 'ä',
    headers: { authorization: 'Basic dTpw', 'content-type': 'text/plain; charset=ISO-8859-1' },
  });
  const methods = await run(
    "() => [$.PUT(url, '1'), $.PATCH(url, '1'), $.DELETE(url)].map((reply) => reply.body.method)",
  );
  expect(methods).toEqual(['PUT', 'PATCH', 'DELETE']);
});

test('POSTMultiPart sends texts and files', async () => {
  const { run } = await open();
  const { body, headers } = await run(
    "() => $.POSTMultiPart(url, {title: 'Hi', file: $.find('File')[0]}).body",
  );
  const form = await new Response(body, { headers: { 'content-type': headers['content-type'] } }).formData();
  expect([form.get('title'), form.get('file').name, await form.get('file').text()]).toEqual([
    'Hi',
    'note.txt',
    'hello',
  ]);
});

test('added headers last for one run, and hold no line break', async () => {
  const { echo } = await open();
  expect((await echo("$.addHeader('X-Key', 'k'), $.GET(url)")).headers['x-key']).toBe('k');
  for (const before of [
    '0',
    "$.addHeader('X-Key', 'k'), $.clearHeaders()",
    "$.addHeader('X-Key', 'k'), $.addHeader('x-key', null)",
  ])
    expect((await echo(`${before}, $.GET(url)`)).headers).not.toHaveProperty('x-key');
  await expect(echo("$.addHeader('X-Key', 'a\\r\\nb: c')")).rejects.toThrow('cannot hold a line break');
});

test('redirects are followed, and another origin gets no credentials', async () => {
  const { run, echo } = await open();
  const follow = (to) => echo(`$.addHeader('X-Key', 'k'), $.GET(url + '/go?to=${to}', null, 'u', 'p')`);
  expect((await follow('/')).headers).toMatchObject({ 'x-key': 'k', authorization: 'Basic dTpw' });
  expect(Object.keys((await follow(there)).headers).join()).not.toMatch(/x-key|authorization/);
  expect(await echo("$.POST(url + '/go?to=/', 'a')")).toMatchObject({ method: 'GET', body: '' });
  expect(await echo("$.POST(url + '/go?to=/&status=307', 'a')")).toMatchObject({ method: 'POST', body: 'a' });
  expect(
    await run("() => $.POST(url + '/loop', '', null, null, null, null, {redirects: false}).status"),
  ).toBe(302);
});

test('a request ends at each limit, and the next one works', async () => {
  const { run } = await open({ maxBytes: 50_000, maxRedirects: 2 });
  const fails = (path) => expect(run(`() => $.GET(url + '${path}')`)).rejects;
  await fails('/zip?key=secret').toMatchObject({
    message: `GET ${here}/zip failed: the response is larger than 50000 bytes`,
    hint: 'You can raise http.maxBytes in site.yaml.',
  });
  await fails('/loop').toThrow('it redirects more than 2 times');
  await fails('/go?to=data:,a').toThrow('it redirects to a data: address');
  await fails('/drop').toMatchObject({ code: 'request-failed', status: 502 });
  await expect(run("() => $.GET('data:,a')")).rejects.toThrow('"data:,a" is not an http or https address');
  expect(await run('() => $.GET(url).status')).toBe(200);
});

test('the timeout covers the body, and all waiting of a run has a limit too', async () => {
  const { run } = await open({ timeout: 100, totalTime: 50 });
  await expect(run("() => $.GET(url + '/stall')")).rejects.toThrow('it took longer than 100 ms');
  await expect(run("() => { for (;;) try { $.GET(url + '/stall') } catch {} }")).rejects.toThrow(
    'for longer than 50 ms',
  );
});

test('waiting does not count towards the time limit of scripts', async () => {
  const { site } = await open();
  const scope = site.scope();
  const { deadline } = scope.run;
  site.engine.library.findFunction('GET').run(scope, `${here}/slow`);
  expect(scope.run.deadline - deadline).toBeGreaterThan(600);
});

test('a misspelled limit is an error', async () => {
  const { run } = await open({ timeot: 1 });
  await expect(run('() => $.GET(url)')).rejects.toMatchObject({ hint: 'Did you mean "timeout"?' });
});
