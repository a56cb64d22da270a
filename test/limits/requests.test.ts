import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { BODY_LIMIT, checkJsonSize, checkTableSize, readBody, readForm } from '../../src/http/body.ts';
import { send, toRequest } from '../../src/http/node.ts';
import { apiWith, BLOG, fault } from '../http/api/client.ts';
import { canvas } from '../media/photos.ts';

const UPLOADS = { 'content/site.yaml': 'upload: { anonymous: true, maxFileSize: 1, maxRequestSize: 2 }' };
const MEGABYTE = 2 ** 20;

const post = (body, url = 'http://localhost/structr/upload', headers = {}) =>
  new Request(url, { method: 'POST', body, headers, duplex: 'half' });

function upload(bytes, name = 'a.bin') {
  const form = new FormData();
  form.append('file', new File([bytes], name));
  return form;
}

/** A body of no stated length. */
function chunks(count) {
  let left = count;
  const chunk = new Uint8Array(MEGABYTE);
  return new ReadableStream({ pull: (stream) => (left-- > 0 ? stream.enqueue(chunk) : stream.close()) });
}

test('a body without a length is read up to the limit, and an endless one no further', async () => {
  expect((await readBody(post(chunks(32)))).length).toBe(BODY_LIMIT);
  await expect(readBody(post(chunks(Number.POSITIVE_INFINITY)))).rejects.toMatchObject({
    status: 413,
    message: 'the request is larger than 33554432 bytes',
  });
});

test('a chunked upload over a socket gets its refusal, and the server goes on', async () => {
  const { site } = await apiWith(UPLOADS);
  const server = createServer(async (incoming, outgoing) =>
    send(await site.fetch(toRequest(incoming)), outgoing),
  );
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}/structr/upload`;
  const refused = await fetch(post(chunks(5), url, { 'Content-Type': 'multipart/form-data; boundary=b' }));
  expect([refused.status, (await refused.json()).message]).toEqual([
    413,
    'the request is larger than 2097152 bytes',
  ]);
  expect((await fetch(post(upload(Buffer.alloc(MEGABYTE)), url))).status).toBe(200);
  expect((await fetch(post(upload(Buffer.alloc(MEGABYTE + 1)), url))).status).toBe(413);
});

test('an oversized FormData from this process leaves no unhandled rejection', async () => {
  const { site } = await apiWith({ ...UPLOADS, 'content/pages/index.html': 'Hello' });
  const rejections = [];
  const note = (reason) => rejections.push(reason);
  process.on('unhandledRejection', note);
  onTestFinished(() => void process.off('unhandledRejection', note));
  for (const path of ['/structr/upload', '/', '/api/login', '/reset-password']) {
    const body = upload(Buffer.alloc(3 * MEGABYTE));
    body.append('more', new File(['a'], 'b.txt'));
    expect((await site.fetch(post(body, `http://localhost${path}`))).status, path).toBe(413);
  }
  await setTimeout(50);
  expect(rejections).toEqual([]);
});

test.each([URLSearchParams, FormData])('a form has up to 10,000 fields (%o)', async (Form) => {
  const form = new Form();
  for (let count = 0; count < 10_000; count++) form.append('a', 'b');
  const type = (request) => ({ 'Content-Type': request.headers.get('Content-Type') });
  const whole = async (request) => post(await request.arrayBuffer(), request.url, type(request));
  expect((await readForm(await whole(post(form)))).getAll('a')).toHaveLength(10_000);
  form.append('a', 'b');
  await expect(readForm(await whole(post(form)))).rejects.toThrow('the request has more than 10000 fields');
});

test('a JSON body has up to two million values, and what its texts hold does not count', () => {
  expect(() => checkJsonSize(`[${'1,'.repeat(1_999_999)}"\\",,,[{"]`)).not.toThrow();
  expect(() => checkJsonSize(`[${'1,'.repeat(2_000_000)}1]`)).toThrow('holds more than 2000000 values');
});

test('a request brings up to 200,000 objects or lines', async () => {
  const { play } = await apiWith();
  expect(() => checkJsonSize(`[${'{},'.repeat(199_999)}{}]`)).not.toThrow();
  expect(() => checkTableSize('a\n'.repeat(200_000))).not.toThrow();
  await play([
    ['POST /api/Author as ada', `[${'{},'.repeat(200_000)}{}]`, 413, 'holds more than 200000 objects'],
    ['POST /structr/csv/Author as ada', 'name\n'.repeat(200_001), 413, 'has more than 200000 lines'],
  ]);
});

test('an answer is bounded in depth, in objects and in text', async () => {
  const { site, play } = await apiWith(
    {
      'schema/Part.yaml': `public: true
storage: store
properties: { text: String, parts: { to: Part, many: true, inverse: wholes, inverseMany: true } }
views: { deep: [parts], long: [text, parts] }`,
    },
    { timeLimit: 60_000 },
  );
  await site.evaluate(
    `\${{ const parts = Array.from({ length: 20 }, () => $.create('Part', { text: 'a'.repeat(20_000) }));
      for (const part of parts) part.parts = parts; }}`,
    { as: 'superadmin' },
  );
  await play([
    ['GET /api/Part/deep?_outputNestingDepth=2', undefined, 200],
    ['GET /api/Part/deep?_outputNestingDepth=99', undefined, 422, 'more than 250000 objects'],
    ['GET /api/Part/long?_outputNestingDepth=1', undefined, 200],
    ['GET /api/Part/long?_outputNestingDepth=2', undefined, 422, 'more than 80000000 characters'],
  ]);
});

test('an uploaded image has up to 268 million pixels', async () => {
  const { play } = await apiWith(UPLOADS);
  const png = await canvas(1, 1).png().toBuffer();
  const claiming = (width, height) => {
    png.writeUInt32BE(width, 16);
    png.writeUInt32BE(height, 20);
    return upload(png, 'a.png');
  };
  const message = 'the image "a.png" is too large: 16384 × 16383 pixels';
  await play([
    ['POST /structr/upload', claiming(16383, 16383), 200],
    ['POST /structr/upload', claiming(16384, 16383), 422, fault('image_too_large', { message })],
  ]);
});

test('a query has up to 1,000 values, and sorts by up to 32 properties', async () => {
  const { play } = await apiWith({
    ...BLOG,
    'schema/Part.yaml': 'public: true\nproperties: { up: { to: Part } }',
  });
  await play([
    [`GET /api/Post?rating=${'1;'.repeat(999)}3`, undefined, 200, { result_count: 1 }],
    [`GET /api/Post?rating=${'1;'.repeat(1000)}3`, undefined, 400, 'a query can have at most 1000 values'],
    [`GET /api/Post?${'_inexact=1&'.repeat(1001)}`, undefined, 400, 'a query can have at most 1000 values'],
    [`GET /api/Post?_inexact=1&title=${'x;'.repeat(49)}irs`, undefined, 200, { result_count: 1 }],
    [`GET /api/Post?_inexact=1&title=${'x;'.repeat(50)}irs`, undefined, 400, 'at most 50 values'],
    [`GET /api/Part?_sort=${'up.'.repeat(31)}name`, undefined, 200],
    [`GET /api/Part?_sort=${'up.'.repeat(20_000)}name`, undefined, 400, 'can sort by at most 32 properties'],
    ['GET /api/Post?_pageSize=9007199254740991&_page=9007199254740991', undefined, 200, { result: [] }],
  ]);
});

test('a long address that almost fits a pattern is turned down at once', async () => {
  const { play } = await apiWith({
    'content/pages/a.html': '---\npath: /{a}-{b}-{c}-{d}.html\n---\n${a} ${d}',
  });
  await play([
    ['GET /--1-2-3-4.html', undefined, 200, '- 3-4'],
    [`GET /${'-'.repeat(15_000)}`, undefined, 404],
  ]);
});
