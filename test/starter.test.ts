import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { launchBrowser, openTab } from './browser.ts';
import { addUser, astro, CORBEL, corbel, installPackages, read, serveBuild, start } from './commands.ts';
import { startMailServer } from './network.ts';

vi.setConfig({ testTimeout: 120_000, hookTimeout: 300_000 });

let [dir, builds, server, browser, mail, member, editor] = [];

beforeAll(async () => {
  dir = mkdtempSync(join(tmpdir(), 'corbel-starter-'));
  // On the Node that runs Astro here, since an older one gets a project without it.
  await start(CORBEL, ['init'], { cwd: dir }).ended;
  installPackages(dir);
  builds = [await corbel(dir, 'build', '--out', 'plain'), await astro(dir, 'build')];
  member = await addUser(dir, 'max');
  editor = await addUser(dir, 'eva', '--group', 'Editors');
  mail = await startMailServer();
  server = await serveBuild('dist/server/entry.mjs', dir, { CORBEL_SMTP_URL: mail.url });
  browser = await launchBrowser();
});
afterAll(async () => {
  await Promise.all([browser?.close(), server?.stop(), mail?.stop()]);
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
  expect(filesIn('dist/client')).toEqual(filesIn('plain'));
  expect([...filesIn('plain').values()].filter((text) => /<form|href="\/(admin|members)/.test(text))).toEqual(
    [],
  );
});

test('the feeds and the sitemap list every post but the draft', () => {
  expect(read(dir, 'plain/feed.xml').match(/<entry>/g)).toHaveLength(7);
  expect(read(dir, 'plain/de/feed.xml')).toContain('<id>https://example.com/de/posts/lighthouse</id>');
  expect(read(dir, 'plain/sitemap.xml').match(/<loc>[^<]*\/posts\//g)).toHaveLength(14);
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

test('a reader registers, confirms, signs in, comments, resets the password and signs in again', async () => {
  const { page, failures } = await openTab(browser);
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const follow = (name) => page.getByRole('link', { name }).first().click();
  const signIn = async (password) => {
    await page.getByLabel('Email or name').fill('ida@example.org');
    await page.getByLabel('Password').fill(password);
    await press('Sign in');
  };
  const post = `${server.origin}/posts/lighthouse`;
  await page.goto(post);
  await follow('Register');
  await page.getByLabel('Name').fill('Ida');
  await page.getByLabel('Email').fill('ida@example.org');
  await page.getByLabel('Password').fill('first password');
  await press('Create account');
  await page.goto(await mail.nextLink('ida@example.org'));
  await press('Confirm');
  await press('Sign out');

  await page.goto(post);
  await follow('Sign in');
  await signIn('first password');
  await page
    .getByLabel('Your comment')
    .fill('**Bright** <img src=x onerror=alert(1)><script>alert(2)</script>');
  await press('Post comment');
  await page.locator('.comment strong', { hasText: 'Bright' }).waitFor();
  const anonymous = await (await fetch(post)).text();
  expect(anonymous).toMatch(/<strong>Ida<\/strong>.*<strong>Bright<\/strong>/s);
  expect(anonymous).not.toMatch(/alert|ida@|Delete/);
  expect(await (await fetch(`${server.origin}/api/Comment/all`)).text()).not.toContain('ida@');
  await press('Sign out');

  await follow('Members');
  await follow('Forgot your password?');
  await page.getByLabel('Email').fill('ida@example.org');
  await press('Send link');
  await page.goto(await mail.nextLink('ida@example.org'));
  await page.getByLabel('New password').fill('second password');
  await press('Save password');
  await press('Sign out');
  expect(failures.filter((url) => !url.endsWith('/x'))).toEqual([]);

  await page.goto(`${server.origin}/members`);
  await signIn('first password');
  await page.getByRole('alert').waitFor();
  await signIn('second password');
  await page.getByRole('heading', { name: 'Hello, Ida' }).waitFor();
  await follow('How a lighthouse says its name');
  await press('Delete');
  await page.getByText('No comments yet.').waitFor();
});

test('a member comments under their own name only, and an editor changes posts and removes comments', async () => {
  const call = (headers, method, path, body) =>
    fetch(`${server.origin}/api/${path}`, { method, headers, body: JSON.stringify(body) });
  const resultOf = async (...args) => (await (await call(...args)).json()).result[0];
  const { id: post } = await resultOf({}, 'GET', 'Post?slug=low-tide');
  const add = (headers) => resultOf(headers, 'POST', 'Comment', { post, text: 'Hi', authorName: 'Forged' });
  const [own, other] = [await add(member), await add(editor)];
  const statuses = [
    await call({}, 'POST', 'Comment', { post, text: 'Hi' }),
    await call(member, 'DELETE', `Comment/${other}`),
    await call(member, 'PUT', `Post/${post}`, { title: 'Mine' }),
    await call(editor, 'PUT', `Post/${post}`, { title: 'Ebb' }),
  ].map(({ ok }) => ok);
  expect(statuses).toEqual([false, false, false, true]);
  const html = await (await fetch(`${server.origin}/posts/low-tide`)).text();
  expect(html).toMatch(/<h1>Ebb<\/h1>.*<strong>max<\/strong>/s);
  expect((await call(editor, 'DELETE', `Comment/${own}`)).ok).toBe(true);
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
    '/admin/register',
  ]) {
    await page.goto(`${server.origin}/de${path}`);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), path).toBe(320);
  }
});
