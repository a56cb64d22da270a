import { rmSync } from 'node:fs';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { launchBrowser } from '../browser.ts';
import { addUser, eventually, read, serveAstro } from '../commands.ts';
import { rawRequest } from '../network.ts';
import { writeFiles } from '../sites.ts';
import { createProject, FILES } from './project.ts';

vi.setConfig({ testTimeout: 120_000 });

let [dir, server, browser, admin] = [];

beforeAll(async () => {
  dir = createProject();
  writeFiles(dir, {
    '.corbel/note.txt': 'Unpublished',
    '.env': 'A=Unpublished',
    'public/robots.txt': 'Public',
    'content/site.yaml': 'cors: { origins: ["https://app.example"] }\n',
    'content/files/secret.txt': 'Unpublished',
    'content/files.yaml': '/secret.txt: { visibleToPublicUsers: false }\n',
  });
  admin = await addUser(dir, 'ada', '--admin');
  server = await serveAstro(dir, 'dev');
  browser = await launchBrowser();
});
afterAll(async () => {
  await Promise.all([browser?.close(), server?.stop()]);
  rmSync(dir, { recursive: true, force: true });
});

async function get(path) {
  const response = await fetch(server.origin + path);
  return { status: response.status, text: await response.text() };
}

/** A tab that is ready to be told of edits. */
async function visit(path) {
  const page = await browser.newPage();
  const connected = page.waitForEvent('console', (message) => message.text() === '[vite] connected.');
  await Promise.all([connected, page.goto(server.origin + path)]);
  return page;
}

const shows = (page, text) => eventually(async () => expect(await page.innerText('body')).toMatch(text));

test.each([
  ['/docs/posts/one/', 200, '<h1>One</h1>'],
  ['/docs/posts/extra/', 200, 'From Astro'],
  ['/docs/list/', 200, '<em>Slot</em></aside>'],
  ['/docs/robots.txt', 200, 'Public'],
  ['/docs/red.png', 200, 'PNG'],
  ['/docs/nowhere/', 404, '<h1>Lost</h1>'],
  ['/docs/posts/two/', 404, '404'],
])('%s is answered by its owner', async (path, status, text) => {
  expect(await get(path)).toEqual({ status, text: expect.stringContaining(text) });
});

test('content, schema and state cannot be fetched raw', async () => {
  const files = ['content/data/Post/two.md', 'schema/Post.yaml', '.corbel/note.txt', '.env'];
  files.push('.corbel/store.json', '.corbel/store.log', 'content/files/secret.txt', 'secret.txt');
  const urls = files.flatMap((file) => [
    `/${file}`,
    `/docs/${file}`,
    `/@fs${dir}/${file}`,
    `/@id/${dir}/${file}`,
    `/docs/@fs${dir}/${file}`,
    `/docs/%${file.charCodeAt(0).toString(16)}${file.slice(1)}`,
    `/docs/src/..%2f${file.replaceAll('/', '%2f')}`,
    `/docs//${file}`,
  ]);
  for (const url of urls.flatMap((url) =>
    ['', '?raw', '?import', '?import&raw', '?inline'].map((query) => url + query),
  )) {
    const { status, text } = await get(url);
    expect(text, url).not.toMatch(/Unpublished|notNull|isAdmin/);
    // Vite answers the import of an asset with its URL alone.
    if (!url.endsWith('?import')) expect(status, url).not.toBe(200);
  }
});

test("Astro's image endpoint does not read the content folder", async () => {
  for (const href of [`/@fs${dir}/content/files/red.png`, '/content/files/red.png']) {
    const { status } = await get(`/docs/_image/?f=webp&w=10&href=${encodeURIComponent(href)}`);
    expect(status, href).not.toBe(200);
  }
});

test("the API is spared Astro's trailing slash and Vite's CORS", async () => {
  const api = `${server.origin}/docs/api/Post`;
  const origin = { Origin: 'https://app.example', 'Sec-Fetch-Site': 'cross-site' };
  const preflight = await fetch(api, {
    method: 'OPTIONS',
    headers: { ...origin, 'Access-Control-Request-Method': 'POST' },
  });
  expect(preflight.headers.get('Access-Control-Allow-Origin')).toBe('https://app.example');
  const body = JSON.stringify({ title: 'Posted' });
  expect((await fetch(api, { method: 'POST', headers: { ...origin, ...admin }, body })).status).toBe(201);
  expect(read(dir, 'content/data/Post/posted.md')).toContain('title: Posted');
  await eventually(async () => expect((await get('/docs/list/')).text).toContain('Posted'));
  expect(server.printed.all).not.toContain('Reloaded');
  expect(await (await fetch(`${api}/${'0'.repeat(32)}`)).json()).toMatchObject({ code: 404 });
});

test("Vite's check of the Host header guards Corbel's URLs too", async () => {
  const answer = await rawRequest(server.origin, 'GET /docs/api/Post HTTP/1.1\r\nHost: other.example');
  expect(answer).toMatch(/^HTTP\/1.1 403/);
});

test('a session outlives an edit', async () => {
  const body = JSON.stringify({ name: 'ada', password: admin['X-Password'] });
  const login = await fetch(`${server.origin}/docs/api/login`, { method: 'POST', body });
  const headers = { Cookie: login.headers.getSetCookie()[0].split(';')[0] };
  const me = async () =>
    (await (await fetch(`${server.origin}/docs/api/me`, { headers })).json()).result.name;
  writeFiles(dir, { 'content/pages/new.html': 'New' });
  await eventually(async () => expect((await get('/docs/new/')).text).toContain('New'));
  expect(await me()).toBe('ada');
});

test("an edit shows in Corbel's pages and in Astro's", async () => {
  const pages = [await visit('/docs/posts/one/'), await visit('/docs/list/')];
  const post = 'content/data/Post/one.md';
  writeFiles(dir, { [post]: FILES[post].replace('title: One', 'title: Edited') });
  for (const page of pages) await shows(page, /Edited/);
  for (const page of pages) await page.close();
});

test('an edit to the schema renews the types', async () => {
  writeFiles(dir, { 'schema/Author.yaml': 'public: true\nproperties:\n  born: Date\n' });
  const types = '.astro/integrations/astro-corbel/types.d.ts';
  await eventually(() => expect(read(dir, types)).toContain('"born": Date | null'));
});

test.each([
  ['that the checker finds', '${current.titel}'],
  ['that only shows when the page renders', '${{ throw new Error("no luck") }}'],
])('a mistake %s shows with its file and line until it is mended', async (_name, script) => {
  const file = 'content/pages/post.html';
  const page = await visit('/docs/posts/one/');
  server.printed.all = '';
  writeFiles(dir, { [file]: `${FILES[file]}\n<p>${script}</p>` });
  await shows(page, /content\/pages\/post.html:6:\d+.*> 6 \| <p>\$\{/s);
  expect(server.printed.all).toMatch(/content\/pages\/post.html:6:\d+: error/);

  await page.close();
  const broken = await visit('/docs/posts/one/');
  writeFiles(dir, { [file]: `${FILES[file]}\n<p>Mended</p>` });
  await shows(broken, /Mended/);
  await broken.close();
});

test("the store is handed on when a change to Astro's config restarts the server", async () => {
  server.printed.all = '';
  writeFiles(dir, { 'astro.config.mjs': FILES['astro.config.mjs'].replace("'/docs'", "'/moved'") });
  await eventually(async () => {
    const origin = server.printed.all.match(/http:\/\/127\.0\.0\.1:\d+/)?.[0] ?? server.origin;
    const init = { method: 'POST', headers: admin, body: '{"name":"Later"}' };
    expect((await fetch(`${origin}/moved/api/Author`, init)).status, server.printed.all).toBe(201);
  });
});
