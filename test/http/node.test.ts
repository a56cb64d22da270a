import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { readBody } from '../../src/http/body.ts';
import { LightHeaders } from '../../src/http/light/headers.ts';
import { lightResponse } from '../../src/http/light/response.ts';
import { send, toRequest } from '../../src/http/node.ts';
import { rawRequest } from '../network.ts';

async function serve(answer) {
  const server = createServer(async (incoming, outgoing) => {
    const request = toRequest(incoming);
    await send(request instanceof Response ? request : await answer(request), outgoing);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

test.each([
  [
    'GET //other.example/a HTTP/1.1\r\nHost: a.example',
    /^HTTP\/1.1 200.*http:\/\/a.example\/\/other.example\/a$/s,
  ],
  ['GET http://b.example/a?b HTTP/1.1\r\nHost: a.example', /^HTTP\/1.1 200.*http:\/\/b.example\/a\?b$/s],
  ['GET /%zz HTTP/1.1\r\nHost: [::1]:80', /^HTTP\/1.1 200.*http:\/\/\[::1\]\/%zz$/s],
  ['GET /a HTTP/1.0', /^HTTP\/1.1 200.*http:\/\/localhost:\d+\/a$/s],
  ['GET /a HTTP/1.1\r\nHost: a.example/admin?', /^HTTP\/1.1 400.*Host header/s],
  ['GET /a HTTP/1.1\r\nHost: ada@a.example', /^HTTP\/1.1 400/],
  ['GET /a HTTP/1.1\r\nHost: a.example:99999', /^HTTP\/1.1 400/],
  ['OPTIONS * HTTP/1.1\r\nHost: a.example', /^HTTP\/1.1 400/],
  ['TRACE /a HTTP/1.1\r\nHost: a.example', /^HTTP\/1.1 405/],
])('%j gets its URL or a refusal', async (head, answer) => {
  expect(await rawRequest(await serve(({ url }) => new Response(url)), head)).toMatch(answer);
});

test('each cookie has its own header, and a short body its length', async () => {
  const cookies = ['a=1; Expires=Wed, 01 Jan 2031 00:00:00 GMT', 'b=2'];
  const headers = cookies.map((cookie) => ['Set-Cookie', cookie]);
  const response = await fetch(await serve(() => new Response('süß', { headers })));
  expect([response.headers.getSetCookie(), response.headers.get('Content-Length')]).toEqual([cookies, '5']);
});

test('a light response is sent as the real one would be', async () => {
  const pairs = [
    ['Content-Type', 'text/plain'],
    ['Set-Cookie', 'a=1'],
    ['Set-Cookie', 'b=2'],
    ['X-Name', 'é'],
  ];
  const linesOf = async (make) => {
    const text = await rawRequest(await serve(make), 'GET / HTTP/1.1\r\nHost: a.example');
    return text
      .split('\r\n')
      .filter((line) => !line.startsWith('Date'))
      .sort();
  };
  for (const [body, status] of [
    ['süß', 200],
    ['', 200],
    [null, 304],
  ]) {
    const real = await linesOf(() => new Response(body, { status, headers: pairs }));
    expect(await linesOf(() => lightResponse(body, status, new LightHeaders(pairs)))).toEqual(real);
  }
});

test('a client that closes its side after the request gets its answer', async () => {
  const { port } = new URL(await serve(() => lightResponse('done', 200, new LightHeaders())));
  const socket = connect(Number(port), '127.0.0.1').end('GET / HTTP/1.1\r\nHost: a.example\r\n\r\n');
  expect((await socket.toArray()).join('')).toMatch(/done$/);
});

test('a large body arrives whole in both directions', async () => {
  const body = Buffer.alloc(5_000_000, 'abc');
  const origin = await serve(async (request) => new Response(new Blob([await readBody(request)]).stream()));
  const echo = await (await fetch(origin, { method: 'POST', body })).arrayBuffer();
  expect(body.equals(Buffer.from(echo))).toBe(true);
});

test('a client that is still sending learns that its body is too large', async () => {
  const origin = await serve((request) =>
    readBody(request, 1000).catch(({ status }) => new Response(null, { status })),
  );
  const body = new Blob([Buffer.alloc(5_000_000)]).stream();
  expect((await fetch(origin, { method: 'POST', body, duplex: 'half' })).status).toBe(413);
});

test('a body that breaks off is the fault of the client', async () => {
  const { promise, resolve } = Promise.withResolvers();
  const origin = await serve(async (request) => {
    socket.destroy();
    resolve(await readBody(request).catch((error) => error));
    return new Response('Nobody hears this');
  });
  const socket = connect(Number(new URL(origin).port), '127.0.0.1');
  socket.write('POST / HTTP/1.1\r\nHost: a\r\nContent-Length: 9\r\n\r\nhalf');
  expect(await promise).toMatchObject({ code: 'aborted', status: 400 });
});

test('an endless response is cancelled when the client leaves', async () => {
  const { promise, resolve } = Promise.withResolvers();
  const source = {
    pull: (stream) => stream.enqueue(new Uint8Array(65_536)),
    cancel: () => resolve('cancelled'),
  };
  const response = await fetch(await serve(() => new Response(new ReadableStream(source))));
  await response.body.cancel();
  expect(await promise).toBe('cancelled');
});
