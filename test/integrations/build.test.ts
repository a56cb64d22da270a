import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { astro, REPOSITORY, read, start } from '../commands.ts';
import { writeFiles } from '../sites.ts';
import { createProject } from './project.ts';

vi.setConfig({ testTimeout: 120_000 });

let dir: string;

beforeAll(async () => {
  dir = createProject();
  const result = await astro(dir, 'build');
  expect(result.all).not.toMatch(/WARN|ERROR/);
  expect(result.code).toBe(0);
});
afterAll(() => rmSync(dir, { recursive: true, force: true }));

function addFile(path, text) {
  writeFiles(dir, { [path]: text });
  onTestFinished(() => rmSync(join(dir, path)));
}

test("pages follow Astro's site, base, trailingSlash and outDir", () => {
  expect(read(dir, 'out/index.html')).toContain('<a href="/docs/posts/one/">One</a>');
  expect(read(dir, 'out/posts/extra/index.html')).toContain('From Astro');
  expect(read(dir, 'out/sitemap.xml')).toContain('<loc>https://example.org/docs/posts/one/</loc>');
  expect(read(dir, 'out/sitemap.xml')).toContain('<loc>https://example.org/docs/list/</loc>');
});

test('the loader gives dates, links and rendered Markdown, but no drafts or secrets', () => {
  const html = read(dir, 'out/list/index.html');
  expect(html).toContain('<h1>One</h1>');
  expect(html).toContain('one /docs/posts/one/ 2031-03-01T00:00:00.000Z Desk 1 Part');
  expect(html).toContain('<p>author,cover,date,id,name,size,slug,title,type,url</p>');
  expect(html).toContain('<a href="/docs/">Home</a>');
});

test('the thumbnails and pictures of an .astro page are in the build', () => {
  const html = read(dir, 'out/list/index.html');
  const urls = html.match(/(?<=["\s])\/[^"\s]+\.(png|webp|avif|jpg)/g);
  expect(html).toContain('width="300"');
  expect(urls.length).toBeGreaterThan(2);
  expect(
    urls.filter((url) => !url.startsWith('/docs/') || !existsSync(join(dir, 'out', url.slice(5)))),
  ).toEqual([]);
});

test('an .astro page renders a Corbel component with props and a slot', () => {
  expect(read(dir, 'out/list/index.html')).toContain(
    '<aside><a href="/docs/">a &lt; b</a><em>Slot</em></aside>',
  );
});

test('a misspelt field is a type error', async () => {
  addFile(
    'src/use.ts',
    `import type { CollectionEntry } from 'astro:content';
declare const data: CollectionEntry<'posts'>['data'];
export const title: string = data.title;
export const year: number | undefined = data.date?.getFullYear();
export const size: 'small' | 'large' | null = data.size;
export const width: number | undefined = data.cover?.tnMid.width;
export const wrong = data.titel;`,
  );
  const tsc = join(REPOSITORY, 'node_modules/typescript/bin/tsc');
  const { stdout } = await start(tsc, ['--noEmit'], { cwd: dir }).ended;
  expect(stdout.trim()).toMatch(
    /^src\/use.ts\(7,\d+\): error TS2551: Property 'titel' .* Did you mean 'title'\?$/,
  );
});

test.each([
  [
    'a mistake in a page',
    'content/pages/bad.html',
    '\n${uper("a")}',
    /content\/pages\/bad.html:2:\d+: error/,
  ],
  ['a URL with two owners', 'content/pages/list.html', 'Mine', /list.html:1:1: error: .*\/list.*Astro/],
  ["a failure of Astro's", 'src/pages/bad.astro', '---\nthrow new Error("no luck");\n---', /no luck/],
])('%s fails the build and leaves the previous output', async (_name, path, text, message) => {
  const snapshot = () => [
    readdirSync(join(dir, 'out'), { recursive: true }).sort(),
    read(dir, 'out/list/index.html'),
  ];
  const before = snapshot();
  addFile(path, text);
  const result = await astro(dir, 'build');
  expect(result).toMatchObject({ code: 1, all: expect.stringMatching(message) });
  expect(snapshot()).toEqual(before);
});
