import { rmSync } from 'node:fs';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { launchBrowser } from '../browser.ts';
import { eventually, read, serveAstro } from '../commands.ts';
import { writeFiles } from '../sites.ts';
import { createProject, FILES } from './project.ts';

vi.setConfig({ testTimeout: 120_000 });

let [dir, server, browser] = [];

beforeAll(async () => {
  dir = createProject();
  writeFiles(dir, {
    '.corbel/note.txt': 'Unpublished',
    '.env': 'A=Unpublished',
    'public/robots.txt': 'Public',
  });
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
  const urls = files.flatMap((file) => [
    `/${file}`,
    `/docs/${file}`,
    `/@fs${dir}/${file}`,
    `/@id/${dir}/${file}`,
  ]);
  for (const url of urls.flatMap((url) => ['', '?raw', '?import&raw'].map((query) => url + query))) {
    const { status, text } = await get(url);
    expect(text, url).not.toMatch(/Unpublished|notNull/);
    expect(status, url).not.toBe(200);
  }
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
