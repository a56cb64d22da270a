import { expect, test } from 'vitest';
import { apiWith, fault } from './client.ts';

const _ = undefined;
const FILES = {
  'schema/Book.yaml': `
public: true
storage: store
api: { public: [GET, POST] }
methods:
  echo: "{ return $.methodParameters.word + $.this.name; }"
  self: { source: this, httpVerb: GET }
  bare: { source: this, httpVerb: GET, raw: true }
  nothing: "{ return null; }"
  next: { source: "{ return $.methodParameters.year + 1; }", static: true, httpVerb: GET, parameters: { year: Integer } }
  inner: { source: "1", private: true }
  onSave: "log('saved')"
  onUpload: "1"
  refuse: { source: "{ $.create('Book', { name: 'Ghost' }); $.assert(false, 418, 'no tea'); }", static: true }
  object: "error('name', 'too_dull', 'try harder')"
  crash: "{ const confidential = null; return confidential.x; }"
  spin: "{ for (;;) {} }"
  accept: "{ $.setResponseCode(202); $.setResponseHeader('X-Job', '7'); return 'ok'; }"
`,
  'schema/_shared.yaml': `
functions:
  ping: { source: "'pong'", api: public }
  closed: "1"
  hidden: { source: "1", private: true }
`,
  'content/data/Book/dune.yaml': 'name: Dune\n',
};

test('methods are called by their verb, with arguments from the body or the path', async () => {
  const { play } = await apiWith(FILES);
  await play([
    ['POST /api/Book/dune/echo', { word: 'hi ' }, 200, { result: 'hi Dune', result_count: 1 }],
    ['POST /api/Book/dune/echo', [{ word: 'a' }, { word: 'b' }], 200, { result: ['aDune', 'bDune'] }],
    ['GET /api/Book/dune/echo', _, 405],
    ['GET /api/Book/dune/self', _, 200, { result: [{ name: 'Dune' }] }],
    ['GET /api/Book/dune/bare', _, 200, { name: 'Dune' }],
    ['POST /api/Book/dune/nothing', _, 200, { result: [], result_count: 0 }],
    ['GET /api/Book/next/1965', _, 200, { result: 1966 }],
    ['GET /api/Book/next/soon', _, 422, fault('must_be_numerical')],
    ['GET /api/Book/next/1/2', _, 404],
    ['POST /api/Book/echo', _, 404],
    ['POST /api/ping', _, 200, { result: 'pong' }],
    ['POST /structr/rest/maintenance/globalSchemaMethods/ping', _, 200, { result: 'pong' }],
    ['POST /api/closed', _, 401],
  ]);
});

test('private and lifecycle methods are not found, even by an admin', async () => {
  const { play } = await apiWith(FILES);
  const paths = ['Book/dune/inner', 'Book/dune/onSave', 'Book/dune/onUpload', 'hidden'];
  await play(paths.map((path) => [`POST /api/${path} as root`, _, 404]));
});

test("assert() and error() reach the client, and a script's status and headers too", async () => {
  const { play, send } = await apiWith(FILES);
  await play([
    ['POST /api/Book/refuse', _, 418, { code: 418, message: 'no tea' }],
    ['GET /api/Book as root', _, 200, { result_count: 1 }],
    ['POST /api/Book/dune/object', _, 422, fault('too_dull', { property: 'name', detail: 'try harder' })],
  ]);
  const { status, headers } = await send('POST /api/Book/dune/accept');
  expect([status, headers.get('X-Job')]).toEqual([202, '7']);
});

test('a failing script is logged with its place, and the client learns nothing of it', async () => {
  const { send, problems } = await apiWith(FILES, { timeLimit: 300 });
  const crashed = await send('POST /api/Book/dune/crash');
  expect(crashed.json).toEqual({ code: 422, message: 'a script of the site failed', errors: [] });
  expect(problems).toMatchObject([{ location: { file: 'schema/Book.yaml', line: 16 } }]);
  const words = 'Internal Server Error';
  expect((await send('POST /api/Book/dune/spin')).json).toEqual({ code: 500, message: words, error: words });
});
