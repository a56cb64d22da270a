import { existsSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { readCodeOptions } from '../../integrations/node/code-options.ts';
import { addUser, astro, read, serveBuild, start } from '../commands.ts';
import { rawRequest } from '../network.ts';
import { folderWith, writeFiles } from '../sites.ts';
import { createProject, FILES } from './project.ts';

vi.setConfig({ testTimeout: 120_000 });

const HOSTED = {
  'astro.config.mjs': `import node from '@astrojs/node';
import corbel from 'astro-corbel';
export default {
  site: 'https://example.org', base: '/docs', trailingSlash: 'always', outDir: 'out',
  adapter: node({ mode: 'standalone' }),
  integrations: [corbel({ functions: { shout: (text) => text + '!' } })],
};`,
  'content/site.yaml': 'cors: { origins: ["https://app.example"] }\n',
  'content/pages/now.html': '---\nprerender: false\n---\n${shout(request.word)} ${host}',
  'content/pages/pinned.html': `---\npath: /pinned/{slug}\ncurrent: Post\nprerender: true\n---
\${current.title} \${isLive} <a href="/echo/a">Echo</a> \${picture('/red.png', 'widths', 123, 'formats', '')}`,
  'src/pages/demand.astro': `---
import Component from 'astro-corbel/Component.astro';
export const prerender = false;
---
<Component src="Note" label={Astro.url.searchParams.get('label')} />`,
  'public/_health': 'Hidden',
  'src/pages/[kind]/[name].ts': `export const prerender = false;
export const ALL = async ({ params, request }) => new Response(\`Astro \${params.name} \${await request.text()}\`);`,
};

let [dir, server, admin] = [];

beforeAll(async () => {
  const built = createProject();
  writeFiles(built, HOSTED);
  const result = await astro(built, 'build');
  dir = `${built}-moved`;
  renameSync(built, dir);
  expect(result).toMatchObject({ code: 0, all: expect.not.stringMatching(/WARN|ERROR/) });
  admin = await addUser(dir, 'ada', '--admin');
  server = await serveBuild(join(dir, 'out/server/entry.mjs'), tmpdir());
});
afterAll(async () => {
  await server?.stop();
  rmSync(dir, { recursive: true, force: true });
});

const ask = (path, init) => fetch(`${server.origin}/docs${path}`, { redirect: 'manual', ...init });
const text = async (path, init) => (await ask(path, init)).text();

async function change(type, query, values) {
  const { result } = await (await ask(`/api/${type}?${query}`, { headers: admin })).json();
  const init = { method: 'PUT', headers: admin, body: JSON.stringify(values) };
  expect((await ask(`/api/${type}/${result[0].id}`, init)).status).toBe(200);
}

test('answers health checks, says what they hide, and logs a request that fails', async () => {
  expect(await (await ask('/_health')).json()).toMatchObject({ status: 'ok' });
  expect(server.printed.stderr).toContain('the health endpoint hides what the site has at /_health');
  await ask('/api/me?key=hidden');
  await vi.waitFor(() => expect(server.printed.stdout).toMatch(/ GET \/docs\/api\/me 401 /), 30_000);
});

test.each([
  ['/posts/one/', '<h1>One</h1>'],
  ['/posts/extra/', 'From Astro'],
  ['/list/', '<em>Slot</em></aside>'],
  ['/demand/?label=Asked', '<aside><a href="/docs/">Asked</a></aside>'],
  ['/now/?word=hi', 'hi! 127.0.0.1'],
  ['/echo/a/', 'Astro a'],
  ['/api/mine/', 'Astro mine'],
  ['/nowhere/at/all/', '<h1>Lost</h1>'],
  ['/sitemap.xml', '<loc>https://example.org/docs/list/</loc>'],
])('%s is answered by its owner, after the project has moved', async (path, expected) => {
  expect(await text(path)).toContain(expected);
});

test("Astro's routes get their own bodies and credentials", async () => {
  const init = {
    method: 'POST',
    headers: { Authorization: 'Bearer theirs' },
    body: new URLSearchParams('a=1'),
  };
  expect(await text('/echo/b/', init)).toBe('Astro b a=1');
});

test("an upload from an accepted origin passes Astro's origin check, and is served sandboxed", async () => {
  const body = new FormData();
  body.set('file', new File(['<script>alert(1)</script>'], 'page.html', { type: 'text/html' }));
  const headers = { ...admin, Origin: 'https://app.example' };
  const id = await text('/structr/upload', { method: 'POST', headers, body });
  const file = await ask(`/${id.trim()}`, { headers: admin });
  expect(file.headers.get('Content-Security-Policy')).toMatch(/^sandbox/);
});

test('a write shows at once, but for anonymous visitors of a page with prerender: true', async () => {
  await change('Post', 'slug=one', { title: 'Changed' });
  expect(read(dir, 'out/client/posts/one/index.html')).toContain('<h1>One</h1>');
  expect(await text('/posts/one/')).toContain('<h1>Changed</h1>');
  expect(await text('/pinned/one/')).toMatch(/^One false/);
  expect(await text('/pinned/one/', { headers: admin })).toMatch(/^Changed true/);
});

test('no copy outlives its being public, however its URL is spelt', async () => {
  const [size] = read(dir, 'out/client/pinned/one/index.html').match(/\/_images\/[^" ]+/);
  expect((await ask(size)).status).toBe(200);
  await change('Post', 'slug=one', { visibleToPublicUsers: false });
  await change('Image', 'name=red.png', { visibleToPublicUsers: false });
  for (const path of ['/posts/one/', '/posts/one/index.html', '/pinned/one/', '/red.png', size]) {
    const spellings = [
      `/docs${path}`,
      path,
      `//docs/${path}`,
      `/docs/a%2fb/..${path}`,
      `/docs/a/%2e%2e${path}`,
    ];
    for (const url of [...spellings, `/docs${path.replace('e', '%65')}?a#b`]) {
      const answer = await rawRequest(server.origin, `GET ${url} HTTP/1.1\r\nHost: localhost`);
      expect(answer.slice(0, 12), url).toBe('HTTP/1.1 404');
    }
  }
  expect((await ask('/_image/?f=webp&w=10&href=/docs/red.png')).status).toBe(404);
  expect(existsSync(join(dir, 'out/client', size))).toBe(true);
});

test('a second server is refused, and the first stops in good order', async () => {
  const env = { HOST: '127.0.0.1', PORT: '0' };
  const second = await start('out/server/entry.mjs', [], { cwd: dir, env }).ended;
  expect(second).toMatchObject({ code: 1, stderr: expect.stringMatching(/store .* in use/) });
  expect(await server.stop()).toMatchObject({ code: 0, stdout: expect.stringContaining('.corbel/outbox') });
});

test('in middleware mode, the client folder has no copy that could go stale', async () => {
  writeFiles(dir, {
    ...FILES,
    'astro.config.mjs': HOSTED['astro.config.mjs'].replace('standalone', 'middleware'),
    'content/files.yaml': '',
    'app.mjs': `import { createServer } from 'node:http';
import { handler } from './out/server/entry.mjs';
const server = createServer((req, res) => handler(req, res, () => res.end('Next')));
server.listen(0, '127.0.0.1', () => console.log('http://127.0.0.1:' + server.address().port));`,
  });
  expect(await astro(dir, 'build')).toMatchObject({ code: 0 });
  const files = ['posts/one/index.html', 'blue.png', 'pinned/one/index.html', 'list/index.html'];
  expect(files.filter((file) => existsSync(join(dir, 'out/client', file)))).toEqual(files.slice(2));
  server = await serveBuild('app.mjs', dir);
  expect([await text('/posts/one/'), await text('/nowhere/')]).toEqual(['<h1>One</h1>', 'Next']);
});

test('options that are code must be in a config that Node can load', async () => {
  const root = folderWith({ 'astro.config.mjs': "import './only-vite-finds-this';" });
  await expect(readCodeOptions(root, ['functions'])).rejects.toMatchObject({
    message: expect.stringContaining('cannot get the option "functions": Node cannot load astro.config.mjs'),
    hint: 'Move functions to corbel.config.mjs, which the server reads when it starts.',
  });
});
