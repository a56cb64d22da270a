import { expect, test } from 'vitest';
import { siteWith } from '../../sites.ts';
import { apiWith, BLOG } from './client.ts';

const APP = 'https://app.example';
const withCors = (yaml) => apiWith({ ...BLOG, 'content/site.yaml': `cors: ${yaml}\n` });
const allowed = ({ headers }) =>
  ['Origin', 'Credentials'].map((name) => headers.get(`Access-Control-Allow-${name}`));

test.each([
  ['[]', APP, [null, null]],
  [APP, APP, [APP, null]],
  [APP, `${APP}.other.example`, [null, null]],
  ['"*"', APP, ['*', null]],
  [`{ origins: [${APP}], credentials: true }`, APP, [APP, 'true']],
  [`{ origins: [${APP}], credentials: true }`, 'null', [null, null]],
])('with cors: %s, the origin %s gets %j, also on an error', async (yaml, Origin, expected) => {
  const { send } = await withCors(yaml);
  for (const path of ['/api/Post', '/api/Secret'])
    expect(allowed(await send(`GET ${path}`, undefined, { Origin }))).toEqual(expected);
});

test('a listed origin passes the preflight and can write', async () => {
  const { send } = await withCors(`{ origins: [${APP}], maxAge: 60 }`);
  const asked = { 'Access-Control-Request-Method': 'PUT', 'Access-Control-Request-Headers': 'if-match' };
  const { status, headers } = await send('OPTIONS /api/Post/first', undefined, { Origin: APP, ...asked });
  expect(status).toBe(200);
  expect(Object.fromEntries(headers)).toMatchObject({
    'access-control-allow-methods': expect.stringContaining('PUT'),
    'access-control-allow-headers': 'if-match',
    'access-control-max-age': '60',
    vary: expect.stringContaining('Origin'),
  });
  const crossSite = { Origin: APP, 'Sec-Fetch-Site': 'cross-site' };
  expect((await send('POST /api/Post as ada', { title: 'A' }, crossSite)).status).toBe(201);
});

test('a CorsSetting holds for one path, and never gives credentials to "*"', async () => {
  const { send } = await apiWith();
  const setting = { requestUri: '/api/Post', acceptedOrigins: '*', allowCredentials: 'true' };
  expect((await send('POST /api/CorsSetting as root', setting)).status).toBe(201);
  expect(allowed(await send('GET /api/Post', undefined, { Origin: APP }))).toEqual(['*', null]);
  expect(allowed(await send('GET /api/Tag', undefined, { Origin: APP }))).toEqual([null, null]);
});

test.each([
  ['cors: { origins: "*", credentials: true }', 'credentials cannot be allowed for the origin "*"'],
  ['cors: app.example', '"app.example" is not an origin'],
  ['cors: { orgins: [] }', '"orgins" is not a setting of "cors"'],
  ['upload: { maxFileSize: big }', '"maxFileSize" must be a number, but is "big"'],
  ['upload: { folder: / }', '"/" is not the path of a folder'],
])('the setting %s is reported', async (yaml, message) => {
  const { problems } = await siteWith({ 'content/site.yaml': `${yaml}\n` }).catch((error) => error);
  expect(problems).toMatchObject([{ message, location: { file: 'content/site.yaml', line: 1 } }]);
});
