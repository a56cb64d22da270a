import { Validator } from '@seriousme/openapi-schema-validator';
import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { expect, test } from 'vitest';
import { apiWith, BLOG } from './client.ts';

const FILES = {
  ...BLOG,
  'schema/Tag.yaml': `
public: true
storage: store
tags: [taxonomy]
properties: { picture: { to: Image }, notes: Markdown, days: "Date[]" }
methods:
  since: { source: "1", static: true, httpVerb: GET, parameters: { year: Integer }, tags: [reports] }
  rename: { source: "1", parameters: { to: String } }
  inner: { source: "1", private: true }
`,
};

test.each(['', ' as ada', ' as root'])('the document%s is valid OpenAPI 3.1', async (who) => {
  const { send } = await apiWith(FILES);
  const validator = new Validator();
  const { json } = await send(`GET /structr/openapi/schema.json${who}`);
  expect(await validator.validate(json)).toEqual({ valid: true });
  expect(validator.version).toBe('3.1');
  const ids = Object.values(json.paths).flatMap((item) =>
    Object.values(item).flatMap((op) => op.operationId ?? []),
  );
  expect(new Set(ids).size).toBe(ids.length);
});

test('it lists only what the viewer may call, and can be narrowed to a tag', async () => {
  const { send } = await apiWith(FILES);
  const { json, text } = await send('GET /api/openapi.json');
  expect(json.servers).toEqual([{ url: '/api' }]);
  expect(Object.keys(json.paths['/Post'])).toEqual(['get']);
  expect(text).not.toMatch(/"\/Secret|"Secret"|inner|rename|"\/me"/);
  const pathsOf = async (line) => (await send(line)).json.paths;
  expect(Object.keys((await pathsOf('GET /api/openapi.json as ada'))['/Post'])).toContain('post');
  expect(Object.keys(await pathsOf('GET /structr/openapi/reports.json'))).toEqual(['/Tag/since/{year}']);
  expect(Object.keys(await pathsOf('GET /api/openapi/taxonomy.json'))).toContain('/Tag/{id}');
  expect((await send('GET /structr/openapi/Secret.json')).status).toBe(404);
});

test('real answers fit the schemas of their operations', async () => {
  const { send } = await apiWith(FILES);
  const { paths, components } = (await send('GET /api/openapi.json as root')).json;
  const ajv = addFormats(new Ajv({ strict: false })).addSchema({ components }, 'api');
  const fits = (operation, { status, json }) => {
    const { schema } = (operation.responses[status] ?? operation.responses.default).content[
      'application/json'
    ];
    const fitting = ajv.validate(JSON.parse(JSON.stringify(schema).replaceAll('"#/', '"api#/')), json);
    return fitting || ajv.errorsText();
  };
  const statuses = new Set();
  for (const [path, { get }] of Object.entries(paths).filter(([, item]) => item.get)) {
    const slug = { Post: 'second', Author: 'ann', Tag: 'clay' }[path.split('/')[1]] ?? 'absent';
    const answer = await send(`GET /api${path.replace('{id}', slug).replace('{year}', '1')} as root`);
    expect(fits(get, answer), path).toBe(true);
    statuses.add(answer.status);
  }
  expect([...statuses].sort()).toEqual([200, 404]);
  for (const post of [{ title: 'A' }, {}])
    expect(fits(paths['/Post'].post, await send('POST /api/Post as root', post))).toBe(true);
  expect(
    fits(paths['/Post'].get, {
      status: 200,
      json: { result: [{ title: 1 }], result_count: 1, page_count: 1 },
    }),
  ).toMatch(/must be string/);
});
