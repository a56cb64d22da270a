import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { launchBrowser, openTab } from './browser.ts';
import { astro, corbel, installPackages, read, serveAstro } from './commands.ts';

vi.setConfig({ testTimeout: 120_000, hookTimeout: 300_000 });

let [dir, builds, server, browser] = [];

beforeAll(async () => {
  dir = mkdtempSync(join(tmpdir(), 'corbel-starter-'));
  await corbel(dir, 'init');
  installPackages(dir);
  builds = [await corbel(dir, 'build', '--out', 'plain'), await astro(dir, 'build')];
  server = await serveAstro(dir, 'preview');
  browser = await launchBrowser();
});
afterAll(async () => {
  await Promise.all([browser?.close(), server?.stop()]);
  rmSync(dir, { recursive: true, force: true });
});

function filesIn(folder) {
  const entries = readdirSync(join(dir, folder), { recursive: true, withFileTypes: true });
  const paths = entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
  return new Map(paths.map((path) => [relative(join(dir, folder), path), readFileSync(path, 'latin1')]));
}

test('has no problems', async () => {
  expect(await corbel(dir, 'check')).toMatchObject({ code: 0, stderr: '' });
});

test('corbel build and astro build write the same site, without warnings', () => {
  for (const build of builds)
    expect(build).toMatchObject({ code: 0, all: expect.not.stringMatching(/warn|error/i) });
  expect(filesIn('dist')).toEqual(filesIn('plain'));
});

test('the feeds and the sitemap list every post but the draft', () => {
  expect(read(dir, 'dist/feed.xml').match(/<entry>/g)).toHaveLength(7);
  expect(read(dir, 'dist/de/feed.xml')).toContain('<id>https://example.com/de/posts/lighthouse</id>');
  expect(read(dir, 'dist/sitemap.xml').match(/<loc>[^<]*\/posts\//g)).toHaveLength(14);
  expect([...filesIn('dist').values()].filter((text) => text.includes('Six kinds of rain'))).toEqual([]);
});

test('a reader can click through it', async () => {
  const { page, failures } = await openTab(browser);
  const follow = async (name, heading) => {
    await page.getByRole('link', { name }).first().click();
    await page.getByRole('heading', { name: heading }).first().waitFor();
    await page.waitForLoadState();
  };
  await page.goto(server.origin);
  await follow('Older', 'Trees with their coats off');
  await follow('Newer', 'Draw your walk from memory');
  await follow('How a lighthouse says its name', 'Count the whole cycle');
  expect(await page.title()).toBe('How a lighthouse says its name · Waymark');
  await page.locator('.prose img').scrollIntoViewIfNeeded();
  await page
    .locator('article img')
    .evaluateAll((images) => Promise.all(images.slice(0, 2).map((i) => i.decode())));
  await follow('Deutsch', 'Die ganze Wiederkehr zählen');
  expect(page.url()).toBe(`${server.origin}/de/posts/lighthouse`);
  expect(await page.getAttribute('html', 'lang')).toBe('de');
  await follow('Küste', 'Land, zweimal täglich geliehen');
  await follow('Field Desk', 'Bäume ohne Mantel');
  await follow('Themen', 'Zu Hause');
  await follow('Über uns', 'Mach es zu deinem');
  await follow('English', 'Make it your own');
  expect(failures).toEqual([]);

  expect((await page.goto(`${server.origin}/posts/rain`)).status()).toBe(404);
  await follow('Back to the journal', 'Notes on paying attention');
});

test('every kind of page fits a small phone', async () => {
  const { page } = await openTab(browser, { viewport: { width: 320, height: 640 } });
  for (const path of [
    '',
    '/page/2',
    '/posts/lighthouse',
    '/tags',
    '/tags/coast',
    '/authors/field-desk',
    '/about',
  ]) {
    await page.goto(`${server.origin}/de${path}`);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), path).toBe(320);
  }
});
